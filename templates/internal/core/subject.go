package core

import (
	"strings"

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

	borrowed plan.Calls // the batches that waits are built from
}

// Call is a method's name. One that the spec leaves out is private, and stays only if something is built from it.
func (s Spec) Call(call plan.Calls) string {
	name := call.String()
	if s.Has(call) {
		return name
	}
	return Either(call == plan.Len, "length", strings.ToLower(name[:1])+name[1:])
}

// Runs reports whether a batch has code of its own, rather than being a loop of single calls.
func (s Spec) Runs(batches plan.Calls) bool {
	if s.WaitsBy(batches) {
		return true
	}
	if batches&plan.TakeMany != 0 {
		batches |= plan.TakeBatch // which is built from it
	}
	return s.Has(batches) && !s.Compact
}

// WaitsBy reports whether a side's wait moves its item as a batch of one, which does not copy it on the way.
func (s Spec) WaitsBy(batch plan.Calls) bool { return s.borrowed&batch != 0 }

// WakesProducers reports whether a Take has to look for a producer that is parked or selecting.
func (s Spec) WakesProducers() bool { return s.Bounded() && s.Has(plan.InsertWait|plan.Room) }

// WakesConsumers is the same for an Insert.
func (s Spec) WakesConsumers() bool { return s.ConsumersPark() || s.ConsumersSelect() }

// Length is that of the bag B.
func (s Spec) Length() Expr { return B.Do(s.Call(plan.Len)) }

// IsClosed is asked of the bag B.
func (s Spec) IsClosed() Expr { return Provided(s.Has(plan.Close), B.Do("isClosed")) }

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
	element.plainly = spec.Compact
	if element.ByPointer() && (spec.Algorithm == plan.Ring || spec.Algorithm == plan.Blocks) {
		spec.borrowed = Either(spec.ProducersPark(), plan.InsertMany, 0) | Either(spec.ConsumersPark(), plan.TakeMany, 0)
	}
	return Subject{spec, names, element, newLayout(names, spec.CacheLine), capacity}
}

// Self is the type of B.
func (s Subject) Self() Type { return PointerTo(Named(s.Name)) }

// Method starts a method of the bag.
func (s Subject) Method(name, doc string) Func {
	return Func{Receiver: &Field{Name: "b", Type: s.Self()}, Name: name, Doc: doc}
}
