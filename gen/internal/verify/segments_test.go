package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/internal/plan"
)

// Each of its segments has one cell.
var singles = growing(anyone, anyone, 3).block(1).noSpin()

var segmentsMutants = []mutant{
	{
		name: "segments: two calls link at once", bag: singles, want: stuck,
		edit:     replace(`at\|bagLinkingBit`, "at").In("tryLink"),
		scenario: RivalLinks(),
	},
	{
		name: "segments: the extent is stored", bag: singles, want: stuck,
		edit:     replace(`b\.extent\.CompareAndSwap\(at, reach\)`, "b.extent.Store(reach)"),
		scenario: RivalLinks(),
	},
	{
		name: "segments: an Insert goes by the linking bit", bag: singles, want: stuck,
		edit:     drop(`&\^bagLinkingBit`).In("tryInsert"),
		scenario: RivalLinks(),
	},
	{
		name: "segments: the segment is read before the extent", bag: singles, want: stuck,
		edit:     replace(`(?s)(if at >= b\.extent.*?\})\s+(segment := [^\n]*)`, "$2;$1").In("tryInsert"),
		scenario: RivalLinks(),
	},
	{
		name: "segments: the extent moves before the segment", bag: singles, want: stuck,
		edit:     swapped(`b\.tailSegment\.Store`, `b\.extent\.Store`).In("tryLink"),
		scenario: RivalLinks(),
	},
	{
		name: "segments: linked before it has its start", bag: singles.consumers(1), want: notLinearizable,
		edit:     replace(`(?s)(next\.start\.Store\(at\))(.*?)(b\.tailSegment)`, "$2$1;$3"),
		scenario: Polling(2, 1, 2),
	},
	{
		name: "segments: no limit", bag: singles.capacity(1).block(2), want: notLinearizable,
		edit:     never(`at >= b\.limit\.Load\(\)`).In("tryInsert"),
		scenario: Polling(1, 3, 1),
	},
	{
		name: "segments: two Takes cross at once", bag: singles, want: stuck,
		edit:     never(`crossed >= at \|\| !b\.crossed\.CompareAndSwap\(crossed, at\)`),
		scenario: RivalCrossings(),
	},
	{
		name: "segments: a crossing is made again", bag: singles, want: stuck,
		edit:     never(`crossed >= at`),
		scenario: RivalCrossings(),
	},
	{
		name: "segments: a spare before it is unlinked", bag: singles, want: stuck,
		edit:     replace(`(?s)(segment\.next\.Store\(nil\))(.*?\})`, "$2;$1"),
		scenario: ReuseBesideTake(),
	},
	{
		name: "segments: a cell is freed before it is read", bag: singles, want: racy,
		edit:     replace(`(\*x = cell\.item)\s+(cell\.stamp.*)`, "$2;$1"),
		scenario: ReuseBesideTake(),
	},
	{
		name: "segments: a waker looks only in the head's segment", bag: singles, want: stuck,
		edit:     replace(`return segment\.endsAt\(at\) \|\|`, "return").In("hasItem"),
		scenario: ServedAcrossSegments(),
	},
	{
		name: "segments: a waker does not link", bag: singles, want: stuck,
		edit:     replace(`!closed && !b\.hasRoom\(b\.tail\.Load\(\)\)`, "!closed && b.Len() == bagCapacity"),
		scenario: RefillIntoNewSegment(singles.sized()),
	},
	{
		name: "segments: an eviction leaves its cell full", bag: singles.capacity(1), want: stuck,
		edit:     drop(`victim\.stamp\.Store\(0\)`),
		scenario: EvictorBesideTake(),
	},
}

func hasSegments(s spec) bool { return s.sized().Algorithm == plan.Segments }

var segmentsExcuses = []excuse{
	{
		keys:   []string{`\.[rR]eady: case n > N<<N-N:$`},
		isFor:  hasSegments,
		reason: "no scenario asks for two billion items",
	},
}
