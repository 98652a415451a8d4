package report

import (
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

func TestEachCounterexampleSaysWhatIsWrong(t *testing.T) {
	run := explore.Run{Scenario: new(explore.Scenario).Add(explore.Consumer, explore.Ops{{Call: model.Take}})}
	run.Program.File.Name = "bag.go"
	step := explore.Trace{{Label: explore.Label{Outcome: vm.Outcome{Called: true}}}}
	for _, row := range []struct {
		check.Counterexample
		headline, then string
	}{
		{check.Counterexample{Property: check.LockFree, Cycle: step}, "Not lock-free", "repeat for ever"},
		{check.Counterexample{Property: check.LockFree, Deadlock: true}, "A wake-up is lost", "parked for good"},
		{check.Counterexample{Property: check.NeverStuck, Cycle: step}, "Stuck, although", "repeat for ever"},
		{check.Counterexample{Property: check.InsertNeverWaits, Cycle: step}, "An Insert waits", "repeat for ever"},
		{check.Counterexample{Property: check.RaceFree, Race: make([]vm.Access, 2)}, "Not race-free", "Nothing orders"},
		{check.Counterexample{Property: check.Linearizable}, "Not linearizable", "No order"},
		{check.Counterexample{Property: check.OneOrder}, "Not oldest first across producers", "No order"},
		{check.Counterexample{Property: check.NeverLate}, "A channel fires late", "its condition true"},
		{check.Counterexample{Property: check.NeverEarly}, "A channel fires early", "too few items"},
	} {
		row.Run, row.Trace = run, step
		before, after, _ := strings.Cut(Describe(row.Counterexample), "Take()")
		if !strings.HasPrefix(before, row.headline) || !strings.Contains(after, row.then) {
			t.Errorf("want %q, the trace, and %q in:\n%s", row.headline, row.then, Describe(row.Counterexample))
		}
	}
}
