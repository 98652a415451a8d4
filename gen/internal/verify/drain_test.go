package verify_test

import (
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify"
	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/report"
	"github.com/baggen-go/baggen/internal/edit"
)

// With one Take for two Inserts, only the drain can miss the second item.
func TestTheDrainFindsALostItem(t *testing.T) {
	blindPush := replace(`(\S+)\.CompareAndSwap\(\w+, (&node.*)\) \{`, "$1.Store($2); true {")
	lossy := edit.Apply(t, testdata(t, "stack.go"), blindPush)
	if r := indexed.poll(t, lossy, 1, 1); !notLinearizable.isIn(r) {
		t.Error(r)
	}
}

func TestTheDrainFindsALostObject(t *testing.T) {
	lossy := freeList.source(t, replace(`\{`, "{ if true { return }").In("Put"))
	if r := freeList.check(t, verify.Options{Source: lossy, Takes: []int{1}}); !notLinearizable.isIn(r) {
		t.Error(r)
	}
}

// The queue counts its Takes in an array that has room for only those that the flags ask for.
func TestTheDrainMayOutrunAFilesArrays(t *testing.T) {
	counting := func(takes string) *report.Report {
		counter := replace(`func .*\{`, "var calls ["+takes+"]bool\nvar n int\n$0 calls[n] = true; n++").In("Take")
		return figure2.producers(1).poll(t, edit.Apply(t, testdata(t, "li_queue.go"), counter), 3, 2)
	}
	if r := counting("2"); verdicts(r) != allHold || !strings.Contains(r.String(), "ran off the end of an array") {
		t.Error(r)
	}
	if r := counting("1"); r.Verdict(check.Linearizable) != check.Broken {
		t.Errorf("only the drain may overrun:\n%s", r)
	}
}
