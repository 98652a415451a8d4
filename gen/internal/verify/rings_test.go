package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
)

// ringMutants are for the ring and the index ring.
var ringMutants = []mutant{
	{
		name: "ring: the tail before the item", bag: ring, want: racy,
		edit:     replace(`(b\.items\[\S+\] = x)\s+(b\.tail.*)`, "$2;$1"),
		scenario: Polling(1, 1, 1),
	},
	{
		name: "ring: head before the item", bag: ring, want: racy,
		edit:     replace(`(x = b\.items\[\S+\])\s+(b\.head.*)`, "$2;$1"),
		scenario: Polling(1, 3, 1),
	},
	{
		name: "ring: a short batch looks once", bag: ring, want: notLinearizable,
		edit:     replace(`at == s\.limit && !s\.hasItem\(at\)`, "at == s.limit && (n > 0 || !s.hasItem(at))").In("TakeMany"),
		scenario: Mixing(),
	},
	{
		name: "ring: a batch runs past the limit", bag: ring, want: racy,
		edit:     never(`s\.limit-at < uint64\(len\(run\)\)`).In("TakeMany"),
		scenario: Mixing(),
	},
	{
		name: "index ring: published before it is written", bag: indexed, want: racy,
		edit:     replace(`cell\.item = x\s+(if word\.CompareAndSwap.*)`, "$1 cell.item = x"),
		scenario: Polling(1, 1, 1),
	},
	{
		name: "index ring: freed before it is read", bag: indexed.capacity(1), want: racy,
		edit:     replace(`(x = cell\.item)\s+(atomic\.StoreUint32.*)`, "$2;$1"),
		scenario: Lapping().Add(Consumer, Take),
	},
	{
		name: "index ring: a cell is not contested", bag: indexed, want: racy,
		edit: replace(
			`atomic\.CompareAndSwapUint32\(&cell\.busy, 0, 1\)`,
			"atomic.SwapUint32(&cell.busy, 1) >= 0",
		),
		scenario: stalledInsert,
	},
	{
		name: "index ring: a position is not contested", bag: indexed, want: notLinearizable,
		edit:     replace(`word\.CompareAndSwap\(old, (\(bagTurnIn.*\|i)\)`, "word.Swap($1) >= 0"),
		scenario: Polling(2, 1, 2),
	},
	{
		name: "index ring: an item is not contested", bag: indexed, want: notLinearizable,
		edit:     replace(`word\.CompareAndSwap\(old, (old\+1<<bagCellBits)\)`, "word.Swap($1) >= 0"),
		scenario: Polling(1, 1, 1, 1),
	},
	{
		name: "index ring: no cells to stall with", bag: indexed.capacity(1), want: notLockFree,
		edit:     replace(`bagCells\s+= \d+`, "bagCells = 1"),
		scenario: Polling(2, 1, 1),
	},
	{
		name: "index ring: a Take keeps its cell", bag: indexed.capacity(1), want: notLockFree,
		edit:     replace(`(x = cell\.item)\s+atomic\.StoreUint32.*`, "$1"),
		scenario: Lapping(),
	},
	{
		name: "index ring: full from a stale position", bag: indexed, want: notLinearizable,
		edit:     replace(` >= (bagInsertTurn\(s\.position\))\n`, " == $1\n"),
		scenario: Polling(2, 1, 1),
	},
	{
		name: "index ring: empty from a stale position", bag: indexed, want: notStrong,
		edit:     replace(` >= (bagInsertTurn\(s\.position\)\+1)`, " == $1"),
		scenario: Polling(1, 2, 2, 1),
	},
}

var ringLayoutMutants = []layoutMutant{
	{
		name: "a panic at the wrap of a slow Take", layout: "ring, with laps, on cas", want: notLinearizable,
		edit:  replace(`s\.lap, i = at, 0`, `panic("the wrap")`).In("takeSlowly"),
		among: isTour,
	},
}
