package verify_test

import (
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/internal/edit"
)

func TestLocksUnderTheOpenRingsPromises(t *testing.T) {
	withMutex := func(source []byte) []byte {
		return edit.Apply(t, source,
			edit.Text(`"sync/atomic"`, `"sync"`),
			edit.Text("atomic.Bool", "sync.Mutex"),
			replace(`for b\.busy\.Swap\(true\) \{\s*\}`, "b.busy.Lock()"),
			edit.Text("Store(false)", "Unlock()"),
		)
	}
	const pollForFirstItem = "for b.items == nil { b.busy.Store(false); b.lock() }" // only that, so that the drain ends
	locked := testdata(t, "locked_queue.go")
	kept := edit.Apply(t, locked, dropLine(`defer b\.busy`).In("Insert"))
	polling := edit.Apply(t, locked, replace(`b\.lock\(\)`, "$0\n"+pollForFirstItem).In("Take"))
	for name, row := range map[string]struct {
		source     []byte
		neverStuck check.Verdict
	}{
		"a spin lock":                    {locked, check.Holds},
		"a mutex":                        {withMutex(locked), check.Holds},
		"a spin lock that is kept":       {kept, check.Broken},
		"a mutex that is kept":           {withMutex(kept), check.Broken},
		"polling can starve a spin lock": {polling, check.Broken},
		"polling cannot starve a mutex":  {withMutex(polling), check.Holds},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := anyToAny.poll(t, row.source, 1, 1)
			if verdicts(r) != allButLockFree || r.Verdict(check.NeverStuck) != row.neverStuck {
				t.Error(r)
			}
			if r.BreaksPromise() != (row.neverStuck == check.Broken) {
				t.Error(r)
			}
		})
	}
}

func TestALockedInsertWaits(t *testing.T) {
	r := anyToOne.poll(t, testdata(t, "locked_queue.go"), 1, 1)
	if r.Verdict(check.NeverStuck) != check.Holds || !insertWaits.isIn(r) || !r.BreaksPromise() {
		t.Error(r)
	}
}
