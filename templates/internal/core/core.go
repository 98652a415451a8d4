// Package core is the contract between an algorithm and the shell around it: what the algorithm is
// given, and what it returns.
package core

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
)

// A Core is one algorithm's part of a bag.
//
// The bodies of Insert, Take, Peek and the batches find the caller's state in S, or if the core is Stateless, the bag
// in B. The other bodies have B. A function, type or constant that no call leads to is left out, but a field is not.
type Core struct {
	Traits

	Consts             []Const
	Types              Steps
	Producer, Consumer []Field // the state of each caller
	Stateless          bool    // callers have no state, so there can be Any number
	Shared             []Group
	Construct          Steps // sets up a run-time capacity

	// A core that is not lock-free has Serving, from which the shell makes an Insert or a Take that is missing.
	Serving *Serving

	Insert, Take, Length Steps
	// These are whole calls too, for an Insert or a Take that is only a fast path. A compact bag has nothing else.
	InsertSlowly, TakeSlowly Steps
	// These count in N. Without them, a batch is a loop of single calls.
	InsertMany, TakeMany Steps
	Helpers              Steps

	// Peek has the results of a Take, and leaves the item. It is used only with one consumer that owns the head.
	Peek Steps

	// HasItem and HasRoom say whether a Take or an Insert by S could succeed, without making it. They may
	// err towards yes, but not for as long as another call stalls, or TakeBatch would spin. If one is missing, Len serves.
	HasItem, HasRoom *Expr
	// Holds says whether B has N items. It is missing unless that is cheap enough to ask after every Insert.
	Holds *Expr

	// With Any producers, only the core can make closing one step. Evict needs them too.
	Close, IsClosed, Evict Steps

	InlineInsert, InlineTake bool // the call is short enough to copy into its callers

	Probe Probe // may be nil

	// Work is about how many shared accesses an item costs. It bounds the generated tests.
	Work int
}

// Traits are what only an algorithm's emitter knows of it. The plan has its guarantees.
type Traits struct {
	Block           int    // slots in a block or segment; 0 if it has none
	ItemsUntilReuse int    // how many must pass before it uses a place again, or lets one go
	Unraced         bool   // no primitive claims an item
	Basis           string // where the algorithm comes from and what is known of it
	Invariants      string // what a reviewer needs to follow its code; a list, as Note takes it
}

// DerivedBasis is that of an algorithm which changes one of the paper's.
func DerivedBasis(algorithm plan.Algorithm) string {
	return `The algorithm, "` + algorithm.String() + `", is derived from ` + Paper + ". " +
		`Their proofs do not cover it; "baggen verify" checks it within bounds.`
}

// Paper is the citation.
const Paper = `Ellen and Sela's "Strong Linearizability without Compare&Swap: The Case of Bags"`

// The locals that pass between the shell and a core's bodies.
var (
	B   = Name("b") // the bag or pool
	S   = Name("s") // a caller's state, which has the fields bag and place besides the core's own
	X   = Name("x") // an item
	Xs  = Name("xs")
	Dst = Name("dst")
	N   = Name("n") // a count of items
	OK  = Name("ok")
)

// WithBag declares B, given S.
var WithBag = Let(B, S.Dot("bag"))

// The paper's two refusals.
var (
	ReturnFull  = Return(False)
	ReturnEmpty = Return(X, False)
)

// TakeIntoBatch appends the item of a single take, or leaves the loop.
func TakeIntoBatch(take Expr) Stmt {
	return Steps{Let(List(X, OK), take), If(Not(OK), Break), Dst.At(N).Set(X), N.Increment()}
}
