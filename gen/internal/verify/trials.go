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

// reuseCounts gives a scenario just long enough to fill the bag, empty it and use its storage again,
// while a second consumer can stall at any point of it.
func reuseCounts(bag templates.Bag) (inserts int, takes []int) {
	const most = 7
	items := min(templates.TraitsOf(bag).ItemsUntilReuse, most)
	inserts, takes = (items+bag.Producers-1)/bag.Producers, []int{max(items-max(bag.Capacity, 1), 2), 1}
	if bag.Consumers == 1 {
		takes = []int{takes[0] + 1}
	}
	return inserts, takes
}

func defaultTrials(small, original templates.Bag) []trial {
	inserts, takes := reuseCounts(small)
	trials := []trial{{small, polling(small.Producers, inserts, takes...)}}
	switch {
	case small.Producers > 1:
		// Racing producers multiply the states, so the long run above is for one of them.
		trials[0].scenario = polling(1, inserts*small.Producers-1, takes...)
		single := small
		single.Block = min(small.Block, 1)
		trials = append(trials,
			trial{small, polling(small.Producers, 1, slices.Repeat([]int{1}, small.Consumers)...)},
			trial{single, polling(small.Producers, 1, 3)})
	case small.Block > 1 && original.Capacity > 2:
		// A capacity that ends inside a block, and consumers that keep overtaking each other.
		uneven := small
		uneven.Capacity = 3
		trials = append(trials, trial{uneven, polling(1, 5, slices.Repeat([]int{3}, small.Consumers)...)})
	}

	handles := new(scenario).add(producer, insertOne, reclaimIt, insertOne).add(consumer, takeOne, reclaimIt, takeOne)
	if small.Consumers > 1 {
		handles.add(consumer, reclaimIt, takeOne)
	}
	return append(trials, trial{small, handles})
}
