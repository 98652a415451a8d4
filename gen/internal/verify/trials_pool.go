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
	return []trial{
		{small, borrowing(get, 1, 1, 1)},
		{small, juggling()},
		{small, new(scenario).add(borrower, bare(get), bare(get), bare(put)).add(borrower, bare(get)).add(observer, bare(length)).add(observer, bare(finalLength))},
		{tight, borrowing(getWait, 3, 1)},
		{tight, cancelledBorrower(bare(put), cancelFirst)},
		{tight, cancelledBorrower(cancelFirst, bare(put))},
	}
}

// cancelledBorrower has two waiters, one of which may be cancelled just as it is woken, or from any
// place in the line. ending is what the holder of the one object does.
func cancelledBorrower(ending ...op) *scenario {
	return new(scenario).
		add(borrower, append([]op{bare(get)}, ending...)...).
		add(borrower, op{kind: getWait, context: 1, relieves: 2}).
		add(borrower, op{kind: getWait, context: 2})
}
