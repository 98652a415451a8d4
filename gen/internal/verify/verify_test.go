package verify_test

import (
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify"
	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/report"
	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/templates"
)

func TestKnownVerdicts(t *testing.T) {
	// The templates give Figure 4 for capacity 1, so Figure 5 is cut down afterwards.
	toCapacityOne := replace(`bagCapacity = 2`, "bagCapacity = 1")
	figure5OfOne := figure5.source(t, toCapacityOne)
	noTakeDone := figure5.source(t, toCapacityOne, noTakeDoneWhenEmpty)
	for name, row := range map[string]struct {
		spec    spec
		source  []byte
		inserts int
		takes   []int
		want    string
	}{
		"Li's queue":                     {figure2, testdata(t, "li_queue.go"), 1, []int{1}, onlyLinearizable},
		"Figure 2":                       {figure2, nil, 1, []int{1}, allHold},
		"Figure 3":                       {figure3, nil, 3, []int{2, 1}, onlyLinearizable},
		"Figure 4, a Take each":          {figure4, nil, 3, []int{1, 1}, allHold},
		"Figure 4":                       {figure4, nil, 3, []int{2, 1}, allHold},
		"Figure 5":                       {figure4, figure5OfOne, 3, []int{1, 1}, allHold},
		"Figure 5 without TakeDone":      {figure4, noTakeDone, 3, []int{1, 1}, onlyLinearizable},
		"blocks":                         {blocks, nil, 5, []int{3, 1}, allHold},
		"blocks without the second read": {blocks, blocks.source(t, noSecondRead), 5, []int{3, 1}, "yes NO NO NO"},
		"lanes":                          {lanes, nil, 1, []int{1, 1}, allHold},
		"index ring":                     {indexed, nil, 1, []int{1, 1}, allHold},
		"a spin lock":                    {figure2, testdata(t, "locked_queue.go"), 1, []int{2}, allButLockFree},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := row.spec.poll(t, row.source, row.inserts, row.takes...)
			if got := verdicts(r); got != row.want || !r.Complete {
				t.Errorf("got %s, want %s\n%s", got, row.want, r)
			}
		})
	}
}

func TestFigure2WithTwoTakes(t *testing.T) {
	exhaustive.Only(t)
	t.Parallel()
	if r := figure2.poll(t, nil, 1, 1, 1); verdicts(r) != allHold || !r.Complete {
		t.Error(r)
	}
}

func TestTheOpenRingCanWaitButIsNeverStuck(t *testing.T) {
	for _, s := range []spec{anyToAny, anyToOne, anyToAny.capacity(1), anyToOne.capacity(runtime)} {
		r := s.poll(t, nil, 1, 2)
		holds := func(p *check.Property) bool { return r.Verdict(p) == check.Holds }
		if verdicts(r) != allButLockFree || !holds(check.NeverStuck) || !holds(check.OneOrder) || r.BreaksPromise() {
			t.Error(r)
		}
		if holds(check.InsertNeverWaits) != oneConsumer(s) {
			t.Error(r)
		}
	}
}

func TestOutOfBudgetIsUnknown(t *testing.T) {
	r := blocks.check(t, verify.Options{Budget: 100})
	if got := verdicts(r); got != "unknown unknown unknown unknown" || r.Complete {
		t.Errorf("got %s", r)
	}
}

// In the paper, a Take reads Allocated and stalls, and an Insert ends elsewhere. Run alone, the
// Take says EMPTY. Run after the location is reused, it returns the later item.
func TestFigure3HasThePapersCounterexample(t *testing.T) {
	text := report.Describe(figure3.poll(t, nil, 3, 2, 1).Counterexamples[0])
	rest := text
	for _, part := range []string{
		"Load allocated = 0", "Store allocated 0→1", "returns OK",
		"no pending call has taken effect", "returns EMPTY",
		"has taken effect with EMPTY", "Store allocated 1→0", "returns 2",
	} {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("no %q in its place:\n%s", part, text)
		}
	}
	if lines := strings.Count(text, "\n"); lines > 80 {
		t.Errorf("it has %d lines:\n%s", lines, text)
	}
}

func TestTheManualShowsARealCounterexample(t *testing.T) {
	options := verify.Options{FileName: "li_queue.go", Source: testdata(t, "li_queue.go"), Inserts: 1, Takes: []int{1}}
	r, err := verify.Bag(templates.Bag(figure2.block(0)), options)
	if err != nil {
		t.Fatal(err)
	}
	shown, text := testdata(t, "li_queue.txt"), report.Describe(r.Counterexamples[0])
	if strings.TrimSpace(string(shown)) != strings.TrimSpace(text) {
		t.Errorf("li_queue.txt, which docs/verify.md links to, should be:\n%s", text)
	}
}
