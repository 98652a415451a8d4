package catalog

import (
	"slices"

	"github.com/baggen-go/baggen/templates"
)

// Polling has so many Inserts by each producer, and a consumer for each number of Takes.
func Polling(producers, inserts int, takes ...int) *Scenario {
	s := Fresh()
	for range producers {
		s.Add(Producer, Insert.Times(inserts))
	}
	for _, n := range takes {
		s.Add(Consumer, Take.Times(n))
	}
	return s
}

// byEachConsumer is Polling's takes.
func byEachConsumer(bag Bag, takes int) []int { return slices.Repeat([]int{takes}, bag.Consumers) }

func (b Bag) itemsUntilReuse() int {
	if b.isOpen() { // whose traits cannot know a run-time capacity
		return b.room() + 2
	}
	return templates.TraitsOf(b.Template()).ItemsUntilReuse
}

// reuseCounts gives a scenario just long enough to fill the bag, empty it and use its storage again,
// while a second consumer can stall at any point of it.
func reuseCounts(bag Bag, itemsUntilReuse, producers int) (inserts int, takes []int) {
	const most = 7
	items := min(itemsUntilReuse, most)
	inserts = (items + producers - 1) / producers
	needed := max(items-max(bag.Capacity, 1), 2)
	if bag.Consumers == 1 {
		return inserts, []int{needed + 1}
	}
	return inserts, []int{needed, 1}
}

// reusing has one producer, since racing producers multiply the states.
func reusing(bag Bag) Case {
	inserts, takes := reuseCounts(bag, bag.itemsUntilReuse(), 1)
	return Case{bag, Polling(1, inserts, takes...)}
}

// racingProducers has the cheapest case first.
func racingProducers(small Bag) []Case {
	tight := small.resized(1, 1)
	return []Case{
		{tight, Polling(2, 1, 3)},
		{small, Polling(2, 1, byEachConsumer(small, 1)...)},
		{tight, Polling(2, 2, 2)},
	}
}

// Lapping takes a bag of capacity 1 round all its cells, back to one that a stalled call still has.
func Lapping() *Scenario { return Fresh().Add(Courier, slices.Concat(Insert, Take).Times(6)) }

func twoLens() *Scenario { return Polling(1, 1).Add(Observer, Len).Add(Observer, Len) }

// pausingAgain has a pause that does not pay, and then one that may.
func pausingAgain(bag Bag) []*Scenario {
	if !bag.Paces() {
		return nil
	}
	const inserter, taker = 0, 1
	s := Polling(1, 0, 0)
	s.Title = "two pauses"
	for range 2 {
		s.Then(inserter, Insert).Then(taker, Take).Then(inserter, Insert).Then(taker, Take).Then(taker, Take)
	}
	return []*Scenario{s.Beside(inserter, Insert).Then(taker, Take, Take)}
}
