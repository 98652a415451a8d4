package verify

import "github.com/baggen-go/baggen/templates"

// A tour makes one call at a time. It has few states, so it can afford the sizes and the lengths that the
// long paths need: wraps, laps, and the searches of a handle that has fallen behind.
type tour struct {
	*scenario
	producers, consumers []int // their threads
}

func newTour(bag templates.Bag, title string) tour {
	t := tour{scenario: &scenario{title: title}}
	for range threadsOn(bag.Producers) {
		t.producers = append(t.producers, len(t.threads))
		t.add(producer)
	}
	for range threadsOn(bag.Consumers) {
		t.consumers = append(t.consumers, len(t.threads))
		t.add(consumer)
	}
	return t
}

// enlarged has a larger capacity and block, if that leaves it the same algorithm and layout.
func enlarged(small templates.Bag, capacity, block int) templates.Bag {
	bag := small
	if bag.Block != 0 {
		bag.Block = block
	}
	if bag.Capacity == templates.Unbounded {
		return bag
	}
	if bag.Capacity = capacity; !wrapsByMasking(bag) {
		bag.Capacity--
	}
	if small.Algorithm == templates.WaitFree || traitsOf(bag).Algorithm != traitsOf(small).Algorithm {
		return small
	}
	return bag
}

func tourTrials(small templates.Bag) []trial {
	four, eight := enlarged(small, 4, 2), enlarged(small, 8, 2)
	trials := []trial{{four, everyOffset(four)}, {eight, fallingBehind(eight, 13)}, {small, everyCall(small)}}
	if wide := enlarged(small, 16, 16); wide.Block != 0 {
		trials = append(trials, trial{wide, fallingBehind(wide, 15)})
	}
	return trials
}

// roomIn is how many items one producer can insert in a row, or a few if there is no end to that.
func roomIn(bag templates.Bag) int {
	if bag.Capacity == templates.Unbounded {
		return 3
	}
	return bag.Capacity
}

// everyOffset sends single items and batches through each cell, in each pairing of the calls.
func everyOffset(bag templates.Bag) *scenario {
	t, room := newTour(bag, "a tour of every offset"), roomIn(bag)
	p, c := t.producers[0], t.consumers[0]
	t.then(p, single(insert), bare(finalLength)).then(c, single(take)) // Len leaves a block pinned
	for _, in := range []op{single(insert), batch(insertMany, 1)} {
		for _, out := range []op{single(take), batch(takeMany, 2)} {
			for range room + 1 {
				t.then(p, in).then(c, out)
			}
		}
	}
	for range room {
		t.then(p, batch(insertMany, room+1), single(insert), bare(finalLength))
		t.then(c, batch(takeMany, room+1), single(take), bare(finalLength))
		t.then(p, single(insert)).then(c, single(take))
	}
	return t.scenario
}

// fallingBehind keeps the bag nearly full, so that a search that goes too far passes an item. One handle of
// each side sits out longer each time. Len searches from the very start.
func fallingBehind(bag templates.Bag, longest int) *scenario {
	t := newTour(bag, "a tour in which handles fall behind")
	t.then(t.producers[0], batch(insertMany, roomIn(bag)))
	lateProducer, lateConsumer := t.producers[len(t.producers)-1], t.consumers[len(t.consumers)-1]
	if bag.PerProducer {
		lateProducer = t.producers[0] // its lane is its own
	}
	for gap := 1; gap <= longest; gap++ {
		for left := gap; left > 0; left -= 2 {
			n := min(left, 2, roomIn(bag))
			t.then(t.consumers[0], batch(takeMany, n), bare(finalLength)).then(t.producers[0], batch(insertMany, n))
		}
		t.then(lateConsumer, single(take)).then(lateProducer, single(insert), bare(finalLength))
	}
	return t.scenario
}

// everyCall makes those that have no race of their own to run.
func everyCall(bag templates.Bag) *scenario {
	t := newTour(bag, "a tour of the other calls")
	p, c := t.producers[0], t.consumers[0]
	if bag.Producers != templates.Any {
		t.then(p, bare(staleRelease), bare(claimAnother))
	}
	if bag.Consumers != templates.Any {
		t.then(c, bare(staleRelease), bare(claimAnother))
	}
	t.then(p, bare(askCapacity), single(insert), cancelFirst, cancellableInsert).then(c, cancellableTake, single(take))
	t.then(p, single(insert)).then(c, batch(iterate, 1)).then(p, single(insert))
	for _, p := range t.producers {
		t.then(p, closing(bag))
	}
	return t.then(c, batch(iterate, 2))
}
