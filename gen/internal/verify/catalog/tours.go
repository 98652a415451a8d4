package catalog

import (
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/internal/plan"
)

func tours(small Bag) []Case {
	four, eight := small.enlarged(4, 2), small.enlarged(8, 2)
	cases := []Case{
		{four, everyOffset(four)},
		{eight, fallingBehind(eight, 13)},
		{small, everyCall(small)},
	}
	if wide := small.enlarged(16, 16); wide.Block != 0 {
		cases = append(cases, Case{wide, fallingBehind(wide, 15)})
	}
	return cases
}

// A tour makes one call at a time. It has few states, so it can afford the sizes and the lengths that the
// long paths need: wraps, laps, and the searches of a handle that has fallen behind.
type tour struct {
	*Scenario
	bag                  Bag
	producers, consumers []int // their threads
}

func newTour(bag Bag, title string) tour {
	t := tour{Scenario: &Scenario{Title: title}, bag: bag}
	for range threadsOn(bag.Producers) {
		t.producers = append(t.producers, len(t.Threads))
		t.Add(Producer)
	}
	for range threadsOn(bag.Consumers) {
		t.consumers = append(t.consumers, len(t.Threads))
		t.Add(Consumer)
	}
	return t
}

// Then makes single calls of a batch that the spec leaves out, and skips any other call that it does.
func (t tour) Then(thread int, ops ...Ops) tour {
	var played Ops
	for _, o := range slices.Concat(ops...) {
		switch {
		case !t.bag.lacks(o):
			played = append(played, o)
		case o.Is(model.InsertMany):
			played = append(played, Insert.Times(o.Count)...)
		case o.Is(model.TakeMany, model.All):
			played = append(played, Take.Times(o.Count)...)
		}
	}
	if played != nil {
		t.Scenario.Then(thread, played)
	}
	return t
}

// everyOffset sends single items and batches through each cell, in each pairing of the calls.
func everyOffset(bag Bag) *Scenario {
	t, room := newTour(bag, "a tour of every offset"), bag.room()
	p, c := t.producers[0], t.consumers[0]
	t.Then(p, Insert, LenAtRest).Then(c, Take) // Len leaves a block pinned
	for _, in := range []Ops{Insert, InsertMany(1)} {
		for _, out := range []Ops{Take, TakeMany(2)} {
			for range room + 1 {
				t.Then(p, in).Then(c, out)
			}
		}
	}
	for range room {
		t.Then(p, InsertMany(room+1), Insert, LenAtRest)
		t.Then(c, TakeMany(room+1), Take, LenAtRest)
		t.Then(p, Insert).Then(c, Take)
	}
	return t.Scenario
}

// fallingBehind keeps the bag nearly full, so that a search that goes too far passes an item. One handle of
// each side sits out longer each time. Len searches from the very start.
func fallingBehind(bag Bag, longest int) *Scenario {
	t := newTour(bag, "a tour in which handles fall behind")
	p, c := t.producers[0], t.consumers[0]
	lateProducer, lateConsumer := t.producers[len(t.producers)-1], t.consumers[len(t.consumers)-1]
	if bag.PerProducer {
		lateProducer = p // its lane is its own
	}
	t.Then(p, InsertMany(bag.room()))
	for gap := 1; gap <= longest; gap++ {
		for left := gap; left > 0; left -= 2 {
			n := min(left, 2, bag.room())
			t.Then(c, TakeMany(n), LenAtRest).Then(p, InsertMany(n))
		}
		t.Then(lateConsumer, Take).Then(lateProducer, Insert, LenAtRest)
	}
	return t.Scenario
}

// everyCall makes those that have no race of their own to run.
func everyCall(bag Bag) *Scenario {
	t := newTour(bag, "a tour of the other calls")
	p, c := t.producers[0], t.consumers[0]
	if bag.Producers != plan.Any {
		t.Then(p, StaleRelease, ClaimAnother)
	}
	if bag.Consumers != plan.Any {
		t.Then(c, StaleRelease, ClaimAnother)
	}
	t.Then(p, Cap, Insert)
	if bag.Has(plan.InsertWait | plan.TakeWait) {
		t.Beside(p, Cancel(1))
	}
	t.Then(p, InsertWait.Until(1)).Then(c, TakeWait.Until(1), Take)
	t.Then(p, Insert).Then(c, All(1)).Then(p, Insert)
	for _, p := range t.producers {
		t.Then(p, producerClose(bag))
	}
	if !bag.Has(plan.Close) {
		return t.Scenario
	}
	return t.Then(c, All(2)).Scenario
}
