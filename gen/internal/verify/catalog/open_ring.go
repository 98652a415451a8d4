package catalog

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
)

func openRingCases(small Bag) []Case {
	tight := tightestOpenRing(small)
	cases := fitting(small, openPolling(small)...)
	if tight.Capacity != small.Capacity {
		cases = append(cases, fitting(tight, openPolling(tight)...)...)
	}
	return slices.Concat(cases,
		fitting(roomiestOpenRing(small), Mixing()),
		fitting(small, openBatches(small)...),
		fitting(tight, reclaiming(tight)),
		fitting(tight, openClosing(tight)...),
		fitting(tight, openWaiting(tight)...),
		fitting(tight, evicting(tight)...),
		fitting(small, crowds(small)...),
		fitting(tight, serving(tight)...),
	)
}

// tightestOpenRing has the least capacity that the bag's kind of position allows.
func tightestOpenRing(small Bag) Bag {
	if small.Bounded() && (small.Grows() || !small.WrapsByMasking()) {
		small.Capacity = 1
	}
	return small
}

// roomiestOpenRing has a capacity of 3 or 4 with the bag's kind of position, or a real one of 1 or 2 that has it.
func roomiestOpenRing(small Bag) Bag {
	switch {
	case small.WrapsByMasking():
		small.Capacity = min(small.CutFrom, 4)
	case small.CutFrom != 1:
		small.Capacity = 3
	}
	return small
}

// openPolling lets each call stall in mid-use of a cell, while the others go a lap further.
func openPolling(bag Bag) []*Scenario {
	lap := bag.Capacity + 1
	return []*Scenario{
		withRival(bag, Polling(1, lap+1, lap), Take),
		Fresh().Add(Producer, Insert.Times(lap)).Add(Producer, Insert).Add(Consumer, Take.Times(lap)),
		Stocked(bag.Capacity-1).Add(Producer, Insert).Add(Producer, Insert).Add(Consumer, Take).Add(Consumer, Take),
	}
}

func openBatches(bag Bag) []*Scenario {
	return append(batching(bag),
		Fresh().Add(Producer, InsertMany(2), Insert).Add(Producer, InsertMany(2)).Add(Consumer, TakeMany(3)),
		Full(bag).Add(Producer, InsertMany(2)).Add(Consumer, TakeMany(2)).Add(Consumer, TakeMany(2)),
		BatchBesideWaker(bag),
	)
}

// BatchBesideWaker stalls a waker that has read the head, until a batch comes round to that cell.
func BatchBesideWaker(bag Bag) *Scenario {
	return Stocked(1).Add(Producer, InsertMany(1)).Add(Producer, InsertMany(bag.Capacity)).Add(Consumer, Take, TakeWait)
}

func openClosing(bag Bag) []*Scenario {
	scenarios := []*Scenario{
		LateClaim(),
		WatchedClose(),
		VisitBesideClose(),
		ClosedAfterInsert(bag),
		TwoWaiters(producerClose(bag)),
	}
	if bag.Producers == plan.Any {
		scenarios = append(scenarios, closingAtOnce(bag)...)
	}
	return scenarios
}

func openWaiting(bag Bag) []*Scenario {
	return []*Scenario{
		ParkingTwice(bag),
		CancelledTaker(Insert, Cancel(1)),
		cancelledForRoom(bag, Take, Cancel(1)),
		CancelledTaker(Cancel(1), Insert),
	}
}
