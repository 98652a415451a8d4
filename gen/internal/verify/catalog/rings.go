package catalog

func ringCases(small Bag) []Case {
	return []Case{
		reusing(small),
		{small.resized(min(small.CutFrom, 4), 0), Mixing()},
	}
}

func indexRingCases(small Bag) []Case {
	tight := small.resized(1, 1)
	return append(racingProducers(small), []Case{
		reusing(small),
		{tight, rivalsForRoom(tight)},
		{tight, cancelledForRoom(tight, Take, Cancel(1))},
		{tight, losingAgain()},
		{tight, Lapping().Add(Producer, Insert)},
		{tight, withRival(small, Lapping(), Take)},
	}...)
}

// losingAgain lets an index ring's fast path lose race after race. If it kept a cell each time, too few would
// be left for the calls that stall at the end.
func losingAgain() *Scenario {
	const loser, winner, taker = 0, 1, 2
	s := Polling(2, 0, 0)
	s.Title = "four races between two Inserts, and one with a Take"
	for range 4 {
		s.Then(taker, Take).Then(loser, Insert).Then(taker, Take)
		s.Then(loser, Insert).Beside(winner, Insert)
	}
	return s.Then(taker, Take).Beside(loser, Insert).Beside(winner, Insert)
}
