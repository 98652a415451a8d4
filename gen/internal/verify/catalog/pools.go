package catalog

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
)

func everyPool(small Bag) []Case {
	tight, last := small.resized(1, 0), small.Capacity-1
	counted := Fresh().Add(Borrower, Get, Get, Put).Add(Borrower, Get)
	if small.Has(plan.Len) {
		counted.Add(Observer, Cap, Len).Add(Observer, LenAtRest)
	} else {
		counted.Add(Observer, Cap)
	}
	cases := []Case{
		{small, Borrowing(Get, 1, 1, 1)},
		{small, HiddenObject(last)},
		{small, wokenBorrower(last)},
		{small, counted},
		{tight, Borrowing(GetWait, 3, 1)},
		{tight, onOldestGo().Add(Borrower, GetWait.Until(1)).Add(Observer, Cancel(1))},
		{tight, CancelledBorrower(Put, Cancel(1))},
		{tight, CancelledBorrower(Cancel(1), Put)},
	}
	if last > 0 {
		cases = append(cases, on(small, MovingGap(0, last), ServedInTurn(), ServedOrCancelled(), overtaking())...)
	}
	return append(cases, poolClosing(small, tight)...)
}

func poolClosing(small, tight Bag) []Case {
	return append(on(small, GetBesideClose()), on(tight,
		ParkedBesideClose(),
		RivalCloses(),
		exhausted().Add(Borrower, Cancel(1), Put).Holding(0).Add(Observer, ClosePool.Until(1), Closed, ClosePool),
		ParkedBehindClose(),
	)...)
}

// GetBesideClose lets a Get win an object at each step of Close, in a pool that has another which was never used.
func GetBesideClose() *Scenario {
	return Fresh().Add(Borrower, Get, Put, Get, Put).Add(Observer, ClosePool)
}

// ParkedBesideClose has a Put that may serve a parked call, or Close.
func ParkedBesideClose() *Scenario {
	return exhausted().Add(Borrower, Put).Holding(0).Add(Borrower, GetWait, Put).Add(Observer, ClosePool)
}

// ParkedBehindClose has an object come back only once a wait, which may have queued behind Close, has been refused.
func ParkedBehindClose() *Scenario {
	return exhausted().Add(Borrower, GetWait, Put).Holding(0).Add(Observer, ClosePool)
}

// RivalCloses has one Close destroy the last object while the other waits.
func RivalCloses() *Scenario {
	return exhausted().Add(Borrower, Put).Holding(0).Add(Observer, ClosePool).Add(Observer, ClosePool)
}

// ServedInTurn has two objects for two waiters, the first of which may get one for the second.
func ServedInTurn() *Scenario {
	return exhausted().Add(Borrower, Put, Put).Holding(0, 1).Add(Borrower, GetWait).Add(Borrower, GetWait)
}

// ServedOrCancelled lets a waiter give up just as another serves it.
func ServedOrCancelled() *Scenario {
	return exhausted().Add(Borrower, Put, Cancel(1), Put).Holding(0, 1).Add(Borrower, GetWait).Add(Borrower, GetWait.Until(1))
}

// overtaking has new waits come while there is plenty, and a waiter has yet to wake.
func overtaking() *Scenario {
	return exhausted().Add(Borrower, Put, Put, GetWait, Put, GetWait).Holding(0, 1).Add(Borrower, GetWait)
}

func freeListCases(small Bag) []Case { return on(small, Juggling()) }

// In a shrunk pool with a reserve, objects 0 and 1 are homes, 2 and 3 are the first section, and 4 starts the second.
func homeSlotsCases(small Bag) []Case {
	const mostHomes = 32
	if hasReserve := small.AtRuntime() || small.CutFrom > mostHomes; !hasReserve || small.Compact {
		return on(small, Juggling()) // which takes millions of states with one
	}
	three, four, five := small.resized(3, 0), small.resized(4, 0), small.resized(5, 0)
	return []Case{
		{three, HiddenObject(2)},
		{three, lostHint(2)},
		{three, PutBesideSearch()},
		{small, rivalSearches(1)},
		{four, TwoInASection()},
		{three, MovingGap(0, 2)},
		{three, MovingGap(2, 1)},
		{four, MovingGap(2, 3)},
		{five, MovingGap(2, 4)},
		{four, HiddenObject(3)},
		{five, HiddenObject(4)},
		{three, Fresh().Add(Borrower, Get, Get, Put, Get).Add(Borrower, Get)},
		{three, wokenBorrower(2)},
		{small, wokenBorrower(1).Add(Borrower, Get, Put)}, // whose Get may lose the hint
	}
}

// Borrowing has each goroutine get an object and put it back so many times.
func Borrowing(get Ops, rounds ...int) *Scenario {
	s := Fresh()
	for _, n := range rounds {
		s.Add(Borrower, slices.Concat(get, Put).Times(n))
	}
	return s
}

// Juggling has one goroutine hold two objects and return them in turn, so that a scan or a pop of
// the others can be overtaken.
func Juggling() *Scenario {
	return Fresh().Add(Borrower, Get, Get, Put, Get, Put).Add(Borrower, Get, Put).Add(Borrower, Get)
}

// wokenBorrower waits for an object while the pool is known to be exhausted.
func wokenBorrower(object int) *Scenario {
	return exhausted().Add(Borrower, Put).Holding(object).Add(Borrower, GetWait)
}

// CancelledBorrower has two waiters, one of which may be cancelled just as it is woken, or from any
// place in the wait queue. ending is what the holder of the one object does.
func CancelledBorrower(ending ...Ops) *Scenario {
	return Fresh().
		Add(Borrower, Get, slices.Concat(ending...)).
		Add(Borrower, GetWait.Until(1).Relieving(2)).
		Add(Borrower, GetWait.Until(2))
}

// lostHint has a Get mark an object's group as bare just after its Put, so that only a search finds it.
func lostHint(object int) *Scenario {
	return exhausted().Add(Borrower, Get, Put, Get).Holding(object).Add(Borrower, Get, Get).Add(Observer, LenAtRest)
}

// HiddenObject is the shortest way to lose a hint.
func HiddenObject(object int) *Scenario {
	return exhausted().Add(Borrower, Get, Put, Get).Holding(object).Add(Borrower, Get)
}

// rivalSearches has two scans set the watches while a Put clears them.
func rivalSearches(object int) *Scenario {
	return exhausted().Add(Borrower, Put).Holding(object).Add(Borrower, Get).Add(Borrower, Get)
}

// PutBesideSearch ends with Len, which skips a section that is taken to be exhausted.
func PutBesideSearch() *Scenario {
	return exhausted().Add(Borrower, Put).Holding(2).Add(Borrower, Get).Add(Observer, LenAtRest)
}

// TwoInASection lets a search win one object of a section that was exhausted, and leave the other.
func TwoInASection() *Scenario {
	return exhausted().Add(Borrower, Get, Put, Put).Holding(2, 3).Add(Borrower, Get).Add(Observer, LenAtRest)
}

// MovingGap frees an object behind a scan, and then takes one that was free ahead of it.
func MovingGap(behind, ahead int) *Scenario {
	return exhausted().Add(Borrower, Put, Put, Get).Holding(behind, ahead).Add(Borrower, Get, Get)
}
