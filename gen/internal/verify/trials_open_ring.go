package verify

import (
	"math/bits"
	"slices"

	"github.com/baggen-go/baggen/templates"
)

// tightest has the least capacity that the bag's kind of position allows.
func tightest(bag templates.Bag) templates.Bag {
	if !wrapsByMasking(bag) {
		bag.Capacity = 1
	}
	return bag
}

func wrapsByMasking(bag templates.Bag) bool {
	return bag.RealCapacity >= 2 && bits.OnesCount(uint(bag.RealCapacity)) == 1
}

func openRingTrials(small templates.Bag) (trials []trial) {
	add := func(bag templates.Bag, scenarios ...*scenario) {
		trials = append(trials, fitting(bag, scenarios...)...)
	}
	tight := tightest(small)
	add(small, openPolling(small)...)
	if tight.Capacity != small.Capacity {
		add(tight, openPolling(tight)...)
	}
	add(resized(small, roomiest(small), 0), mixing())
	add(small, openBatches(small)...)
	add(tight, slices.Concat(openClosing(tight), openWaiting(tight), evicting(tight))...)
	add(small, crowds(small)...)
	add(tight, overtaking(tight)...)
	add(small, pausingAgain())
	return trials
}

// roomiest is a capacity of 3 or 4 with the bag's kind of position, or the real one if that is less.
func roomiest(bag templates.Bag) int {
	switch {
	case tightest(bag).Capacity == 2:
		return min(bag.RealCapacity, 4)
	case bag.RealCapacity == 1:
		return 1
	}
	return 3
}

// openPolling lets each call stall in mid-use of a cell, while the others go a lap further.
func openPolling(bag templates.Bag) []*scenario {
	lap := bag.Capacity + 1
	return []*scenario{
		polling(1, lap+1, lap).withRival(bag, single(take)),
		new(scenario).add(producer, times(lap, single(insert))...).add(producer, single(insert)).add(consumer, times(lap, single(take))...),
		stocked(bag.Capacity-1).add(producer, single(insert)).add(producer, single(insert)).add(consumer, single(take)).add(consumer, single(take)),
	}
}

func openBatches(bag templates.Bag) []*scenario {
	return append(batching(bag),
		new(scenario).add(producer, batch(insertMany, 2), single(insert)).add(producer, batch(insertMany, 2)).add(consumer, batch(takeMany, 3)),
		full(bag).add(producer, batch(insertMany, 2)).add(consumer, batch(takeMany, 2)).add(consumer, batch(takeMany, 2)),
	)
}

// closing is a producer's last call.
func closing(bag templates.Bag) op {
	if bag.Producers == templates.Any {
		return bare(closeBag)
	}
	return bare(closeHandle)
}

func openClosing(bag templates.Bag) []*scenario {
	scenarios := []*scenario{
		reclaiming(bag),
		lateClaim(),
		watchedClose(),
		new(scenario).add(observer, bare(closeBag)).add(observer, single(visit)).add(consumer, times(2, single(takeWait))...),
		new(scenario).add(producer, single(insert), closing(bag)).add(consumer, times(2, single(takeWait))...),
		new(scenario).add(producer, closing(bag)).add(consumer, single(takeWait)).add(consumer, single(takeWait)),
	}
	if bag.Producers != templates.Any {
		return scenarios
	}
	closer := []op{bare(closeBag), bare(askClosed)}
	return append(scenarios,
		new(scenario).add(producer, single(insert), batch(insertMany, 2)).add(consumer, bare(askClosed), single(take), single(take)).add(observer, closer...),
		new(scenario).add(producer, single(insert)).add(consumer, times(2, single(takeWait))...).add(observer, closer...),
		full(bag).add(producer, single(insertWait)).add(producer, single(insertWait)).add(observer, bare(closeBag)),
		full(bag).add(producer, single(insertWait)).add(consumer, single(take)).add(observer, bare(closeBag)),
	)
}

// parkingTwice lets a line use a waiter again.
func parkingTwice(bag templates.Bag) *scenario {
	return new(scenario).add(producer, times(bag.Capacity+1, single(insertWait))...).add(consumer, times(2, single(takeWait))...)
}

