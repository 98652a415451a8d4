package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
)

const (
	slotHazard = `s\.hazard\.Store\(a \+ 1\)`
	resetUsed  = `s\.resetUsed\(\)`
	takeDone   = `b\.takeDone\.Add\(1\)`
)

var (
	noTakeDoneAfterAWin = replace(takeDone+`((?s:.*)if now == seen)`, "$1").In("Take")
	noTakeDoneWhenEmpty = replace(`(if now == seen \{\s+)`+takeDone, "$1")
)

// paperMutants are for Figures 2 to 5. TestKnownVerdicts has noTakeDoneWhenEmpty.
var paperMutants = []mutant{
	{
		name: "Figure 2: no Done", bag: figure2, want: notStrong,
		edit:     noClear,
		scenario: Polling(2, 1, 1),
	},
	{
		name: "Figure 2: Done before the item", bag: figure2, want: notStrong,
		edit:     replace(`(?s)(atomic\.StoreUint32\(&cell\.ready, 1\))(.*?\})`, "$2;$1"),
		scenario: Polling(2, 1, 1),
	},
	{
		name: "Figure 2: forgets a hole", bag: figure2, want: notLinearizable,
		edit:     dropLine(`s\.holeCount\+\+`),
		scenario: Polling(2, 1, 2),
	},
	{
		name: "Figure 2: drops a hole's segment", bag: figure2.block(1), want: notLinearizable,
		edit:     replace(`hasHole \|\| next`, "hasHole && false || next"),
		scenario: Polling(2, 1, 2),
	},
	{
		name: "Figure 3: no hazard", bag: figure3, want: racy,
		edit:     dropLine(slotHazard),
		scenario: Polling(1, 3, 2, 1),
	},
	{
		name: "Figure 3: the item stays", bag: figure3, want: notLinearizable,
		edit:     dropLine(`atomic\.StoreUint32\(&b\.items\[s\.m\]\.present, 0`),
		scenario: Polling(1, 3, 2, 1),
	},
	{
		name: "Figure 3: reset after the item", bag: figure3, want: notLinearizable,
		edit:     swapped(resetUsed, `atomic\.StoreUint32\(&b\.items\[s\.m\]\.present, 1`),
		scenario: Polling(1, 3, 2, 1),
	},
	{
		name: "Figure 4: no hazard", bag: figure4, want: racy,
		edit:     dropLine(slotHazard),
		scenario: Polling(1, 3, 2, 1),
	},
	{
		name: "Figure 4: no Done", bag: figure4, want: notStrong,
		edit:     dropLine(`b\.done\.Add`),
		scenario: Polling(1, 3, 2, 1),
	},
	{
		name: "Figure 4: resets hazardous flags", bag: figure4, want: notLinearizable,
		edit:     replace(`s\.used\[w\] &\^ s\.hazardous\[w\]`, "s.used[w]"),
		scenario: Polling(1, 3, 2, 1),
	},
	{
		name: "Figure 5: no hazard", bag: figure5, want: racy,
		edit:     dropLine(slotHazard),
		scenario: Polling(1, 3, 2, 1),
	},
	{
		name: "Figure 5: no InsertDone", bag: figure5, want: notLinearizable,
		edit:     dropLine(`b\.insertDone\.Add`),
		scenario: Polling(1, 2, 1, 1),
	},
	{
		name: "Figure 5: no TakeDone after a win", bag: figure5, want: notStrong, slow: true,
		edit:     noTakeDoneAfterAWin,
		scenario: Polling(1, 3, 2, 1),
	},
	{
		name: "Figure 5: reset after the item", bag: figure5, want: notLinearizable, slow: true,
		edit:     swapped(resetUsed, `atomic\.StoreUint32\(&b\.items\[m\]\.present, 1`),
		scenario: Polling(1, 3, 2, 1),
	},
}

var paperExcuses = []excuse{
	{
		keys:   []string{`\.Take: s\.forgetHole\(hole\)$`, `\.Take: s\.cursor = segment\.first`},
		isFor:  oneConsumer,
		reason: "no rival drops a segment",
	},
	{
		keys:   []string{`\.forgetHole: s\.holes\[i\] = `},
		isFor:  oneProducer,
		reason: "one producer leaves one hole at a time",
	},
	{
		keys:   []string{`\.choose: w\+\+`},
		isFor:  func(s spec) bool { return oneConsumer(s) && s.Capacity == 1 },
		reason: "one hazard does not fill a word",
	},
}
