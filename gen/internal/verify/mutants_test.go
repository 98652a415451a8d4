package verify

import (
	"maps"
	"slices"
	"testing"

	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/templates"
)

// A mutant lacks one step that a proof leans on.
type mutant struct {
	spec     spec
	edit     edit
	scenario *scenario
	want     string // the start of a counterexample
}

func without(step string) edit { return edit{step + `.*`, ""} }

// swapped exchanges two steps, given that the first comes first.
func swapped(first, second string) edit {
	return edit{`(?s)(` + first + `[^\n]*)(.*?)(` + second + `[^\n]*)`, "$3$2$1"}
}

const (
	notLinearizable = "Not linearizable"
	notStrong       = "Not strongly linearizable"
	racy            = "Not race-free"
	notLockFree     = "Not lock-free"

	lostWakeUp = "A wake-up is lost"

	slotHazard = `s\.hazard\.Store\(a \+ 1\)`
	resetUsed  = `s\.resetUsed\(\)`
)

var waits = waiting(templates.Bag(blocks))

// twoBorrowersWait needs a pool of two. Each waiter keeps what it gets.
func twoBorrowersWait() *scenario {
	return new(scenario).add(borrower, bare(get), bare(get), bare(put), bare(put)).add(borrower, bare(getWait)).add(borrower, bare(getWait))
}

var (
	noClear   = edit{`\S+\.watch\.Store\(0\)`, ""}
	sameToken = edit{`b\.tokens\.Add\(1\)`, "1"}
	noTag     = edit{`>>bagIndexBits\+1\)`, ">>bagIndexBits)"}
)

// TestKnownVerdicts has two more: the second read of the directory, and TakeDone before EMPTY.
var mutants = map[string]mutant{
	"blocks: no hazard":                  {blocks, without(`s\.hazard\.Store`), polling(1, 5, 3, 1), racy},
	"blocks: hazard after the re-read":   {blocks, edit{`(s\.hazard\.Store.*)\n.*\n(.*== entry \{)`, "$2\n$1"}, polling(1, 5, 3, 1), racy},
	"blocks: no reset":                   {blocks, edit{`(\S+) = bagBlock\{\}`, "_ = &$1"}, polling(1, 5, 5), notLinearizable},
	"blocks: ready before the item":      {blocks, swapped(`cell\.item = x`, `atomic\.StoreUint32\(&cell\.ready`), polling(1, 1, 1), racy},
	"blocks: a Take that spins":          {blocks, edit{`if (atomic\.LoadUint32\(&cell\.ready\) == 0) \{`, "for $1 {}; if false {"}, polling(1, 1, 1), notLockFree},
	"blocks: Len has no hazard":          {bagOf(templates.Auto, 1).block(1), edit{`s\.bag\.meter\.hazard\.Load\(\)`, "uint32(0)"}, polling(1, 4, 3).add(observer, bare(length)), racy},
	"blocks: a batch is published first": {blocks.block(2), edit{`(?s)(for i := 1; i < len\(run\).*?\})(.*?ready, 1\))`, "$2\n$1"}, batching(templates.Bag(blocks))[0], racy},

	"waiting: no try after hanging the bell": {blocks, edit{`if !try\(\) \{`, "if true {"}, twoWaiters(single(insert), single(insert)), lostWakeUp},
	"waiting: a batch wakes one":             {blocks.block(2), edit{`wakeConsumers\(len\(run\)\)`, "wakeConsumers(1)"}, twoWaiters(batch(insertMany, 2)), lostWakeUp},
	"waiting: a Take wakes nobody":           {blocks, without(`b\.wakeProducer\(0\)`), waits[0], lostWakeUp},
	"waiting: a ring is not passed on":       {blocks, without(`b\.wakeConsumers\(1\) // `), waits[5], lostWakeUp},
	"closing: Release wakes nobody":          {blocks, edit{`if b\.closing\.Load\(\) && `, "if false && "}, waits[1], lostWakeUp},
	"closing: asked after the Take":          {blocks, swapped(`closed := s\.bag`, `x, ok = c\.Take\(\)`), waits[1], notLinearizable},
	"closing: a claim does not look again":   {blocks, edit{`if b\.closing\.Load\(\) \{\s+p\.Release`, "if false { p.Release"}, waits[2], notLinearizable},

	"closing: the latch is read last": {blocks, edit{`(?s)if b\.closedForGood\.Load\(\) \{.*?\}(.*?)return false`, "${1}return b.closedForGood.Load()"}, watchedClose(), notStrong},
	"closing: no latch":               {blocks, without(`b\.closedForGood\.Store`), lateClaim(), notLinearizable},

	"ring: the stamp before the item": {ring, edit{`(cell\.item = x)\s+(cell\.stamp.*)`, "$2;$1"}, polling(1, 1, 1), racy},
	"ring: head before the item":      {ring, edit{`(x = cell\.item)\s+(b\.head.*)`, "$2;$1"}, polling(1, 3, 1), racy},
	"ring: a short batch looks once":  {ring, edit{`s\.findItem\(at\); b`, "n == 0 && s.findItem(at); b"}, mixing(), notLinearizable},
	"ring: batchEnd after the stamp": {ring, edit{`(?s)s\.limit = b\.batchEnd\.Load\(\)\s*return at < s\.limit [^\n]*`,
		"ok := cell.stamp.Load() == at+1; s.limit = b.batchEnd.Load(); return ok || at < s.limit"}, mixing(), notStrong},

	"lanes: no watch":             {lanes, noClear, polling(2, 1, 1, 1), notStrong},
	"lanes: a token used twice":   {lanes, sameToken, polling(2, 1, 1, 2), notStrong},
	"lanes: wakes the wrong lane": {lanes, edit{`wakeProducer\(int\((s\.)?lane\)\)`, "wakeProducer(0)"}, secondProducerParks(), lostWakeUp},

	"home slots: no watch":           {homeSlots, noClear, juggling(), notLinearizable},
	"home slots: a token used twice": {homeSlots, sameToken, juggling(), notLinearizable},
	"free list: no tag":              {freeList, noTag, juggling(), notLinearizable},

	"Figure 2: no Done":                {figure2, noClear, polling(2, 1, 1), notStrong},
	"Figure 2: Done before the item":   {figure2, edit{`(?s)(atomic\.StoreUint32\(&cell\.ready, 1\))(.*?\})`, "$2;$1"}, polling(2, 1, 1), notStrong},
	"Figure 2: forgets a hole":         {figure2, without(`s\.holeCount\+\+`), polling(2, 1, 2), notLinearizable},
	"Figure 2: drops a hole's segment": {figure2.block(1), edit{`hasHole \|\| next`, "hasHole && false || next"}, polling(2, 1, 2), notLinearizable},

	"Figure 3: no hazard":              {figure3, without(slotHazard), polling(1, 3, 2, 1), racy},
	"Figure 3: the item stays":         {figure3, without(`atomic\.StoreUint32\(&b\.items\[s\.m\]\.present, 0`), polling(1, 3, 2, 1), notLinearizable},
	"Figure 3: reset after the item":   {figure3, swapped(resetUsed, `atomic\.StoreUint32\(&b\.items\[s\.m\]\.present, 1`), polling(1, 3, 2, 1), notLinearizable},
	"Figure 4: no hazard":              {figure4, without(slotHazard), polling(1, 3, 2, 1), racy},
	"Figure 4: no Done":                {figure4, without(`b\.done\.Add`), polling(1, 3, 2, 1), notStrong},
	"Figure 4: resets hazardous flags": {figure4, edit{`s\.used\[w\] &\^ s\.hazardous\[w\]`, "s.used[w]"}, polling(1, 3, 2, 1), notLinearizable},

	"Figure 5: no hazard":               {figure5, without(slotHazard), polling(1, 3, 2, 1), racy},
	"Figure 5: no InsertDone":           {figure5, without(`b\.insertDone\.Add`), polling(1, 2, 1, 1), notLinearizable},
	"Figure 5: no TakeDone after a win": {figure5, edit{`b\.takeDone\.Add\(1\)\n`, "\n"}, polling(1, 3, 2, 1), notStrong},
	"Figure 5: reset after the item":    {figure5, swapped(resetUsed, `atomic\.StoreUint32\(&b\.items\[m\]\.present, 1`), polling(1, 3, 2, 1), notLinearizable},
}

