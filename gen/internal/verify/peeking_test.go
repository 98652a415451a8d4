package verify_test

import (
	"testing"

	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/plan"
)

var (
	peekingRing  = ring.noSpin().calls(polling | plan.Peek)
	peekingIndex = indexed.consumers(1).noSpin().calls(polling | plan.Peek)
)

var peekingMutants = []mutant{
	{
		name: "peeking: the ring shows an item beyond the tail", bag: peekingRing, want: racy,
		edit:     never(`!s\.hasItem\(at\)`).In("Peek"),
		scenario: PeekingAhead(),
	},
	{
		name: "peeking: the ring moves its head", bag: peekingRing, want: notLinearizable,
		edit:     replace(`return b\.items`, "defer b.head.Store(at + 1); $0").In("Peek"),
		scenario: PeekingAhead(),
	},
	{
		name: "peeking: the index ring takes a position for a cell", bag: peekingIndex, want: notLinearizable,
		edit:     replace(`i := .*`, "i := s.position").In("Peek"),
		scenario: PeekBesideTwoInserts(),
	},
}

func TestPeekKeepsItsPromises(t *testing.T) {
	for _, name := range exhaustive.Rows([]string{"ring, with laps, on cas"},
		"ring, compact", "ring, of large items", "index ring, to one", "open ring, any to one, gaps", "open ring, two to one",
		"open ring, compact, any to one", "segments, to one", "segments, compact, to one",
	) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			layouts[name].allCalls().checkCall(t, model.Peek)
		})
	}
}
