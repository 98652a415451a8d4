package verify

import (
	"slices"
	"strings"
	"testing"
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

var poolMutants = map[string]mutant{
	"homes: a search does not wrap round": {homeSlots, edit{`i = 0\n`, "break\n"}, movingGap(0, 1), notLinearizable},
	"homes: one failure answers for good": {homeSlots, edit{` && b\.watch\.Load\(\) == token`, ""}, hiddenObject(1), notLinearizable},
	"homes: no token counts as a token":   {homeSlots, edit{`token != 0 && (b\.watch)`, "$1"}, borrowing(get, 1, 1, 1), notLinearizable},

	"reserve: the hints are trusted":               {withReserve(3), within("search", edit{`section\.isExhausted\(\)`, "true"}), hiddenObject(2), notLinearizable},
	"reserve: a Put leaves the section's watch":    {withReserve(3), edit{clearsSection, ""}, hiddenObject(2), notLinearizable},
	"reserve: a Put leaves the pool's watch":       {withReserve(3), edit{clearsPool, "if i < bagHomes { b.watch.Store(0) }"}, hiddenObject(2), notLinearizable},
	"reserve: the section is cleared too soon":     {withReserve(3), edit{`(?s)(if atomic\.SwapUint32\(&b\.out\[j\], 0\).*?\})(.*?` + clearsSection + `)`, "$2\n$1"}, putBesideSearch(), notLinearizable},
	"reserve: the pool's watch first, and no hint": {withReserve(3), edit{`(?s)(` + clearsSection + `)(.*?)(` + clearsPool + `)`, "b.watch.Store(0);${1}};if i < bagHomes {$3}"}, hiddenObject(2), notLinearizable},
	"reserve: the token is left after the scan":    {withReserve(3), edit{`(?s)section\.watch\.Store\(token\)(.*?)(section\.exhausted\.Store)`, "${1}section.watch.Store(token);$2"}, putBesideSearch(), notLinearizable},
	"reserve: a section's token is used twice":     {withReserve(4), edit{`token = b\.tokens\.Add\(1\)`, "token = 1"}, twoInASection(), notLinearizable},
	"reserve: no token counts as a token":          {withReserve(3), edit{`token != 0 && (section\.watch)`, "$1"}, hiddenObject(2), notLinearizable},
	"reserve: one failure answers for good":        {withReserve(3), edit{` && section\.watch\.Load\(\) == token`, ""}, hiddenObject(2), notLinearizable},
	"reserve: a flag is not contested":             {withReserve(3), edit{`atomic\.SwapUint32\(&b\.out\[j\], 1\) == 0`, "atomic.SwapUint32(&b.out[j], 1) >= 0"}, hiddenObject(2), notLinearizable},
	"reserve: a search reads one section":          {withReserve(5), within("search", edit{`range b\.sections`, "range b.sections[:1]"}), hiddenObject(4), notLinearizable},
	"reserve: a search reads one group":            {withReserve(4), within("search", edit{`\+bagGroups\*bagGroup &&`, "+bagGroup &&"}), hiddenObject(3), notLinearizable},
	"reserve: a Put clears another section":        {withReserve(5), edit{`&b\.sections\[j/.*\]\n`, "&b.sections[0]\n"}, hiddenObject(4), notLinearizable},
}

// Exactness must not lean on the hints at all.
func TestAPoolWhoseHintsAreAllLostIsExact(t *testing.T) {
	t.Parallel()
	s := withReserve(3)
	report := s.play(t, s.source(t, edit{`b\.hint\(j\)`, ""}), hiddenObject(2))
	if verdicts(report) != allHold {
		t.Error(report)
	}
}

func TestALostHintIsReached(t *testing.T) {
	t.Parallel()
	s := withReserve(3)
	report := s.play(t, s.source(t, edit{`b\.hint\(j\) // the hints had lost.*`, `panic("found by the search")`}), hiddenObject(2))
	if !slices.ContainsFunc(report.Counterexamples, func(story string) bool { return strings.Contains(story, "panic: found by the search") }) {
		t.Error(report)
	}
}
