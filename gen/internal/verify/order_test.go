package verify

import (
	"strings"
	"testing"
)

// Each producer inserts one item, so only the order across producers can reject a stack.
func checkStack(t *testing.T, s spec) *Report {
	t.Helper()
	return s.check(t, Options{Source: testdata(t, "stack.go"), Inserts: 1, Takes: []int{2}})
}

func TestOneOrderRejectsAStack(t *testing.T) {
	report := checkStack(t, anyToAny)
	if verdicts(report) != "yes yes NO NO" || *report.OneOrder != Broken || !report.BreaksPromise() {
		t.Error(report)
	}
}

func TestAStackStillPassesForTheIndexRingsSpec(t *testing.T) {
	report := checkStack(t, indexed)
	if verdicts(report) != allHold || *report.OneOrder != Broken || report.BreaksPromise() || !report.Complete {
		t.Fatal(report)
	}
	if !strings.HasPrefix(report.Counterexamples[0], "Not oldest first across producers") {
		t.Error(report)
	}
}

func TestOneOrderDoesNotAskForStrongLinearizability(t *testing.T) {
	report := indexed.check(t, Options{Source: testdata(t, "li_queue.go"), Inserts: 1, Takes: []int{1}})
	if verdicts(report) != onlyLinearizable || *report.OneOrder != Holds {
		t.Error(report)
	}
}
