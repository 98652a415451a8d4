package catalog

import "github.com/baggen-go/baggen/internal/plan"

// lingering ends a TakeBatch in each way. One that lingers for ever shows a lost wake-up as a deadlock.
func lingering(bag Bag) []*Scenario {
	scenarios := []*Scenario{
		Fresh().Add(Producer, Insert.Times(2)).Add(Consumer, TakeBatch(0, ForEver), TakeBatch(2, NoLinger)),
		ExpiringBatch(),
		ClosedBatch(bag),
		CancelledBatch(),
	}
	if bag.room() > 1 { // or the Insert could fail, and the rival take the only item
		scenarios = append(scenarios, Stocked(1).Add(Producer, Insert).Add(Consumer, TakeBatch(2, Briefly)).Add(Consumer, Take))
	}
	if bag.Consumers == plan.Any {
		scenarios = append(scenarios, TwoBatches(bag))
	}
	switch {
	case bag.Has(plan.InsertWait):
		scenarios = append(scenarios, BatchAfterBatch(InsertWait), BatchBeyondCapacity(bag))
	case bag.room() > 1:
		scenarios = append(scenarios, BatchAfterBatch(Insert))
	}
	return append(scenarios, Stocked(min(bag.room(), 2)).Add(Evictor, InsertEvict).Add(Consumer, TakeBatch(2, Briefly)))
}

// ExpiringBatch has the timer race the last item.
func ExpiringBatch() *Scenario {
	return Fresh().Add(Producer, Insert.Times(2)).Add(Consumer, TakeBatch(3, Briefly))
}

// ClosedBatch has Close end the lingering, just after one more item.
func ClosedBatch(bag Bag) *Scenario {
	return Stocked(1).Add(Producer, Insert, producerClose(bag)).Add(Consumer, TakeBatch(3, ForEver), TakeBatch(1, ForEver))
}

// CancelledBatch ends the context before the first item is taken, or after it.
func CancelledBatch() *Scenario {
	return Stocked(1).Add(Producer, Insert, Cancel(1)).Add(Consumer, TakeBatch(3, ForEver).Until(1))
}

// TwoBatches linger on the channel that they share. The one that leaves must not take the other's wake-up with it.
func TwoBatches(bag Bag) *Scenario {
	return Stocked(min(bag.room(), 2)).
		Add(Producer, producerClose(bag)).
		Add(Consumer, TakeBatch(3, Briefly)).
		Add(Consumer, TakeBatch(3, ForEver))
}

// BatchAfterBatch may fill one batch just as its timer expires. That tick must not end the next.
func BatchAfterBatch(insert Ops) *Scenario {
	const inserter, taker = 0, 1
	first := Stocked(1).Add(Producer, insert).Add(Consumer, TakeBatch(2, Briefly))
	return first.Then(inserter, insert.Times(2)).Beside(taker, TakeBatch(2, ForEver))
}

// BatchBeyondCapacity lingers for more items than the bag can hold, or than one of its lanes can.
func BatchBeyondCapacity(bag Bag) *Scenario {
	n := min(bag.room(), 2) + 1
	return Stocked(1).Add(Producer, InsertWait.Times(n)).Add(Consumer, TakeBatch(n+1, ForEver))
}
