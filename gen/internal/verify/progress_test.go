package verify

import (
	"strings"
	"testing"
)

func TestLocksUnderTheOpenRingsPromises(t *testing.T) {
	mutex := func(text string) string {
		return strings.NewReplacer(`"sync/atomic"`, `"sync"`, "atomic.Bool", "sync.Mutex", "for b.busy.Swap(true) {\n\t}", "b.busy.Lock()", "Store(false)", "Unlock()").Replace(text)
	}
	const (
		insertKeepsTheLock = "b.lock()\n\tb.items = append"
		takePolls          = "b.lock()\n\tfor b.items == nil {\n\t\tb.busy.Store(false)\n\t\tb.lock()\n\t}\n\tdefer b.busy.Store(false)\n\tif ok" // for the first item only, so that the drain ends
	)
	leaky := func(text string) string {
		return strings.Replace(text, "b.lock()\n\tdefer b.busy.Store(false)\n\tb.items = append", insertKeepsTheLock, 1)
	}
	polls := func(text string) string {
		return strings.Replace(text, "b.lock()\n\tdefer b.busy.Store(false)\n\tif ok", takePolls, 1)
	}
	locked := string(testdata(t, "locked_queue.go"))
	for name, row := range map[string]struct {
		source     string
		neverStuck Verdict
	}{
		"a spin lock":                    {locked, Holds},
		"a mutex":                        {mutex(locked), Holds},
		"a spin lock that is kept":       {leaky(locked), Broken},
		"a mutex that is kept":           {mutex(leaky(locked)), Broken},
		"polling can starve a spin lock": {polls(locked), Broken},
		"polling cannot starve a mutex":  {mutex(polls(locked)), Holds},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			report := anyToAny.check(t, Options{Source: []byte(row.source), Inserts: 1, Takes: []int{1}})
			if verdicts(report) != "NO yes yes yes" || *report.NeverStuck != row.neverStuck || report.BreaksPromise() != (row.neverStuck == Broken) {
				t.Error(report)
			}
		})
	}
}

func TestALockedInsertWaits(t *testing.T) {
	report := anyToOne.check(t, Options{Source: testdata(t, "locked_queue.go"), Inserts: 1, Takes: []int{1}})
	if *report.NeverStuck != Holds || *report.InsertNeverWaits != Broken || !report.BreaksPromise() {
		t.Error(report)
	}
}
