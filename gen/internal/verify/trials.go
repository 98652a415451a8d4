package verify

import (
	"slices"

	"github.com/baggen-go/baggen/templates"
)

// A trial is a scenario for a shrunk bag.
type trial struct {
	bag      templates.Bag
	scenario *scenario
}

// The algorithms that are told apart in more than one place.
const (
	plainRing = "ring"
	openRing  = "open ring"
	indexRing = "index ring"
)

func defaultTrials(small templates.Bag) []trial {
	if small.Kind == templates.KindPool {
		return poolTrials(small)
	}
	roomy := enlarged(small, 4, 2) // a fast path needs room for a second item
	return slices.Concat(ownTrials(small), fitting(roomy, wakers(roomy)...), fitting(small, handovers(small)...), outrunClaims(small), selectTrials(small), tourTrials(small))
}

func ownTrials(small templates.Bag) []trial {
	if traitsOf(small).Algorithm == openRing {
		return openRingTrials(small)
	}
	trials := pollingTrials(small)
	for _, s := range slices.Concat([]*scenario{reclaiming(small)}, batching(small), waiting(small)) {
		trials = append(trials, trial{small, s})
	}
	return trials
}

// fitting makes a trial of each scenario that the bag can play.
func fitting(bag templates.Bag, scenarios ...*scenario) (trials []trial) {
	for _, s := range scenarios {
		if s.fits(bag) {
			trials = append(trials, trial{bag, s})
		}
	}
	return trials
}

// fits reports whether a bag has the handles and the calls that a scenario needs.
func (s *scenario) fits(bag templates.Bag) bool {
	for _, t := range s.threads {
		side := map[role]int{producer: bag.Producers, consumer: bag.Consumers}[t.role]
		for _, id := range t.ops {
			switch kind := s.ops[id].kind; {
			case side == templates.Any && (kind == reclaim || kind == closeHandle || kind == claimAnother),
				kind == visit && bag.Producers == templates.Any,
				kind == insertEvict && (bag.Producers != templates.Any || bag.Consumers != templates.Any):
				return false
			}
		}
	}
	return s.count(producer) <= threadsOn(bag.Producers) && s.count(consumer) <= threadsOn(bag.Consumers)
}

func full(bag templates.Bag) *scenario { return stocked(bag.Capacity) }

// reuseCounts gives a scenario just long enough to fill the bag, empty it and use its storage again,
// while a second consumer can stall at any point of it.
func reuseCounts(bag templates.Bag, traits templates.Traits, producers int) (inserts int, takes []int) {
	const most = 7
	items := min(traits.ItemsUntilReuse, most)
	if traits.Algorithm == openRing {
		items = min(bag.Capacity+2, most) // its traits cannot know a run-time capacity
	}
	inserts, takes = (items+producers-1)/producers, []int{max(items-max(bag.Capacity, 1), 2), 1}
	if bag.Consumers == 1 {
		takes = []int{takes[0] + 1}
	}
	return inserts, takes
}

// resized is a bag with another capacity and block, where it has them.
func resized(bag templates.Bag, capacity, block int) templates.Bag {
	if bag.Capacity != templates.Unbounded {
		bag.Capacity = capacity
	}
	bag.Block = min(bag.Block, block)
	return bag
}

// reusing has one producer, since racing producers multiply the states.
func reusing(bag templates.Bag) trial {
	inserts, takes := reuseCounts(bag, traitsOf(bag), 1)
	return trial{bag, polling(1, inserts, takes...)}
}

// pollingTrials go through the algorithm's own paths.
func pollingTrials(small templates.Bag) []trial {
	tight, each := resized(small, 1, 1), func(takes int) []int { return slices.Repeat([]int{takes}, small.Consumers) }
	sharing := []trial{{tight, polling(2, 1, 3)}, {small, polling(2, 1, each(1)...)}, {tight, polling(2, 2, 2)}, {tight, secondProducerParks()}}

	switch traitsOf(small).Algorithm {
	case "blocks":
		// With one cell in a block, a few items are enough for Len to stall while its block is reused.
		stalledLen := trial{tight, polling(1, 4, 3).add(observer, bare(length))}
		batches := new(scenario).add(producer, times(4, batch(insertMany, 2))...).add(consumer, times(3, batch(takeMany, 2))...)
		// The third has a capacity that ends inside a block, and consumers that overtake each other.
		return []trial{reusing(resized(small, small.Capacity, 1)), {small, batches}, {resized(small, min(small.RealCapacity, 3), 2), polling(1, 4, each(2)...)}, stalledLen, {small, twoLens()}}
	case plainRing:
		return []trial{reusing(small), {resized(small, min(small.RealCapacity, 4), 0), mixing()}}
	case "lanes":
		return append(sharing, trial{tight, polling(1, 4, 2).withRival(small, single(take))}, trial{tight, polling(1, 3, 2).add(observer, bare(length))},
			trial{tight, lapping().add(observer, bare(length))}, trial{small, twoLens()}, trial{small, secondInserts(small)})
	case indexRing:
		return append(sharing[:3], reusing(small), trial{tight, rivalsForRoom(tight)}, trial{tight, cancelledForRoom(tight)}, trial{tight, losingAgain()},
			trial{tight, lapping().add(producer, single(insert))}, trial{tight, lapping().withRival(small, single(take))})
	}
	trials := []trial{reusing(small)}
	if small.Capacity == templates.Unbounded && small.Consumers > 1 {
		trials = append(trials, trial{small, droppedHole()})
	}
	if small.Producers > 1 {
		trials = append(trials, sharing[0]) // the others take millions of states on segments
	}
	return trials
}

