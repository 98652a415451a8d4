// Package templates emits the Go code of a bag and of its tests.
package templates

import (
	"go/build/constraint"
	"go/types"

	"github.com/dave/jennifer/jen"
)

// A Bag is a spec whose element has been resolved. An empty Kind is KindBag, and an empty Algorithm is Auto.
type Bag struct {
	Name    string          // a Go identifier
	Package string          // the name in the package clause
	Build   constraint.Expr // nil if there is none
	Origin  string          // the spec file, for the "Code generated" line; one line of printable text
	Header  []string        // printable lines for a comment above that one
	Module  string          // the path of the package's module, for grouping imports; may be empty
	NoTests bool            // Output.Test is nil, and a Generic needs no arguments

	Kind        Kind
	Element     Element
	Algorithm   Algorithm
	Capacity    int  // or Unbounded, or Runtime
	PerProducer bool // each producer has Capacity to itself
	Producers   int  // or Any
	Consumers   int  // or Any
	Primitive   Primitive
	Block       int  // slots per block, a power of two; 0 picks the default
	CacheLine   int  // bytes of padding; 0 for none
	NoSpin      bool // no call idles to gain speed
	Compact     bool // nothing is there only for speed, unless CacheLine, Block or Spin asks for it
	Spin        bool // calls pace themselves even if the bag is Compact
	Grow        bool // memory follows the contents, and Capacity is only a limit
	Unordered   bool // items may leave in any order

	// Calls names the methods to generate. If it is empty, the bag has those of a spec without the methods key.
	Calls []string
	// AllCalls stands in place of Calls, for every one that the bag can have.
	AllCalls bool

	// Shrunk makes the sizes that no spec sets as small as they can be, for the model checker.
	Shrunk bool
	// RealCapacity, if set, picks the layout in place of a Capacity that has been cut down.
	RealCapacity int

	// Declared holds the package's other top-level names. Imports and private names are steered around them.
	Declared map[string]bool
	// Methods holds those that the package declares, as Type.method. The calls that give way to one are left out.
	Methods map[string]bool

	Constant *Constant // where Capacity came from; nil if it was written as a number
	Generic  *Generic  // nil if the type has no parameters
}

// A Constant is an integer constant of the user's.
type Constant struct {
	Code     jen.Code          // its name, with jen.Qual if it is from another package
	Text     string            // the same for a comment; one line
	Packages map[string]string // the name of each package in Code, by import path
}

// A Generic is the type parameters of a bag, which its element's Code may mention. In the element's
// Type, a pointer stands for each of them.
type Generic struct {
	Parameters  []TypeParameter
	TestElement types.Type        // the element with the tests' arguments
	Packages    map[string]string // the name of each package in a constraint or an argument, by import path
}

// A TypeParameter is one of a Generic.
type TypeParameter struct {
	Name       string
	Constraint jen.Code
	Argument   jen.Code // for the generated tests
}

// An Element is the type that a bag holds.
type Element struct {
	Type     types.Type
	Code     jen.Code          // how to spell it, with jen.Qual for each name from another package
	Text     string            // how to spell it in a comment; one line
	Packages map[string]string // the name of each package in Code, by import path
}

// The capacities that are not numbers.
const (
	Unbounded = -1 // an Insert never finds the bag full
	Runtime   = -2 // the constructor takes it
)

// Any is the Producers or Consumers of a side that has no handles.
const Any = -1

// MaxCapacity is the largest number that a capacity can be.
const MaxCapacity = 1 << 24

// A Kind says whether items pass through the type, or live inside it.
type Kind string

// The kinds, as a spec spells them.
const (
	KindBag  Kind = "bag"
	KindPool Kind = "pool"
)

// TotalCapacity is what Cap returns.
func (b Bag) TotalCapacity() int { return b.keys().TotalCapacity() }

// An Algorithm is a spec's choice of one. The bag's other fields settle the rest.
type Algorithm string

// The algorithms, as a spec spells them.
const (
	Auto      Algorithm = "auto"
	EllenSela Algorithm = "ellen-sela"
	WaitFree  Algorithm = "wait-free"
)

// HoldsPointers reports whether an item can keep other memory alive.
func (e Element) HoldsPointers() bool { return e.Type != nil && holdsPointers(e.Type) }

// A Primitive is the atomic instruction that claims an item.
type Primitive string

// The primitives, as a spec spells them.
const (
	TestAndSet Primitive = "test-and-set"
	FetchAdd   Primitive = "fetch-add"
	CAS        Primitive = "cas"
)

// Output is a rendered bag.
type Output struct {
	Source []byte
	Test   []byte
	Names  []string // all that the two files declare: top-level names, and members as Type.member
	Guarantees
}

// Traits describe a bag's algorithm to the model checker.
type Traits struct {
	Guarantees
	Block           int // slots in a block or segment; 0 if it has none
	ItemsUntilReuse int // how many must pass before it uses a place again, or lets one go
}

// Guarantees are what a bag's algorithm promises, beyond being linearizable.
type Guarantees struct {
	Algorithm   string // its name
	Proof       string // what the paper proves of it; empty if nothing
	Progress    string
	Strong      bool   // strongly linearizable
	OldestFirst bool   // of each producer's items
	OneOrder    bool   // oldest first across producers too
	Waits       string // who can wait for whom, in whole sentences; empty if it is lock-free
}
