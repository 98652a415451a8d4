package verify

import (
	"slices"

	"github.com/baggen-go/baggen/templates"
)

// A thread that selects looks at its channel once, and some schedule puts that look at each moment. So
// it stands for one that parks there, one that another case wakes, and one that abandons the channel.

func selects(n int) []op { return []op{batch(ready, n), bare(poll)} }

var selectsRoom = []op{bare(room), bare(poll)}

// after puts calls in front of others.
func after(first op, rest ...op) []op { return append([]op{first}, rest...) }

func selectTrials(small templates.Bag) []trial {
	tight := resized(small, 1, 1)
	if traitsOf(small).Algorithm != traitsOf(tight).Algorithm {
		tight = small
	} else if traitsOf(small).Algorithm == openRing {
		tight = tightest(small)
	}
	var counting []trial
	if roomy := enlarged(small, 4, 2); small.Capacity == 1 { // which would hold n to 1
		counting = fitting(roomy, readyForMany(roomy)...)
	}
	return slices.Concat(
		fitting(tight, readyForOne(tight)...),
		fitting(tight, readyForClosing(tight)...),
		fitting(tight, roomForOne(tight)...),
		fitting(small, besideRivals(small)...),
		fitting(small, readyForMany(small)...),
		counting,
	)
}

// twoWakers has a second call go by while the first is half way through waking a selector.
func twoWakers(bag templates.Bag) *scenario {
	s := new(scenario).add(producer, single(insert)).add(consumer, selects(1)...)
	if threadsOn(bag.Producers) > 1 && (bag.Capacity != 1 || bag.PerProducer) {
		return s.add(producer, single(insert))
	}
	return s.add(observer, bare(closeBag))
}

func twoSelectors(bag templates.Bag, feed ...op) *scenario {
	return new(scenario).add(producer, feed...).add(consumer, selects(1)...).withRival(bag, selects(1)...)
}

// askingAgain abandons a channel, perhaps with a wake-up on its way. between comes before the next ask.
func askingAgain(inserts int, between op) *scenario {
	return new(scenario).add(producer, times(inserts, single(insert))...).add(consumer, after(batch(ready, 1), after(between, selects(1)...)...)...)
}

var (
	cancellableTake   = op{kind: takeWait, count: 1, context: 1}
	cancellableInsert = op{kind: insertWait, count: 1, context: 1}
)

func readyForOne(bag templates.Bag) []*scenario {
	return []*scenario{
		twoSelectors(bag, single(insert)),
		askingAgain(2, single(take)),
		askingAgain(1, bare(reclaim)),
		new(scenario).add(producer, cancelFirst, single(insert)).add(consumer, after(cancellableTake, selects(1)...)...),
		releasedBesideSelector(),
		new(scenario).add(evictor, single(insertEvict)).add(consumer, selects(1)...),
	}
}

func readyForClosing(bag templates.Bag) []*scenario {
	return []*scenario{
		twoSelectors(bag, closing(bag)),
		closedBesideClaim(),
	}
}

func roomForOne(bag templates.Bag) []*scenario {
	if bag.Capacity == templates.Unbounded {
		return []*scenario{stocked(1).add(producer, selectsRoom...)}
	}
	scenarios := []*scenario{
		askingForRoomAgain(bag),
		full(bag).add(producer, after(bare(room), after(bare(reclaim), selectsRoom...)...)...).add(consumer, single(take)),
		twoWantRoom(bag),
	}
	if !bag.PerProducer {
		scenarios = append(scenarios, full(bag).add(producer, selectsRoom...).add(producer, cancellableInsert).add(consumer, single(take), cancelFirst))
	}
	if bag.Producers == templates.Any {
		scenarios = append(scenarios, closedWithoutRoom(bag))
	}
	return scenarios
}

// parkedBesideSelector has an item for each, and neither may use up the other's wake-up.
func parkedBesideSelector() *scenario {
	return new(scenario).add(producer, batch(insertMany, 2)).add(consumer, single(takeWait)).add(consumer, selects(1)...)
}

