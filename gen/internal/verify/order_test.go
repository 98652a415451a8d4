package verify_test

import (
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/report"
)

// Each producer inserts one item, so only the order across producers can reject a stack.
func checkStack(t *testing.T, s spec) *report.Report {
	t.Helper()
	return s.poll(t, testdata(t, "stack.go"), 1, 2)
}

func TestOneOrderRejectsAStack(t *testing.T) {
	r := checkStack(t, anyToAny)
	if verdicts(r) != "yes yes NO NO" || r.Verdict(check.OneOrder) != check.Broken || !r.BreaksPromise() {
		t.Error(r)
	}
}

func TestAStackStillPassesForTheIndexRingsSpec(t *testing.T) {
	r := checkStack(t, indexed)
	if verdicts(r) != allHold || r.BreaksPromise() || !r.Complete {
		t.Error(r)
	}
	if r.Verdict(check.OneOrder) != check.Broken || !outOfOrder.isIn(r) {
		t.Error(r)
	}
}

func TestOneOrderDoesNotAskForStrongLinearizability(t *testing.T) {
	r := indexed.poll(t, testdata(t, "li_queue.go"), 1, 1)
	if verdicts(r) != onlyLinearizable || r.Verdict(check.OneOrder) != check.Holds {
		t.Error(r)
	}
}