func twoLens() *scenario {
	return polling(1, 1).add(observer, bare(length)).add(observer, bare(length))
}

// secondInserts races on the fast paths of two lanes, after a Take has found both empty.
func secondInserts(bag templates.Bag) *scenario {
	const first, second, taker, rival = 0, 1, 2, 3
	s := polling(2, 0, 0).withRival(bag).then(first, single(insert)).then(second, single(insert)).then(taker, times(3, single(take))...)
	s.then(first, single(insert)).beside(second, single(insert)).beside(taker, single(take))
	if bag.Consumers > 1 {
		s.beside(rival, single(take))
	}
	return s
}

// losingAgain lets an index ring's fast path lose race after race. If it kept a cell each time, too few would
// be left for the calls that stall at the end.
func losingAgain() *scenario {
	const loser, winner, taker = 0, 1, 2
	s := polling(2, 0, 0)
	s.title = "four races between two Inserts, and one with a Take"
	for range 4 {
		s.then(taker, single(take)).then(loser, single(insert)).then(taker, single(take))
		s.then(loser, single(insert)).beside(winner, single(insert))
	}
	return s.then(taker, single(take)).beside(loser, single(insert)).beside(winner, single(insert))
}

// droppedHole has a consumer pass a cell that is not written yet, and come back after its segment is gone.
func droppedHole() *scenario {
	const inserter, early, rival = 0, 1, 2
	return polling(1, 1, 1, 0).then(inserter, batch(insertMany, 4)).then(rival, batch(takeMany, 4)).then(early, single(take))
}

// handovers race a Release with a claim that finds every handle held.
func handovers(bag templates.Bag) (scenarios []*scenario) {
	for _, side := range []role{producer, consumer} {
		scenarios = append(scenarios, new(scenario).add(side, bare(claimAnother)).add(side, bare(release)))
	}
	if bag.Producers == 1 { // a lone consumer is kept for the drain
		scenarios = append(scenarios, new(scenario).add(producer, bare(release)).add(observer, bare(claimAnother)))
	}
	return scenarios
}

// outrunClaims let a handle come free behind a claim that is looking, while a rival takes the one ahead. That
// takes three handles, and the drain a fourth.
func outrunClaims(small templates.Bag) (trials []trial) {
	for _, side := range []role{producer, consumer} {
		bag, claim := small, bare(claimAnother)
		if handles := map[role]*int{producer: &bag.Producers, consumer: &bag.Consumers}[side]; *handles > 1 {
			*handles = 4
			s := new(scenario).add(side).add(side).add(side, bare(release)).add(side, bare(release), claim)
			trials = append(trials, trial{bag, s.then(1, bare(release)).beside(2, claim).beside(3, claim, claim)})
		}
	}
	return trials
}

// wakers has each call wake a parked one, by its fast path and by its slow one, and cancels a parked InsertWait.
func wakers(bag templates.Bag) []*scenario {
	const inserter, taker = 0, 1
	scenarios := []*scenario{
		new(scenario).add(producer, batch(insertMany, 1)).add(consumer, single(takeWait)),
		new(scenario).add(producer, batch(insertMany, 1)).add(consumer, selects(1)...),
		polling(1, 1, 0).then(taker, single(take)).then(inserter, single(insert)).beside(taker, single(takeWait)),
		new(scenario).add(producer, cancelFirst, single(insert)).add(consumer, cancellableTake),
	}
	if bag.Capacity == templates.Unbounded {
		return scenarios
	}
	return append(scenarios,
		full(bag).add(producer, single(insertWait)).add(consumer, batch(takeMany, 1)),
		full(bag).add(producer, times(min(bag.Capacity, 2), single(insertWait))...).add(consumer, batch(takeMany, 2)),
		full(bag).add(producer, times(2, single(insertWait))...).add(consumer, single(take), single(takeWait)),
		full(bag).add(producer, cancellableInsert).add(consumer, single(take)).add(observer, cancelFirst),
	)
}

