package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
)

var noSecondRead = replace(`if \S+directory\[.*\]\.Load\(\) == entry`, "if true")

// blocksMutants are for blocks and lanes. TestKnownVerdicts has noSecondRead.
var blocksMutants = []mutant{
	{
		name: "blocks: no hazard", bag: blocks, want: racy,
		edit:     dropLine(`s\.hazard\.Store`),
		scenario: Polling(1, 5, 3, 1),
	},
	{
		name: "blocks: hazard after the re-read", bag: blocks, want: racy, slow: true,
		edit:     replace(`(s\.hazard\.Store.*)\n(.*== entry \{)`, "$2\n$1"),
		scenario: Polling(1, 5, 3, 1),
	},
	{
		name: "blocks: no reset", bag: blocks, want: notLinearizable,
		edit:     replace(`(\S+) = bagBlock\{\}`, "_ = &$1"),
		scenario: Polling(1, 5, 5),
	},
	{
		name: "blocks: ready before the item", bag: blocks, want: racy,
		edit:     swapped(`cell\.item = x`, `atomic\.StoreUint32\(&cell\.ready`),
		scenario: Polling(1, 1, 1),
	},
	{
		name: "blocks: a Take that spins", bag: blocks, want: notLockFree,
		edit:     replace(`if (atomic\.LoadUint32\(&cell\.ready\) == 0) \{`, "for $1 {}; if false {"),
		scenario: Polling(1, 1, 1),
	},
	{
		name: "blocks: Len has no hazard", bag: blocks.capacity(1), want: racy, slow: true,
		edit:     replace(`s\.bag\.meter\.hazard\.Load\(\)`, "uint32(0)"),
		scenario: Polling(1, 4, 3).Add(Observer, Len),
	},
	{
		name: "blocks: a batch is published first", bag: blocks.block(2), want: racy,
		edit:     replace(`(?s)(for i := 1; i < len\(run\).*?\})(.*?ready, 1\))`, "$2\n$1"),
		scenario: RacedBatch(blocks.sized()),
	},
	{
		name: "lanes: no watch", bag: lanes, want: notStrong,
		edit:     noClear,
		scenario: Polling(2, 1, 1, 1),
	},
	{
		name: "lanes: a token used twice", bag: lanes, want: notStrong, slow: true,
		edit:     sameToken,
		scenario: Polling(2, 1, 1, 2),
	},
	{
		name: "lanes: wakes the wrong lane", bag: lanes, want: lostWakeUp, slow: true,
		edit:     replace(`wakeProducer\(int\((s\.)?lane\)\)`, "wakeProducer(0)"),
		scenario: SecondProducerParks(),
	},
}

var blocksLayoutMutants = []layoutMutant{
	{
		name: "skipTaken's binary search skips untaken items", layout: "blocks", want: notLinearizable,
		edit:  replace(`(if last\+step < s\.end) && .* \{`, "$1 {"),
		among: isTour,
	},
	{
		name: "skipTaken's binary search goes one too far", layout: "blocks", want: notLinearizable,
		edit:  replace(`(if last\+step < s\.end && .*\s+last \+= step)`, "$1 + 1"),
		among: isTour,
	},
	{
		name: "pinNext's search jumps too far", layout: "blocks", want: notLinearizable,
		edit:  replace(`number \+= step`, "number += step + 1").In("pinNext"),
		among: isTour,
	},
	{
		name: "pinNext's first jump is too far", layout: "blocks", want: notLinearizable,
		edit:  replace(`(\(lap-want-1\)\*bagDirectorySize) \+ 1`, "$1 + 2"),
		among: isTour,
	},
}

var blocksExcuses = []excuse{
	{
		keys:   []string{`^bagCursor\.search: s\.skipTaken`, `^bagCursor\.peek: for .* #3`},
		isFor:  oneConsumer,
		reason: "the only consumer of a lane meets no taken item",
	},
}
