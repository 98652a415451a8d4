package core

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// The plan's numbers, for emitters that dot-import this package.
const (
	Unbounded   = plan.Unbounded
	Runtime     = plan.Runtime
	Any         = plan.Any
	MaxCapacity = plan.MaxCapacity
)

// A Spec holds the numbers and choices that code is generated for.
type Spec struct {
	plan.Bag
	Name         string
	RealCapacity int  // picks the layout, even if Capacity has been cut down
	Shrunk       bool // the sizes that no spec sets are as small as they can be
}

// Spins reports whether calls may idle to gain speed.
func (s Spec) Spins() bool { return !s.NoSpin }

// TestAndSet is the object at a place, won by the spec's primitive.
func (s Spec) TestAndSet(at Expr) TestAndSet { return NewTestAndSet(s.Primitive, at) }

// A Subject is the bag or pool that is being written.
type Subject struct {
	Spec
	Names
	Element
	*Layout
	Cap Const // at run time, a field of B with the largest Value that it can have
}

// NewSubject starts one.
func NewSubject(spec Spec, names Names, element Element) Subject {
	capacity := names.Constant("Capacity", spec.TotalCapacity(), Either(spec.IsPool(), "objects", "items"))
	switch spec.Capacity {
	case Unbounded:
		capacity = names.Constant("Capacity", Unbounded, "unbounded")
	case Runtime:
		capacity = Const{Expr: B.Dot("capacity"), Value: MaxCapacity}
	}
	return Subject{spec, names, element, newLayout(names, spec.CacheLine), capacity}
}

// Self is the type of B.
func (s Subject) Self() Type { return PointerTo(Named(s.Name)) }

// Method starts a method of the bag.
func (s Subject) Method(name, doc string) Func {
	return Func{Receiver: &Field{Name: "b", Type: s.Self()}, Name: name, Doc: doc}
}