// lapping takes a bag of capacity 1 round all its cells, back to one that a stalled call still has.
func lapping() *scenario {
	return new(scenario).add(courier, slices.Repeat([]op{single(insert), single(take)}, 6)...)
}

// withRival adds a second consumer if the bag has one.
func (s *scenario) withRival(bag templates.Bag, ops ...op) *scenario {
	if threadsOn(bag.Consumers) > 1 {
		s.add(consumer, ops...)
	}
	return s
}

// mixing has batches and single calls meet at every offset of a ring.
func mixing() *scenario {
	return new(scenario).
		add(producer, single(insert), batch(insertMany, 3), single(insert), single(insert), batch(insertMany, 2)).
		add(consumer, single(take), batch(takeMany, 2), single(take), batch(takeMany, 3)).
		add(observer, bare(finalLength))
}

func reclaiming(bag templates.Bag) *scenario {
	return new(scenario).
		add(producer, single(insert), bare(reclaim), single(insert)).
		add(consumer, single(take), bare(reclaim), single(take)).
		withRival(bag, bare(reclaim), single(take))
}

func batching(bag templates.Bag) []*scenario {
	pairs := func(inserts, takes int) *scenario {
		return new(scenario).add(producer, times(inserts, batch(insertMany, 2))...).add(consumer, times(takes, batch(takeMany, 2))...)
	}
	raced := new(scenario).add(producer, batch(insertMany, 3)).add(consumer, batch(takeMany, 2))
	if bag.Capacity != templates.Unbounded { // whose batches are only loops of single calls
		raced.withRival(bag, single(take))
	}
	return []*scenario{
		raced,
		polling(1, min(roomIn(bag), 2)+1, 1).add(observer, bare(length)),
		pairs(2, 1).add(observer, bare(length)).add(observer, bare(finalLength)),
	}
}

// secondProducerParks is for a capacity of 1, shared or not.
func secondProducerParks() *scenario {
	return new(scenario).add(producer, single(insert)).add(producer, times(2, single(insertWait))...).add(consumer, times(2, single(takeWait))...)
}

// rivalsForRoom parks two producers, and makes room for one. The winner lets the other give up.
func rivalsForRoom(bag templates.Bag) *scenario {
	return full(bag).
		add(producer, op{kind: insertWait, count: 1, context: 1, relieves: 2}).
		add(producer, op{kind: insertWait, count: 1, context: 2, relieves: 1}).
		add(consumer, single(take))
}

// cancelledForRoom parks two producers. One may be cancelled just as it is woken, and then its rival must be served.
func cancelledForRoom(bag templates.Bag) *scenario {
	return full(bag).
		add(producer, op{kind: insertWait, count: 1, context: 1, relieves: 2}).
		add(producer, op{kind: insertWait, count: 1, context: 2}).
		add(consumer, single(take), cancelFirst)
}

// lateClaim asks Closed twice, while a claim that comes too late holds a place for a moment.
func lateClaim() *scenario {
	return new(scenario).add(observer, bare(closeBag), bare(askClosed), bare(askClosed)).add(observer, single(visit))
}

// watchedClose has Closed and a TakeWait both find out that the last producer has gone.
func watchedClose() *scenario {
	return new(scenario).add(producer, bare(closeHandle)).add(consumer, single(takeWait)).add(observer, bare(askClosed))
}

// waiting covers parking, waking, cancelling and closing.
func waiting(bag templates.Bag) []*scenario {
	scenarios := []*scenario{
		new(scenario).add(producer, times(max(bag.Capacity, 1)+1, single(insertWait))...).add(consumer, single(takeWait)),
		new(scenario).add(producer, single(insert), bare(closeHandle)).add(consumer, times(2, single(takeWait))...),
		new(scenario).add(observer, bare(closeBag)).add(observer, single(visit)).add(consumer, times(2, single(takeWait))...),
		lateClaim(),
		watchedClose(),
	}
	if bag.Consumers > 1 {
		// The one item goes to a waiter that may be cancelled just then, or else to its rival.
		scenarios = append(scenarios, new(scenario).
			add(producer, single(insert), cancelFirst).
			add(consumer, op{kind: takeWait, count: 1, context: 1, relieves: 2}).
			add(consumer, op{kind: takeWait, count: 1, context: 2}),
			new(scenario).add(producer, bare(closeHandle)).add(consumer, single(takeWait)).add(consumer, single(takeWait)))
	}
	return scenarios
}
