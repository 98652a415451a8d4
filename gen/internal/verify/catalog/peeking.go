package catalog

import "github.com/baggen-go/baggen/internal/plan"

// peekingCases are for any algorithm that has Peek.
func peekingCases(small Bag) []Case {
	if !small.Has(plan.Peek) {
		return nil
	}
	scenarios := []*Scenario{
		PeekingAhead(),
		PeekBesideTwoInserts(),
		Fresh().Add(Producer, InsertMany(2)).Add(Consumer, Peek, Take, Peek),
		Fresh().Add(Producer, Insert.Times(2)).Add(Consumer, TakeWait, Peek),
		Fresh().Add(Producer, Insert, producerClose(small)).Add(Consumer, Closed, Peek),
	}
	if small.Bounded() {
		scenarios = append(scenarios, Full(small).Add(Producer, InsertWait).Add(Consumer, Peek, Take, Peek))
	}
	four := small.enlarged(4, 2)
	return append(fitting(small, scenarios...), Case{four, peekingEverywhere(four)})
}

// PeekingAhead looks at each item while it may still be on its way in, and while its cell is wanted again.
func PeekingAhead() *Scenario {
	return Fresh().Add(Producer, Insert.Times(3)).Add(Consumer, Peek, Take, Peek, Take, Peek)
}

// PeekBesideTwoInserts lets the second Insert finish while the first is stalled.
func PeekBesideTwoInserts() *Scenario {
	return Fresh().Add(Producer, Insert).Add(Producer, Insert).Add(Consumer, Peek, Peek, Take)
}

// peekingEverywhere looks at each cell, both empty and filled, and with Peek as the first call to get there.
func peekingEverywhere(bag Bag) *Scenario {
	t := newTour(bag, "a tour of Peek")
	p, c := t.producers[0], t.consumers[0]
	for range bag.room() + 1 {
		t.Then(c, Peek).Then(p, Insert).Then(c, Peek, Take)
	}
	for range bag.room() + 1 {
		t.Then(p, InsertMany(2)).Then(c, Peek, Take, Peek, Take)
	}
	return t.Scenario
}
