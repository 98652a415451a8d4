package catalog

func blocksCases(small Bag) []Case {
	endsInsideABlock := small.resized(min(small.CutFrom, 3), 2)
	return []Case{
		reusing(small.resized(small.Capacity, 1)),
		{small, pairs(4, 3)},
		// The consumers overtake each other.
		{endsInsideABlock, Polling(1, 4, byEachConsumer(small, 2)...)},
		// With one cell in a block, a few items are enough for Len to stall while its block is reused.
		{small.resized(1, 1), Polling(1, 4, 3).Add(Observer, Len)},
		{small, twoLens()},
	}
}

func lanesCases(small Bag) []Case {
	tight := small.resized(1, 1)
	return append(racingProducers(small), []Case{
		{tight, SecondProducerParks()},
		{tight, withRival(small, Polling(1, 4, 2), Take)},
		{tight, Polling(1, 3, 2).Add(Observer, Len)},
		{tight, Lapping().Add(Observer, Len)},
		{small, twoLens()},
		{small, secondInserts(small)},
	}...)
}

// secondInserts races on the fast paths of two lanes, after a Take has found both empty.
func secondInserts(bag Bag) *Scenario {
	const first, second, taker, rival = 0, 1, 2, 3
	s := withRival(bag, Polling(2, 0, 0))
	s.Then(first, Insert).Then(second, Insert).Then(taker, Take.Times(3))
	s.Then(first, Insert).Beside(second, Insert).Beside(taker, Take)
	if bag.Consumers > 1 {
		s.Beside(rival, Take)
	}
	return s
}
