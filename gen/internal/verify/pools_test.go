package verify_test

import (
	"strings"
	"testing"

	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/internal/plan"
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

var closingPool = homeSlots.calls(plan.Get | plan.GetWait | plan.Put | plan.Close)

var poolMutants = []mutant{
	{
		name: "closing a pool: a Get goes on", bag: closingPool, want: notLinearizable,
		edit:     never(`b\.queue\.closed\.Load\(\)`).In("Get"),
		scenario: GetBesideClose(),
	},
	{
		name: "closing a pool: an unused object is destroyed", bag: closingPool, want: notLinearizable,
		edit:     replace(`; s\.wasLent \{`, "; true {").In("retire"),
		scenario: GetBesideClose(),
	},
	{
		name: "closing a pool: parked calls sleep on", bag: closingPool.capacity(1), want: lostWakeUp,
		edit:     drop(`b\.queue\.wake\(\)`).In("Close"),
		scenario: ParkedBehindClose(),
	},
	{
		name: "closing a pool: a wait stays behind Close", bag: closingPool.capacity(1), want: lostWakeUp,
		edit:     never(`!isFirst`),
		scenario: ParkedBehindClose(),
	},
	{
		name: "closing a pool: the last object wakes no other Close", bag: closingPool.capacity(1), want: lostWakeUp,
		edit:     drop(`b\.queue\.wake\(\)`).In("retire"),
		scenario: RivalCloses(),
	},
	{
		name: "closing a pool: done before the object is destroyed", bag: closingPool.capacity(1), want: racy,
		edit:     replace(`defer func`, "func").In("retire"),
		scenario: RivalCloses(),
	},
	{
		name: "a pool's waiter: a cancelled one drops what it was served", bag: freeList, want: notLinearizable,
		edit:     never(`\*x != nil`).In("wait"),
		scenario: ServedOrCancelled(), slow: true,
	},
	{
		name: "a pool's waiter: a served one is not woken", bag: freeList, want: lostWakeUp,
		edit:     drop(`w\.wake\(\)`).In("serve"),
		scenario: ServedInTurn(),
	},
	{
		name: "homes: all in use are taken for all", bag: homeSlots, want: notLinearizable,
		edit:     always(`used == bagCapacity`),
		scenario: Borrowing(Get, 1, 1, 1),
	},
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
		edit:     replace(`s\*bagSectionSize < inUse`, "s < 1 && inUse > 0").In("search"),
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
		keys: []string{
			`\.search: (if i >= used \{ #2|if b\.widen|return &b\.slots\[used)`, `\.spread: (if .* #2|return &b)`, `^Bag\.widen: `,
			`^Bag\.wait: return nil$`,
		},
		isFor:  func(s spec) bool { return s.Capacity == 1 },
		reason: "a pool of one has no second object to look at, or to serve a waiter with",
	},
	{
		keys:   []string{`\.hasPlenty: if plenty > bagPlenty \{$`},
		isFor:  anyBag,
		reason: "no scenario has so many objects",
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
