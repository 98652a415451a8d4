package verify_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify"
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
	"github.com/baggen-go/baggen/internal/exhaustive"
)

var (
	batchingRing = ring.noSpin().allCalls()
	batchingOpen = anyToAny.noSpin().allCalls()
)

var lingeringMutants = []mutant{
	{
		name: "lingering: a tick is kept for the next batch", bag: batchingRing, want: notLinearizable,
		edit:     drop(`s\.timer = nil`).In("TakeBatch"),
		scenario: BatchAfterBatch(InsertWait),
	},
	{
		name: "lingering: a tick is drained without waiting", bag: batchingRing, want: notLinearizable,
		edit:     replace(`s\.timer = nil`, "select { case <-s.timer.C: default: }").In("TakeBatch"),
		scenario: BatchAfterBatch(InsertWait),
	},
	{
		name: "lingering: the timer is not heard", bag: batchingRing, want: lostWakeUp,
		edit:     replace(`<-s\.timer\.C`, "<-(chan int)(nil)"),
		scenario: ExpiringBatch(),
	},
	{
		name: "lingering: it waits for too many", bag: batchingRing, want: lostWakeUp,
		edit:     replace(`count := len\(dst\) - n`, "count := len(dst)"),
		scenario: BatchAfterBatch(InsertWait),
	},
	{
		name: "lingering: it sleeps until the deadline", bag: batchingRing, want: lostWakeUp,
		edit:     replace(`c\.Ready\(count\)`, "make(chan int, count)"),
		scenario: BatchBeyondCapacity(batchingRing.sized()),
	},
	{
		name: "lingering: closing is not noticed", bag: batchingRing, want: notLockFree,
		edit:     never(`b\.isClosed\(\)`).In("TakeBatch"),
		scenario: ClosedBatch(batchingRing.sized()),
	},
	{
		name: "lingering: any wake-up ends it", bag: batchingOpen, want: notLinearizable,
		edit:     always(`b\.isClosed\(\)`).In("TakeBatch"),
		scenario: BatchBeyondCapacity(batchingOpen.sized()),
	},
	{
		name: "lingering: Figure 2 is ready for a hole", bag: figure2.allCalls(), want: notLockFree, slow: true,
		edit:     replace(`b\.hasItem\(\)`, "(b.Len() > 0)"),
		scenario: ExpiringBatch(),
	},
	{
		name: "lingering: cancelling loses the batch", bag: batchingRing, want: notLinearizable,
		edit:     replace(`isOver = true`, "return 0, ctx.Err()"),
		scenario: CancelledBatch(),
	},
}

// checkCall plays the default scenarios that make a call, and wants them to reach every branch of its method.
func (s spec) checkCall(t *testing.T, call model.Call) {
	t.Helper()
	checker := s.checker(t, verify.Options{})
	checker.Runs = slices.DeleteFunc(checker.Runs, func(run explore.Run) bool { return !run.Scenario.Has(call) })
	r := mustCheck(t, checker)
	if r.BreaksPromise() || !r.Complete || len(checker.Runs) == 0 {
		t.Fatal(r)
	}
	r.Branches = slices.DeleteFunc(r.Branches, func(b vm.Branch) bool { return !strings.HasSuffix(b.Function, "."+string(call)) })
	if len(r.Branches) == 0 {
		t.Fatalf("there is no method %s", call)
	}
	s.reachesEveryBranch(t, r)
}

func TestTakeBatchKeepsItsPromises(t *testing.T) {
	for _, name := range exhaustive.Rows([]string{"ring, compact"},
		"ring", "ring, of one, on fetch-add", "blocks", "lanes", "lanes, to one, on fetch-add", "index ring", "index ring, to one",
		"Figure 2", "Figure 3", "Figure 4", "Figure 5", "open ring, no spin", "open ring, compact", "open ring, any to one",
		"open ring, one to any", "segments, unbounded, to one",
	) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			layouts[name].allCalls().checkCall(t, model.TakeBatch)
		})
	}
}
