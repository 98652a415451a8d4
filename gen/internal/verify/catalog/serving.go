package catalog

import "github.com/baggen-go/baggen/internal/plan"

// On the open ring, a call finishes one of the other side that is parked.

func serving(bag Bag) []*Scenario {
	scenarios := []*Scenario{
		RivalHandOffs(),
		CancelledHandOff(),
		CancelledAndServed(),
		CancelledBeforeRival(bag),
		HandOffBesideTake(),
		CancelledRefill(bag),
		RefillBesideInsert(bag),
		Fresh().Add(Producer, InsertWait.Times(bag.Capacity+1)).Add(Consumer, Take, TakeWait), // a slow Take refills
		RefillForParked(bag),
		RefillForSelector(bag),
		ServedForSelector(bag),
		SameContextTwice(),
		ChangingContext(bag),
	}
	if bag.Producers == plan.Any {
		scenarios = append(scenarios, HandOffBesideClose(), RefillBesideClose(bag))
	}
	if bag.Capacity == 2 {
		scenarios = append(scenarios, RefillBesideEviction())
	}
	return scenarios
}

// RivalHandOffs lets one Insert pass a consumer that is about to park, and then the other find it parked.
func RivalHandOffs() *Scenario {
	return Fresh().Add(Producer, Insert).Add(Producer, Insert).Add(Consumer, TakeWait)
}

// CancelledHandOff ends a wait's context at each point of an Insert.
func CancelledHandOff() *Scenario {
	return Fresh().Add(Producer, Insert).Add(Consumer, TakeWait.Until(1)).Add(Observer, Cancel(1))
}

// CancelledAndServed lets a wait that was cancelled just as it was served leave its waiter to the next.
func CancelledAndServed() *Scenario {
	return Fresh().Add(Producer, Insert, Cancel(1), Cancel(2)).Add(Consumer, TakeWait.Until(1), TakeWait.Until(2))
}

// CancelledBeforeRival leaves a consumer parked behind one that is cancelled just as it is served.
func CancelledBeforeRival(bag Bag) *Scenario {
	s := Fresh().Add(Producer, Insert, Cancel(1), producerClose(bag))
	return s.Add(Consumer, TakeWait.Until(1)).Add(Consumer, TakeWait)
}

// HandOffBesideClose inserts once the bag is known to be closed, and before Close has refused the consumer.
func HandOffBesideClose() *Scenario {
	return Fresh().Add(Producer, Closed, Insert).Add(Consumer, TakeWait).Add(Observer, CloseBag)
}

// CancelledRefill ends a wait's context at each point of a Take.
func CancelledRefill(bag Bag) *Scenario {
	return Full(bag).Add(Producer, InsertWait.Until(1)).Add(Consumer, Take).Add(Observer, Cancel(1))
}

// RefillBesideEviction makes room for two while an eviction holds the tail still.
func RefillBesideEviction() *Scenario {
	return Stocked(2).Add(Producer, InsertWait).Add(Evictor, InsertEvict).Add(Consumer, TakeMany(2))
}

// HandOffBesideTake has a Take steal the item that was to be taken for a parked consumer.
func HandOffBesideTake() *Scenario {
	return Fresh().Add(Producer, InsertMany(1), InsertWait).Add(Consumer, TakeWait).Add(Consumer, Take)
}

// RefillBesideInsert has an Insert steal the room that was for a parked producer.
func RefillBesideInsert(bag Bag) *Scenario {
	return Full(bag).Add(Producer, InsertWait).Add(Producer, Insert).Add(Consumer, Take, TakeWait)
}

// RefillBesideClose makes room once the bag is known to be closed, and before Close has refused the producer.
func RefillBesideClose(bag Bag) *Scenario {
	return Full(bag).Add(Producer, InsertWait).Add(Consumer, Closed, Take).Add(Observer, CloseBag)
}

// RefillForParked lets a consumer park between a Take and its refill, if the capacity is 1.
func RefillForParked(bag Bag) *Scenario {
	return Full(bag).Add(Producer, InsertWait).Add(Consumer, Take).Add(Consumer, TakeWait)
}

// RefillForSelector is the same for one that selects.
func RefillForSelector(bag Bag) *Scenario {
	return Full(bag).Add(Producer, InsertWait).Add(Consumer, Take).Add(Consumer, SelectReady(bag.Capacity))
}

// ServedForSelector has an item taken for a parked consumer, which makes room for a producer that selects.
func ServedForSelector(bag Bag) *Scenario {
	return Fresh().Add(Producer, InsertMany(bag.Capacity), SelectRoom).Add(Consumer, TakeWait)
}

// SameContextTwice uses a waiter's channel again.
func SameContextTwice() *Scenario {
	return Fresh().Add(Producer, Insert, InsertWait).Add(Consumer, TakeWait.Until(1).Times(2))
}

// ChangingContext parks once for good, and then until it is cancelled.
func ChangingContext(bag Bag) *Scenario {
	return Full(bag).Add(Producer, InsertWait, InsertWait.Until(1)).Add(Consumer, Take, Cancel(1))
}
