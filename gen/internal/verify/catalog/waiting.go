package catalog

// waiting covers parking, waking, cancelling and closing, with handles on both sides.
func waiting(bag Bag) []*Scenario {
	scenarios := []*Scenario{
		ParkedProducer(bag),
		ClosedAfterInsert(bag),
		VisitBesideClose(),
		LateClaim(),
		WatchedClose(),
		SittingAgain(),
		ParkedProducer(bag).Beside(0, Reclaim).Beside(1, Reclaim),
	}
	if bag.Consumers > 1 {
		scenarios = append(scenarios, CancelledTaker(Insert, Cancel(1)), TwoWaiters(CloseHandle))
	}
	return scenarios
}

// wakers has each call wake a parked one, by its fast path and by its slow one, and cancels a parked InsertWait.
func wakers(bag Bag) []*Scenario {
	const inserter, taker = 0, 1
	scenarios := []*Scenario{
		Fresh().Add(Producer, InsertMany(1)).Add(Consumer, TakeWait),
		Fresh().Add(Producer, InsertMany(1)).Add(Consumer, SelectReady(1)),
		Polling(1, 1, 0).Then(taker, Take).Then(inserter, Insert).Beside(taker, TakeWait),
		Fresh().Add(Producer, Cancel(1), Insert).Add(Consumer, TakeWait.Until(1)),
		onOldestGo().Add(Producer, Cancel(1)).Add(Consumer, TakeWait.Until(1)),
	}
	if !bag.Bounded() {
		return scenarios
	}
	return append(scenarios,
		Full(bag).Add(Producer, InsertWait).Add(Consumer, TakeMany(1)),
		Full(bag).Add(Producer, InsertWait.Times(min(bag.Capacity, 2))).Add(Consumer, TakeMany(2)),
		Full(bag).Add(Producer, InsertWait.Times(2)).Add(Consumer, Take, TakeWait),
		CancelledRefill(bag),
	)
}

// ParkedProducer inserts one item more than there is room for.
func ParkedProducer(bag Bag) *Scenario {
	return Fresh().Add(Producer, InsertWait.Times(max(bag.Capacity, 1)+1)).Add(Consumer, TakeWait)
}

// SittingAgain lets a waker come by while a consumer is between two waits.
func SittingAgain() *Scenario {
	return Fresh().Add(Producer, InsertWait.Times(3)).Add(Consumer, TakeWait.Times(3))
}

// TwoWaiters parks two consumers. feed is what the producer does.
func TwoWaiters(feed ...Ops) *Scenario {
	return Fresh().Add(Producer, feed...).Add(Consumer, TakeWait).Add(Consumer, TakeWait)
}

// CancelledTaker parks two consumers, and feed has one item and cancels the first. That may happen just as it is
// woken, or behind a rival that is still parked. Either way the rival must then be served.
func CancelledTaker(feed ...Ops) *Scenario {
	return Fresh().
		Add(Producer, feed...).
		Add(Consumer, TakeWait.Until(1).Relieving(2)).
		Add(Consumer, TakeWait.Until(2))
}

// SecondProducerParks is for a capacity of 1, shared or not.
func SecondProducerParks() *Scenario {
	return Fresh().Add(Producer, Insert).Add(Producer, InsertWait.Times(2)).Add(Consumer, TakeWait.Times(2))
}

// rivalsForRoom parks two producers, and makes room for one. The winner lets the other give up.
func rivalsForRoom(bag Bag) *Scenario {
	return Full(bag).
		Add(Producer, InsertWait.Until(1).Relieving(2)).
		Add(Producer, InsertWait.Until(2).Relieving(1)).
		Add(Consumer, Take)
}

// cancelledForRoom parks two producers. One may be cancelled just as it is woken, and then its rival must be served.
// ending is what the consumer does.
func cancelledForRoom(bag Bag, ending ...Ops) *Scenario {
	return Full(bag).
		Add(Producer, InsertWait.Until(1).Relieving(2)).
		Add(Producer, InsertWait.Until(2)).
		Add(Consumer, ending...)
}

// ParkingTwice lets a wait queue use a waiter again.
func ParkingTwice(bag Bag) *Scenario {
	return Fresh().Add(Producer, InsertWait.Times(bag.Capacity+1)).Add(Consumer, TakeWait.Times(2))
}

// SeatedTwice lets the second Insert finish first, or the Signal for one wait come during the next.
func SeatedTwice() *Scenario {
	return Fresh().Add(Producer, InsertWait).Add(Producer, InsertWait).Add(Consumer, TakeWait.Times(2))
}

// TwoRefills parks two producers.
func TwoRefills(bag Bag) *Scenario {
	return Full(bag).Add(Producer, InsertWait).Add(Producer, InsertWait).Add(Consumer, TakeWait.Times(2))
}

// crowds park two calls on a side, and then serve both.
func crowds(bag Bag) []*Scenario {
	feed := InsertMany(2)
	if bag.Capacity == 1 {
		feed = InsertWait.Times(2)
	}
	return []*Scenario{
		TwoWaiters(feed),
		TwoRefills(bag),
		SeatedTwice(),
	}
}
