package catalog

import (
	"cmp"
	"math/bits"

	"github.com/baggen-go/baggen/gen/internal/emit"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates"
)

// A Bag is a spec's bag or pool at some size. Its Capacity is never left to run time: it is the number
// that the constructor is given.
type Bag struct {
	plan.Bag
	original *templates.Bag
}

// NewBag has the spec's own numbers, and 2 for a run-time capacity.
func NewBag(original templates.Bag) (Bag, error) {
	if calls := templates.CallsOf(original); calls != nil {
		original.Calls, original.AllCalls = withPolling(plan.CallsNamed(calls...), original.Kind).Names(), false
		original.Methods = nil // the user's own Insert would clash with the one that is added
	}
	original.RealCapacity = cmp.Or(original.RealCapacity, original.Capacity)
	planned, err := plan.New(emit.KeysOf(original))
	b := Bag{Bag: planned, original: &original}
	if b.AtRuntime() {
		b.Capacity = 2
	}
	return b, err
}

// withPolling adds the calls that scenarios stock and drain with, and those that All and TakeBatch are built from.
// These change nothing in the rest of the code.
func withPolling(calls plan.Calls, kind templates.Kind) plan.Calls {
	if calls&plan.All != 0 {
		calls |= plan.TakeWait
	}
	if calls&plan.TakeBatch != 0 {
		calls |= plan.TakeWait | plan.TakeMany | plan.Ready
	}
	return (calls | plan.Insert | plan.Take | plan.Get).ForKind(plan.Kind(kind))
}

func (b Bag) hasDefaultCalls() bool {
	keys := b.keys()
	keys.Listed = 0
	usual, err := plan.New(keys)
	return err == nil && usual.Calls&^b.Calls == 0
}

// lacks reports whether the spec leaves out the method that makes a call.
func (b Bag) lacks(o model.Op) bool {
	method := plan.CallsNamed(string(o.Call))
	switch o.Call {
	case model.LenAtRest:
		method = plan.Len
	case model.CloseBag, model.ClosePool:
		method = plan.Close
	}
	return method != 0 && !b.Has(method)
}

// AtRuntime reports whether the constructor takes the capacity.
func (b Bag) AtRuntime() bool { return b.CutFrom == plan.Runtime }

// Template is the bag at this size, for rendering.
func (b Bag) Template() templates.Bag { return emit.WithKeys(*b.original, b.keys()) }

func (b Bag) keys() plan.Spec {
	keys := b.Spec
	if b.AtRuntime() {
		keys.Capacity = plan.Runtime
	}
	return keys
}

// shrunk cuts every number to at most 2. A 1 stays, since it can select other code.
func (b Bag) shrunk() Bag {
	b.Block = min(templates.TraitsOf(b.Template()).Block, 2)
	b.Capacity = min(b.Capacity, 2)
	b.Producers, b.Consumers = min(b.Producers, 2), min(b.Consumers, 2)
	return b
}

// resized has another capacity, and at most this block, where it has them.
func (b Bag) resized(capacity, block int) Bag {
	if b.Bounded() {
		b.Capacity = capacity
	}
	b.Block = min(b.Block, block)
	return b
}

// enlarged has a larger capacity and block, if that leaves it the same algorithm and layout.
func (b Bag) enlarged(capacity, block int) Bag {
	larger := b
	if b.Block != 0 {
		larger.Block = block
	}
	if !b.WrapsByMasking() {
		capacity--
	}
	if b.Bounded() {
		larger.Capacity = capacity
	}
	return larger.or(b)
}

// or falls back on another size if this one would get another algorithm, or none.
func (b Bag) or(fallback Bag) Bag {
	if planned, err := plan.New(b.keys()); err != nil || planned.Algorithm != b.Algorithm {
		return fallback
	}
	return b
}

// WrapsByMasking reports whether the real capacity is a power of two above 1, which gives a ring other positions.
func (b Bag) WrapsByMasking() bool {
	return b.CutFrom >= 2 && bits.OnesCount(uint(b.CutFrom)) == 1
}

// isOpen reports that it has the open ring's calls and wait queues.
func (b Bag) isOpen() bool { return b.Algorithm == plan.OpenRing || b.Algorithm == plan.Segments }

// room is how many items one producer can insert in a row, or a few if there is no end to that.
func (b Bag) room() int {
	if !b.Bounded() {
		return 3
	}
	return b.Capacity
}

// threadsOn is how many threads play a side with so many handles.
func threadsOn(side int) int {
	if side == plan.Any {
		return 2
	}
	return side
}
