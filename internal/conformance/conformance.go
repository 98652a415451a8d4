// Package conformance is the one suite that every generated bag must pass.
package conformance

import (
	"context"
	"testing"
)

// A Producer is the producer handle of a generated bag of ints.
type Producer interface {
	Insert(int) bool
	InsertMany([]int) int
	InsertWait(context.Context, int) error
	Close()
	Release()
}

// A Consumer is the consumer handle of a generated bag of ints.
type Consumer interface {
	Take() (int, bool)
	TakeMany([]int) int
	All(context.Context) func(func(int) bool)
	Release()
}

// A Bag is a generated bag of ints.
type Bag[P Producer, C Consumer] interface {
	Producer() (P, error)
	Consumer() (C, error)
	Cap() int
	Len() int
}

// A Shape is what a bag's spec promises.
type Shape struct {
	Capacity  int // negative if unbounded
	Producers int
	Consumers int
	AnyOrder  bool
	Lanes     bool // each producer has an equal share of the capacity, and an order of its own
}

// Run checks the bag type B against its shape.
func Run[B any, P Producer, C Consumer, PB interface {
	*B
	Bag[P, C]
}](t *testing.T, shape Shape) {
	open := func(t fataler) *subject { return newSubject[P, C](t, PB(new(B)), shape) }
	t.Run("sequential", func(t *testing.T) { checkSequential(t, open) })
	t.Run("concurrent", func(t *testing.T) { checkConcurrent(t, open) })
	t.Run("waiting", func(t *testing.T) { checkWaiting(t, open(t)) })
}

type fataler interface {
	Fatalf(format string, args ...any)
}

// A subject is a new bag with every handle claimed.
type subject struct {
	Shape
	producers []Producer
	consumers []Consumer

	length        func() int
	claimProducer func() (Producer, error)
	claimConsumer func() (Consumer, error)
}

func newSubject[P Producer, C Consumer](t fataler, bag Bag[P, C], shape Shape) *subject {
	if bag.Cap() != shape.Capacity {
		t.Fatalf("Cap = %d, want %d", bag.Cap(), shape.Capacity)
	}
	s := &subject{
		Shape:         shape,
		length:        bag.Len,
		claimProducer: func() (Producer, error) { return bag.Producer() },
		claimConsumer: func() (Consumer, error) { return bag.Consumer() },
	}
	for range shape.Producers {
		s.producers = append(s.producers, mustClaim(t, s.claimProducer))
	}
	for range shape.Consumers {
		s.consumers = append(s.consumers, mustClaim(t, s.claimConsumer))
	}
	return s
}

func mustClaim[Handle any](t fataler, claim func() (Handle, error)) Handle {
	handle, err := claim()
	if err != nil {
		t.Fatalf("claiming a free handle: %v", err)
	}
	return handle
}