// slowMutants take over a second each.
var slowMutants = []string{
	"blocks: hazard after the re-read",
	"blocks: Len has no hazard",
	"lanes: a token used twice",
	"lanes: wakes the wrong lane",
	"Figure 5: no TakeDone after a win",
	"Figure 5: reset after the item",
	"line: no lock",
	"reserve: a Put clears another section",
	"line: the bell is hung only once",
}

func TestMutantsAreCaught(t *testing.T) {
	all := maps.Clone(mutants)
	for _, more := range []map[string]mutant{openRingMutants, indexRingMutants, handleSelectMutants, openSelectMutants, poolMutants} {
		maps.Copy(all, more)
	}
	for name, m := range all {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source := m.spec.source(t, m.edit) // even a quick run notices an edit that matches nothing
			if slices.Contains(slowMutants, name) {
				exhaustive.Only(t)
			}
			if report := m.spec.play(t, source, m.scenario); !report.tells(m.want) {
				t.Errorf("got %s, want %q", verdicts(report), m.want)
			}
		})
	}
}

func TestDefaultScenariosCatchTheMutantsOfSelectingAndPools(t *testing.T) {
	for _, group := range []map[string]mutant{handleSelectMutants, openSelectMutants, poolMutants} {
		for name, m := range group {
			bag := m.spec.bag()
			bag.Capacity = max(bag.Capacity, bag.RealCapacity)
			trials := defaultTrials(shrink(bag, templates.TraitsOf(bag)))
			if !slices.ContainsFunc(trials, func(t trial) bool { return t.scenario.String() == m.scenario.String() }) {
				t.Errorf("%s: no default scenario is %s", name, m.scenario)
			}
		}
	}
}
