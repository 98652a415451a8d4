// Package conformance is the one suite that every generated bag must pass.
package conformance

import (
	"context"
	"testing"
	"time"
)

// A Producer inserts into a generated bag of ints. It is a handle, or the bag itself.
type Producer interface {
	Insert(int) bool
	InsertMany([]int) int
	InsertWait(context.Context, int) error
	Room() <-chan struct{}
	Close()
}

// A Consumer takes from a generated bag of ints. It is a handle, or the bag itself.
type Consumer interface {
	Take() (int, bool)
	TakeMany([]int) int
	TakeWait(context.Context) (int, error)
	TakeBatch(context.Context, []int, time.Duration) (int, error)
	All(context.Context) func(func(int) bool)
	Ready(int) <-chan struct{}
}

// A Bag has the calls that every generated bag has.
type Bag interface {
	Cap() int
	Len() int
	Close()
	Closed() bool
}

// A Peeker is the lone consumer of a bag that has one order, and no Evictor.
type Peeker interface {
	Peek() (int, bool)
}

// An Evictor is a bounded bag whose producers have no handles.
type Evictor interface {
	InsertEvict(int) (int, bool)
}

// Any is the Producers or Consumers of a side without handles.
const Any = -1

// A Shape is what a bag's spec promises.
type Shape struct {
	Capacity  int // negative if unbounded
	Producers int
	Consumers int
	AnyOrder  bool // otherwise items leave oldest first, across producers
	Lanes     bool // each producer has an equal share of the capacity, and an order of its own
	HandsOff  bool // a call that makes an item or room finishes a parked call, in order of arrival
}

// An Instance is a new bag, and the ways into it.
type Instance struct {
	Bag
	ErrClosed error
	Producer  Side[Producer]
	Consumer  Side[Consumer]
	Evictor   Evictor // nil if the bag lacks the call

	neverCloses bool
}

// Run checks the bags that newInstance makes against their shape.
func Run(t *testing.T, shape Shape, newInstance func() Instance) {
	open := func(t fataler) *subject { return newSubject(t, newInstance(), shape) }
	t.Run("sequential", func(t *testing.T) { checkSequential(t, open) })
	t.Run("concurrent", func(t *testing.T) { checkConcurrent(t, open) })
	t.Run("waiting", func(t *testing.T) { checkWaiting(t, open(t)) })
	t.Run("selecting", func(t *testing.T) { checkSelecting(t, open(t)) })
	t.Run("lingering", func(t *testing.T) { checkLingering(t, open) })
	if shape.HandsOff {
		t.Run("hand-off", func(t *testing.T) { checkHandOff(t, open) })
	}
	if shape.Producers == Any {
		t.Run("closing", func(t *testing.T) { checkClosingOnProducers(t, open) })
	}
}

type fataler interface {
	Fatalf(format string, args ...any)
}

// A subject is a new bag with every handle claimed.
type subject struct {
	Shape
	bag       Instance
	producers []caller[Producer]
	consumers []caller[Consumer]
}

func newSubject(t fataler, bag Instance, shape Shape) *subject {
	if bag.Cap() != shape.Capacity {
		t.Fatalf("Cap = %d, want %d", bag.Cap(), shape.Capacity)
	}
	return &subject{shape, bag, bag.Producer.claimAll(t, shape.Producers), bag.Consumer.claimAll(t, shape.Consumers)}
}

// hasOneTaker reports that one consumer takes from one order. Its Ready then counts.
func (s Shape) hasOneTaker() bool { return s.Consumers == 1 && !s.Lanes && !s.AnyOrder }

func (s *subject) peeks() bool { return s.hasOneTaker() && s.bag.Evictor == nil }
