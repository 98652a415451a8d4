package verify_test

import (
	"strings"
	"testing"

	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
)

// withReserve is a large default pool, shrunk to so many objects.
func withReserve(capacity int) spec {
	s := homeSlots.capacity(capacity)
	s.RealCapacity = 1024
	return s
}

const (
	clearsSection = `if section\.watch\.Load\(\) != 0 \{\s+section\.watch\.Store\(0\)\s+\}`
	clearsPool    = `if b\.watch\.Load\(\) != 0 \{\s+b\.watch\.Store\(0\)\s+\}`
)

var noTag = replace(`>>bagIndexBits\+1\)`, ">>bagIndexBits)")

var poolMutants = []mutant{
	{
		name: "home slots: no watch", bag: homeSlots, want: notLinearizable,
		edit:     noClear,
		scenario: Juggling(),
	},
	{
		name: "home slots: a token used twice", bag: homeSlots, want: notLinearizable,
		edit:     sameToken,
		scenario: Juggling(),
	},
	{
		name: "free list: no tag", bag: freeList, want: notLinearizable,
		edit:     noTag,
		scenario: Juggling(),
	},
	{
		name: "homes: a search does not wrap round", bag: homeSlots, want: notLinearizable,
		edit:     replace(`i = 0\n`, "break\n"),
		scenario: MovingGap(0, 1),
	},
	{
		name: "homes: one failure answers for good", bag: homeSlots, want: notLinearizable,
		edit:     drop(` && b\.watch\.Load\(\) == token`),
		scenario: HiddenObject(1),
	},
	{
		name: "homes: no token counts as a token", bag: homeSlots, want: notLinearizable,
		edit:     replace(`token != 0 && (b\.watch)`, "$1"),
		scenario: Borrowing(Get, 1, 1, 1),
	},
	{
		name: "reserve: the hints are trusted", bag: withReserve(3), want: notLinearizable,
		edit:     replace(`section\.isExhausted\(\)`, "true").In("search"),
		scenario: HiddenObject(2),
	},
	{
		name: "reserve: a Put leaves the section's watch", bag: withReserve(3), want: notLinearizable,
		edit:     drop(clearsSection),
		scenario: HiddenObject(2),
	},
	{
		name: "reserve: a Put leaves the pool's watch", bag: withReserve(3), want: notLinearizable,
		edit:     replace(clearsPool, "if i < bagHomes { b.watch.Store(0) }"),
		scenario: HiddenObject(2),
	},
	{
		name: "reserve: the section is cleared too soon", bag: withReserve(3), want: notLinearizable,
		edit:     replace(`(?s)(if atomic\.SwapUint32\(&b\.out\[j\], 0\).*?\})(.*?`+clearsSection+`)`, "$2\n$1"),
		scenario: PutBesideSearch(),
	},
	{
		name: "reserve: the pool's watch first, and no hint", bag: withReserve(3), want: notLinearizable,
		edit: replace(
			`(?s)(`+clearsSection+`)(.*?)(`+clearsPool+`)`,
			"b.watch.Store(0);${1}};if i < bagHomes {$3}",
		),
		scenario: HiddenObject(2),
	},
	{
		name: "reserve: the token is left after the scan", bag: withReserve(3), want: notLinearizable,
		edit: replace(
			`(?s)section\.watch\.Store\(token\)(.*?)(section\.exhausted\.Store)`,
			"${1}section.watch.Store(token);$2",
		),
		scenario: PutBesideSearch(),
	},
	{
		name: "reserve: a section's token is used twice", bag: withReserve(4), want: notLinearizable,
		edit:     replace(`token = b\.tokens\.Add\(1\)`, "token = 1"),
		scenario: TwoInASection(),
	},
	{
		name: "reserve: no token counts as a token", bag: withReserve(3), want: notLinearizable,
		edit:     replace(`token != 0 && (section\.watch)`, "$1"),
		scenario: HiddenObject(2),
	},
	{
		name: "reserve: one failure answers for good", bag: withReserve(3), want: notLinearizable,
		edit:     drop(` && section\.watch\.Load\(\) == token`),
		scenario: HiddenObject(2),
	},
	{
		name: "reserve: a flag is not contested", bag: withReserve(3), want: notLinearizable,
		edit:     replace(`atomic\.SwapUint32\(&b\.out\[j\], 1\) == 0`, "atomic.SwapUint32(&b.out[j], 1) >= 0"),
		scenario: HiddenObject(2),
	},
	{
		name: "reserve: a search reads one section", bag: withReserve(5), want: notLinearizable,
		edit:     replace(`range b\.sections`, "range b.sections[:1]").In("search"),
		scenario: HiddenObject(4),
	},
	{
		name: "reserve: a search reads one group", bag: withReserve(4), want: notLinearizable,
		edit:     replace(`\+bagSectionSize &&`, "+bagGroupSize &&").In("search"),
		scenario: HiddenObject(3),
	},
	{
		name: "reserve: a Put clears another section", bag: withReserve(5), want: notLinearizable, slow: true,
		edit:     replace(`&b\.sections\[j/.*\]\n`, "&b.sections[0]\n"),
		scenario: HiddenObject(4),
	},
}

var poolExcuses = []excuse{
	{
		keys:   []string{`^bagStartingPoint: `},
		isFor:  anyBag,
		reason: "the checker tries every starting point, in place of the hash",
	},
	{
		keys:   []string{`\.search: if i >= bagHomes \{ #2`},
		isFor:  func(s spec) bool { return s.Capacity == 1 },
		reason: "a scan of one home does not wrap",
	},
}

// Exactness must not lean on the hints at all.
func TestAPoolWhoseHintsAreAllLostIsExact(t *testing.T) {
	t.Parallel()
	s := withReserve(3)
	report := s.play(t, s.source(t, drop(`b\.hint\(j\)`)), HiddenObject(2))
	if verdicts(report) != allHold {
		t.Error(report)
	}
}

func TestALostHintIsReached(t *testing.T) {
	t.Parallel()
	s := withReserve(3)
	loud := replace(`b\.hint\(j\)`, `panic("found by the search")`).In("search")
	report := s.play(t, s.source(t, loud), HiddenObject(2))
	if !strings.Contains(report.String(), "panic: found by the search") {
		t.Error(report)
	}
}