// changingContext parks once for good, and then until it is cancelled.
func changingContext() *scenario {
	return new(scenario).add(producer, single(insert), cancelFirst).add(consumer, single(takeWait), cancellableTake)
}

func openWaiting(bag templates.Bag) []*scenario {
	return []*scenario{
		parkingTwice(bag),
		changingContext(),
		// A waiter may be cancelled just as it is woken, and then its rival must be served.
		new(scenario).add(producer, single(insert), cancelFirst).
			add(consumer, op{kind: takeWait, count: 1, context: 1, relieves: 2}).
			add(consumer, op{kind: takeWait, count: 1, context: 2}),
		cancelledForRoom(bag),
		// Or it may leave from behind a rival that is still parked.
		new(scenario).add(producer, cancelFirst, single(insert)).
			add(consumer, op{kind: takeWait, count: 1, context: 1, relieves: 2}).
			add(consumer, op{kind: takeWait, count: 1, context: 2}),
	}
}

// pausingAgain starts after a pause that did not pay, and after as many items as that puts off the next.
func pausingAgain() *scenario {
	const patience = 2048
	return aged(patience).add(producer, single(insert)).add(consumer, single(take))
}

// overtaking has new waits go ahead of a parked one until they must give way. Whoever is left is cancelled.
func overtaking(bag templates.Bag) (scenarios []*scenario) {
	twice := func(serve op, wait opKind) []op {
		rival := op{kind: wait, count: 1, context: 2}
		return []op{serve, rival, serve, rival, cancelFirst}
	}
	if bag.Consumers == templates.Any {
		scenarios = append(scenarios, new(scenario).add(producer, twice(single(insert), takeWait)...).add(consumer, op{kind: takeWait, count: 1, context: 1, relieves: 2}))
	}
	if bag.Producers == templates.Any {
		scenarios = append(scenarios, full(bag).add(producer, op{kind: insertWait, count: 1, context: 1, relieves: 2}).add(consumer, twice(single(take), insertWait)...))
	}
	return scenarios
}

// crowds park two calls on a side, and then serve both.
func crowds(bag templates.Bag) []*scenario {
	feed := []op{batch(insertMany, 2)}
	if bag.Capacity == 1 {
		feed = times(2, single(insertWait))
	}
	return []*scenario{
		twoWaiters(feed...),
		full(bag).add(producer, single(insertWait)).add(producer, single(insertWait)).add(consumer, times(2, single(takeWait))...),
		// The second Insert may finish first, and so ring before there is anything to take.
		new(scenario).add(producer, single(insertWait)).add(producer, single(insertWait)).add(consumer, times(2, single(takeWait))...),
	}
}

func twoWaiters(feed ...op) *scenario {
	return new(scenario).add(producer, feed...).add(consumer, single(takeWait)).add(consumer, single(takeWait))
}

func evicting(bag templates.Bag) []*scenario {
	evict, drain := single(insertEvict), times(bag.Capacity+1, single(take))
	return []*scenario{
		full(bag).add(evictor, evict, evict).add(consumer, drain...),
		full(bag).add(evictor, evict).add(consumer, single(take)).add(consumer, drain[1:]...),
		full(bag).add(evictor, evict).add(producer, single(insert)).add(consumer, drain...),
		full(bag).add(evictor, evict).add(evictor, evict).add(consumer, drain...),
		stocked(bag.Capacity-1).add(evictor, evict).add(producer, batch(insertMany, 2)).add(observer, bare(length)).add(observer, bare(finalLength)),
		full(bag).add(evictor, evict).add(consumer, times(bag.Capacity+1, single(takeWait))...).add(observer, bare(closeBag)),
		full(bag).add(evictor, evict, single(take)).add(producer, single(insertWait)),
		full(bag).add(evictor, evict).add(consumer, times(bag.Capacity, single(takeWait))...),
		new(scenario).add(evictor, evict).add(consumer, single(takeWait)),
	}
}
