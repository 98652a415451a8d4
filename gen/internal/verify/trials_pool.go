package verify

import (
	"slices"

	"github.com/baggen-go/baggen/templates"
)

// borrowing has each goroutine get an object and put it back so many times.
func borrowing(kind opKind, rounds ...int) *scenario {
	s := new(scenario)
	for _, n := range rounds {
		s.add(borrower, slices.Repeat([]op{bare(kind), bare(put)}, n)...)
	}
	return s
}

// juggling has one goroutine hold two objects and return them in turn, so that a scan or a pop of
// the others can be overtaken.
func juggling() *scenario {
	return new(scenario).
		add(borrower, bare(get), bare(get), bare(put), bare(get), bare(put)).
		add(borrower, bare(get), bare(put)).
		add(borrower, bare(get))
}

func poolTrials(small templates.Bag) []trial {
	tight := small
	tight.Capacity = 1
	last := small.Capacity - 1
	trials := []trial{
		{small, borrowing(get, 1, 1, 1)},
		{small, hiddenObject(last)},
		{small, wokenBorrower(last)},
		{small, new(scenario).add(borrower, bare(get), bare(get), bare(put)).add(borrower, bare(get)).add(observer, bare(askCapacity), bare(length)).add(observer, bare(finalLength))},
		{tight, borrowing(getWait, 3, 1)},
		{tight, cancelledBorrower(bare(put), cancelFirst)},
		{tight, cancelledBorrower(cancelFirst, bare(put))},
	}
	if last > 0 {
		trials = append(trials, trial{small, movingGap(0, last)})
	}
	if hasReserve(small) {
		return append(trials, reserveTrials(small)...) // juggling takes millions of states there
	}
	return append(trials, trial{small, juggling()})
}

func hasReserve(pool templates.Bag) bool {
	const mostHomes = 32
	return traitsOf(pool).Algorithm == "home slots" && (pool.RealCapacity == templates.Runtime || pool.RealCapacity > mostHomes)
}

// In a shrunk pool with a reserve, objects 0 and 1 are homes, 2 and 3 are the first section, and 4 starts the second.
func reserveTrials(small templates.Bag) []trial {
	three, four, five := resized(small, 3, 0), resized(small, 4, 0), resized(small, 5, 0)
	return []trial{
		{three, hiddenObject(2)},
		{three, lostHint(2)},
		{three, putBesideSearch()},
		{small, rivalSearches(1)},
		{four, twoInASection()},
		{three, movingGap(0, 2)},
		{three, movingGap(2, 1)},
		{four, movingGap(2, 3)},
		{five, movingGap(2, 4)},
		{four, hiddenObject(3)},
		{five, hiddenObject(4)},
		{three, wokenBorrower(2)},
		{small, wokenBorrower(1).add(borrower, bare(get), bare(put))}, // whose Get may lose the hint
	}
}

// wokenBorrower waits for an object while the pool is known to be exhausted.
func wokenBorrower(object int) *scenario {
	return exhausted().add(borrower, bare(put)).holding(object).add(borrower, bare(getWait))
}

// lostHint has a Get mark an object's group as bare just after its Put, so that only a search finds it.
func lostHint(object int) *scenario {
	return exhausted().add(borrower, bare(get), bare(put), bare(get)).holding(object).add(borrower, bare(get), bare(get)).add(observer, bare(finalLength))
}

// hiddenObject is the shortest way to lose a hint.
func hiddenObject(object int) *scenario {
	return exhausted().add(borrower, bare(get), bare(put), bare(get)).holding(object).add(borrower, bare(get))
}

// rivalSearches has two scans set the watches while a Put clears them.
func rivalSearches(object int) *scenario {
	return exhausted().add(borrower, bare(put)).holding(object).add(borrower, bare(get)).add(borrower, bare(get))
}

// putBesideSearch ends with Len, which skips a section that is taken to be exhausted.
func putBesideSearch() *scenario {
	return exhausted().add(borrower, bare(put)).holding(2).add(borrower, bare(get)).add(observer, bare(finalLength))
}

// twoInASection lets a search win one object of a section that was exhausted, and leave the other.
func twoInASection() *scenario {
	return exhausted().add(borrower, bare(get), bare(put), bare(put)).holding(2, 3).add(borrower, bare(get)).add(observer, bare(finalLength))
}

// movingGap frees an object behind a scan, and then takes one that was free ahead of it.
func movingGap(behind, ahead int) *scenario {
	return exhausted().add(borrower, bare(put), bare(put), bare(get)).holding(behind, ahead).add(borrower, bare(get), bare(get))
}

// cancelledBorrower has two waiters, one of which may be cancelled just as it is woken, or from any
// place in the line. ending is what the holder of the one object does.
func cancelledBorrower(ending ...op) *scenario {
	return new(scenario).
		add(borrower, append([]op{bare(get)}, ending...)...).
		add(borrower, op{kind: getWait, context: 1, relieves: 2}).
		add(borrower, op{kind: getWait, context: 2})
}