// overtakenLook has a rival take the item at which a selector starts to look.
func overtakenLook() *scenario {
	return stocked(1).add(producer, single(insert)).add(consumer, single(take)).add(consumer, selects(1)...)
}

func besideRivals(bag templates.Bag) []*scenario {
	scenarios := []*scenario{
		twoWakers(bag),
		parkedBesideSelector(),
		overtakenLook(),
		spentRing(),
		new(scenario).add(producer, single(insert), cancelFirst).add(consumer, cancellableTake).add(consumer, selects(1)...),
	}
	if bag.Capacity != templates.Unbounded {
		scenarios = append(scenarios, full(bag).add(producer, selectsRoom...).add(consumer, single(take)).add(consumer, single(take)))
	}
	return scenarios
}

// changingMind asks for one number of items, and then for another.
func changingMind(first, second int) *scenario {
	return new(scenario).add(producer, times(2, single(insert))...).add(consumer, after(batch(ready, first), selects(second)...)...)
}

// nextLap counts items that wrap round a ring of two, after the head has moved.
func nextLap(feed ...op) *scenario {
	return stocked(1).add(producer, feed...).add(consumer, after(single(take), selects(2)...)...)
}

func differentCounts() *scenario {
	return new(scenario).add(producer, times(2, single(insert))...).add(consumer, selects(2)...).add(consumer, selects(1)...)
}

// readyForMany is for the bags whose Ready looks at n.
func readyForMany(bag templates.Bag) []*scenario {
	if !countsItems(bag) && bag.Consumers != templates.Any {
		return nil
	}
	return []*scenario{
		changingMind(1, 2),
		changingMind(2, 0),
		nextLap(single(insert), single(insert)),
		nextLap(batch(insertMany, 2)),
		beyondCapacity(bag),
		closedShort(bag),
		differentCounts(),
		evictedWhileCounting(bag),
	}
}

func releasedBesideSelector() *scenario {
	return new(scenario).add(producer, single(insert)).add(consumer, batch(ready, 1), bare(reclaim)).add(consumer, selects(1)...)
}

func closedBesideClaim() *scenario {
	return new(scenario).add(observer, bare(closeBag)).add(observer, single(visit)).add(consumer, selects(2)...)
}

// closedShort closes a bag that has fewer items than were asked for.
func closedShort(bag templates.Bag) *scenario {
	return new(scenario).add(producer, single(insert), closing(bag)).add(consumer, selects(2)...)
}

func beyondCapacity(bag templates.Bag) *scenario {
	return new(scenario).add(producer, single(insert)).add(producer, single(insert)).add(consumer, selects(bag.Capacity+1)...)
}

func closedWithoutRoom(bag templates.Bag) *scenario {
	return full(bag).add(producer, selectsRoom...).add(producer, selectsRoom...).add(observer, bare(closeBag))
}

func askingForRoomAgain(bag templates.Bag) *scenario {
	return full(bag).add(producer, after(bare(room), after(single(insert), selectsRoom...)...)...).add(consumer, single(take), batch(takeMany, 2))
}

func twoWantRoom(bag templates.Bag) *scenario {
	s := full(bag).add(producer, selectsRoom...)
	if bag.PerProducer { // the stock is in the first lane
		return s.add(producer, after(single(insert), selectsRoom...)...).add(consumer, times(2, single(take))...)
	}
	return s.add(producer, selectsRoom...).add(consumer, single(take))
}

// spentRing has a rival take the item that a selector was rung for, before another comes.
func spentRing() *scenario {
	return new(scenario).add(producer, times(2, single(insert))...).add(consumer, single(take)).add(consumer, selects(1)...)
}

// evictedWhileCounting moves both counters between the two reads of a count.
func evictedWhileCounting(bag templates.Bag) *scenario {
	return stocked(bag.Capacity-1).add(producer, single(insert)).add(evictor, single(insertEvict)).add(consumer, selects(2)...)
}
