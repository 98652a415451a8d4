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

func defaultTrials(small, original templates.Bag) []trial {
	if small.Kind == templates.KindPool {
		return poolTrials(small)
	}
	trials := pollingTrials(small, original)
	for _, s := range slices.Concat([]*scenario{reclaiming(small)}, batching(small), waiting(small)) {
		trials = append(trials, trial{small, s})
	}
	return trials
}

// reuseCounts gives a scenario just long enough to fill the bag, empty it and use its storage again,
// while a second consumer can stall at any point of it.
func reuseCounts(bag templates.Bag, producers int) (inserts int, takes []int) {
	const most = 7
	items := min(templates.TraitsOf(bag).ItemsUntilReuse, most)
	inserts, takes = (items+producers-1)/producers, []int{max(items-max(bag.Capacity, 1), 2), 1}
	if bag.Consumers == 1 {
		takes = []int{takes[0] + 1}
	}
	return inserts, takes
}

func pollingTrials(small, original templates.Bag) []trial {
	tight := small
	tight.Block, tight.Capacity = min(small.Block, 1), min(small.Capacity, 1)
	inserts, takes := reuseCounts(small, 1) // racing producers multiply the states, so they get short runs of their own
	trials := []trial{{small, polling(1, inserts, takes...)}}
	each := func(takes int) []int { return slices.Repeat([]int{takes}, small.Consumers) }
	// With one cell in a block, a few items are enough for Len to stall while its block is reused.
	stalledLen := trial{tight, polling(1, 4, 3).add(observer, bare(length))}
	switch {
	case small.Producers > 1:
		trials = append(trials, trial{small, polling(2, 1, each(1)...)}, trial{tight, polling(2, 1, 3)})
		if small.Capacity != templates.Unbounded {
			trials = append(trials, trial{tight, polling(2, 2, 2)}, trial{tight, secondProducerParks()})
		}
		if small.PerProducer {
			// A scan of two lanes has too many steps for the longer run.
			trials[0] = trial{tight, polling(1, 4, 2).withRival(small, single(take))}
			trials = append(trials, stalledLen)
		}
	case small.Block > 1 && original.Capacity > 2:
		// A capacity that ends inside a block, and consumers that keep overtaking each other.
		uneven := small
		uneven.Capacity = 3
		trials = append(trials, trial{uneven, polling(1, 5, each(3)...)}, stalledLen)
	}
	return trials
}

// withRival adds a second consumer if the bag has one.
func (s *scenario) withRival(bag templates.Bag, ops ...op) *scenario {
	if bag.Consumers > 1 {
		s.add(consumer, ops...)
	}
	return s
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
	return []*scenario{
		new(scenario).add(producer, batch(insertMany, 3)).add(consumer, batch(takeMany, 2)).withRival(bag, single(take)),
		pairs(2, 1).add(observer, bare(length)).add(observer, bare(finalLength)),
	}
}

// secondProducerParks is for a capacity of 1, shared or not.
func secondProducerParks() *scenario {
	return new(scenario).add(producer, single(insert)).add(producer, times(2, single(insertWait))...).add(consumer, times(2, single(takeWait))...)
}

// waiting covers parking, waking, cancelling and closing.
func waiting(bag templates.Bag) []*scenario {
	scenarios := []*scenario{
		new(scenario).add(producer, times(max(bag.Capacity, 1)+1, single(insertWait))...).add(consumer, single(takeWait)),
		new(scenario).add(producer, single(insert), bare(closeHandle)).add(consumer, single(takeWait)).withRival(bag, single(takeWait)),
		new(scenario).add(observer, bare(closeBag)).add(observer, single(visit)).add(consumer, times(2, single(takeWait))...),
	}
	if bag.Consumers > 1 {
		// The one item goes to a waiter that may be cancelled just then, or else to its rival.
		scenarios = append(scenarios, new(scenario).
			add(producer, single(insert), op{kind: cancel, context: 1}).
			add(consumer, op{kind: takeWait, count: 1, context: 1, relieves: 2}).
			add(consumer, op{kind: takeWait, count: 1, context: 2}))
	}
	return scenarios
}
