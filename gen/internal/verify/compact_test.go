package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
)

var (
	compactRing     = ring.compact()
	compactOpen     = anyToAny.compact().capacity(1)
	compactPool     = homeSlots.compact()
	direct          = anyToAny.calls(polling)
	compactAnyToOne = anyToOne.calls(polling).compact()
)

var compactExcuses = []excuse{
	{
		keys:   []string{`^bagIdle: `},
		isFor:  func(s spec) bool { return s.Compact },
		reason: "only a wait idles, and a shrunk one yields at once",
	},
}

// compactMutants are for the forms that compact and methods select.
var compactMutants = []mutant{
	{
		name: "compact ring: the tail before the item", bag: compactRing, want: racy,
		edit:     swapped(`b\.items\[\S+\] = x`, `b\.tail\.Store`).In("Insert"),
		scenario: Polling(1, 1, 1),
	},
	{
		name: "compact ring: the head before the item", bag: compactRing, want: racy,
		edit:     swapped(`x = b\.items`, `b\.head\.Store`).In("Take"),
		scenario: Polling(1, 3, 1),
	},
	{
		name: "compact ring: full one item late", bag: compactRing, want: notLinearizable,
		edit:     replace(`b\.head\.Load\(\)\+bagCapacity`, "$0+1").In("Insert"),
		scenario: Stocked(2).Add(Producer, Insert),
	},
	{
		name: "compact ring: Len reads the tail again", bag: compactRing, want: notLinearizable,
		edit:     replace(`return int\(n\)`, "return int(b.tail.Load() - oldest)").In("Len"),
		scenario: Polling(1, 3, 1).Add(Observer, Len),
	},
	{
		name: "direct: full without the head", bag: direct, want: notLinearizable,
		edit:     always(`atomic\.LoadUint64\(&b\.head\)\+bagLap == at`),
		scenario: stalledTake,
	},
	{
		name: "direct: empty without the tail", bag: direct, want: notLinearizable,
		edit:     always(`atomic\.LoadUint64\(&b\.tail\) == at`),
		scenario: stalledInsert,
	},
	{
		name: "one loop: a lost race counts as full", bag: compactAnyToOne, want: notLinearizable,
		edit:     always(`atomic\.LoadUint64\(&b\.head\)\+bagLap == at`),
		scenario: stalledInsert,
	},
	{
		name: "one loop: empty reads the tail first", bag: direct.compact(), want: notLinearizable,
		edit: replace(
			`at := (atomic\.LoadUint64\(&b\.head\)); (atomic\.LoadUint64\(&b\.tail\)) == at`,
			"at := $2; $1 == at",
		),
		scenario: Stocked(1).Add(Producer, Insert, Insert).Add(Consumer, Take).Add(Consumer, Take, Take),
	},
	{
		name: "compact queue: no look after a consumer parks", bag: compactOpen, want: lostWakeUp,
		edit:     never(`b\.hasItem\(b\.head\.Load\(\)\)`).In("TakeWait"),
		scenario: RivalHandOffs(),
	},
	{
		name: "compact queue: no look after a producer parks", bag: compactOpen, want: lostWakeUp,
		edit:     never(`b\.hasRoom\(b\.tail\.Load\(\)\)`).In("InsertWait"),
		scenario: Stocked(1).Add(Producer, InsertWait).Add(Consumer, Take),
	},
	{
		name: "compact pool: no watch", bag: compactPool, want: notStrong,
		edit:     noClear,
		scenario: Juggling(),
	},
	{
		name: "compact pool: a token used twice", bag: compactPool, want: notStrong,
		edit:     sameToken,
		scenario: Juggling(),
	},
}
