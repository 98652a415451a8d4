package verify_test

import (
	"testing"

	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/internal/exhaustive"
)

// These are too long for the default scenarios.
func TestLongerRunsOfBlocks(t *testing.T) {
	exhaustive.Only(t)
	for name, row := range map[string]struct {
		capacity int
		scenario *Scenario
	}{
		"single calls reuse a block":  {2, Polling(1, 7, 5, 1)},
		"two consumers share a block": {2, Polling(1, 5, 3, 2)},
		"consumers overtake":          {3, Polling(1, 5, 3, 3)},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := blocks.capacity(row.capacity).block(2)
			s.RealCapacity = 1024
			if r := s.play(t, s.source(t), row.scenario); verdicts(r) != allHold {
				t.Error(r)
			}
		})
	}
}

// Waiting is written once for every algorithm, so its longer scenarios run on the quickest.
func TestLongerWaits(t *testing.T) {
	tight := blocks.capacity(1)
	producer := func(ops ...Ops) *Scenario { return Fresh().Add(Producer, ops...) }
	for _, row := range []struct {
		name     string
		bag      spec
		scenario *Scenario
		slow     bool
	}{
		{name: "two items wake two", bag: blocks, scenario: TwoWaiters(Insert, Insert)},
		{name: "an item, then closing", bag: blocks, scenario: TwoWaiters(Insert, CloseHandle), slow: true},
		{name: "a batch wakes two", bag: blocks.block(2), scenario: TwoWaiters(InsertMany(2))},
		{name: "both sides park", bag: tight, scenario: TwoWaiters(InsertWait, InsertWait), slow: true},
		{name: "two Puts wake two", bag: freeList, scenario: twoBorrowersWait()},
		{
			name: "parking again", bag: tight,
			scenario: producer(InsertWait.Times(3), CloseHandle).Add(Consumer, TakeWait.Times(4)),
		},
		{
			name: "a batch makes room", bag: blocks,
			scenario: producer(InsertWait.Times(3)).Add(Consumer, TakeWait, TakeMany(2)),
		},
		{
			name: "a cancelled producer", bag: tight,
			scenario: producer(Insert, InsertWait.Until(1)).Add(Consumer, Take, Take).Add(Observer, Cancel(1)),
		},
		{
			name: "two producers park", bag: indexed.capacity(1),
			scenario: producer(InsertWait).Add(Producer, InsertWait).Add(Consumer, TakeWait),
		},
		{
			name: "a new claim parks", bag: tight,
			scenario: producer(InsertWait.Times(2)).Add(Consumer, TakeWait, Reclaim, TakeWait),
		},
	} {
		t.Run(row.name, func(t *testing.T) {
			if row.slow {
				exhaustive.Only(t)
			}
			t.Parallel()
			if r := row.bag.play(t, row.bag.source(t), row.scenario); verdicts(r) != allHold {
				t.Error(r)
			}
		})
	}
}
