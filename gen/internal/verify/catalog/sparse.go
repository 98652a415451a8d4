package catalog

// sparseCases are for a bag that lacks some calls, and so the scenarios that mix them. Each races one call
// with Insert and Take alone.
func sparseCases(small Bag) []Case {
	if small.hasDefaultCalls() {
		return nil
	}
	n := min(small.room(), 2)
	scenarios := []*Scenario{
		Fresh().Add(Producer, Insert.Times(n)).Add(Consumer, TakeWait.Times(n)),
		onOldestGo().Add(Producer, InsertWait.Until(1)).Add(Observer, Cancel(1)),
		Fresh().Add(Producer, InsertMany(3)).Add(Consumer, Take.Times(2)),
		Fresh().Add(Producer, Insert.Times(3)).Add(Consumer, TakeMany(2)),
		Fresh().Add(Producer, Insert, producerClose(small)).Add(Consumer, Take, Closed, Take),
		Fresh().Add(Producer, Insert.Times(2)).Add(Consumer, Closed, Take).Add(Observer, CloseBag),
	}
	if !small.Bounded() {
		return fitting(small, append(scenarios, Fresh().Add(Producer, InsertWait).Add(Consumer, Take))...)
	}
	scenarios = append(scenarios,
		Full(small).Add(Producer, InsertWait.Times(n)).Add(Consumer, Take.Times(n)),
		Fresh().Add(Producer, Insert.Times(n)).Add(Consumer, SelectReady(small.Capacity+1)),
		Full(small).Add(Producer, Room, Insert, SelectRoom).Add(Consumer, Take.Times(2)),
	)
	if small.isOpen() && n == 2 { // whose wait queues are linked lists
		scenarios = append(scenarios,
			TwoWaiters(Insert, Insert),
			Fresh().Add(Producer, Insert.Times(2)).Add(Consumer, TakeWait.Until(1).Times(2)),
			cancelledForRoom(small, Cancel(1), Take),
			Full(small).Add(Producer, InsertWait).Add(Producer, InsertWait).Add(Consumer, Take.Times(2)),
		)
	}
	return fitting(small, scenarios...)
}
