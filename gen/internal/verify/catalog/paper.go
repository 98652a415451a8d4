package catalog

// slotCases are those of Figures 3 to 5.
func slotCases(small Bag) []Case { return []Case{reusing(small)} }

func figure2Cases(small Bag) []Case {
	cases := []Case{reusing(small)}
	if small.Consumers > 1 {
		cases = append(cases, Case{small, droppedHole()})
	}
	if small.Producers > 1 {
		cases = append(cases, racingProducers(small)[0]) // the others take millions of states on segments
	}
	return cases
}

// droppedHole has a consumer pass a cell that is not written yet, and come back after its segment is gone.
func droppedHole() *Scenario {
	const inserter, early, rival = 0, 1, 2
	return Polling(1, 1, 1, 0).Then(inserter, InsertMany(4)).Then(rival, TakeMany(4)).Then(early, Take)
}
