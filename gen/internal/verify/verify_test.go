package verify

import (
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/templates"
)

var (
	noTakeDoneWhenEmpty = edit{`b\.takeDone\.Add\(1\) // orders.*`, ""}
	noSecondRead        = edit{`if \S+directory\[.*\]\.Load\(\) == entry`, "if true"}
)

func TestKnownVerdicts(t *testing.T) {
	// The templates give Figure 4 for capacity 1, so Figure 5 is cut down afterwards.
	toCapacityOne := edit{`bagCapacity\s+= 2`, "bagCapacity = 1"}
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
		"Figure 5":                       {figure4, figure5.source(t, toCapacityOne), 3, []int{1, 1}, allHold},
		"Figure 5 without TakeDone":      {figure4, figure5.source(t, toCapacityOne, noTakeDoneWhenEmpty), 3, []int{1, 1}, onlyLinearizable},
		"blocks":                         {blocks, nil, 5, []int{3, 1}, allHold},
		"blocks without the second read": {blocks, blocks.source(t, noSecondRead), 5, []int{3, 1}, "yes NO NO NO"},
		"lanes":                          {lanes, nil, 1, []int{1, 1}, allHold},
		"index ring":                     {indexed, nil, 1, []int{1, 1}, allHold},
		"a spin lock":                    {figure2, testdata(t, "locked_queue.go"), 1, []int{2}, "NO yes yes yes"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			report := row.spec.check(t, Options{Source: row.source, Inserts: row.inserts, Takes: row.takes})
			if got := verdicts(report); got != row.want || !report.Complete {
				t.Errorf("got %s, want %s\n%s", got, row.want, report)
			}
		})
	}
}

func TestFigure2WithTwoTakes(t *testing.T) {
	exhaustive.Only(t)
	t.Parallel()
	if report := figure2.check(t, Options{Inserts: 1, Takes: []int{1, 1}}); verdicts(report) != allHold || !report.Complete {
		t.Error(report)
	}
}

func TestTheOpenRingCanWaitButIsNeverStuck(t *testing.T) {
	for _, s := range []spec{anyToAny, anyToOne, anyToAny.capacity(1), anyToOne.capacity(templates.Runtime)} {
		report := s.check(t, Options{Inserts: 1, Takes: []int{2}})
		if verdicts(report) != "NO yes yes yes" || *report.NeverStuck != Holds || *report.OneOrder != Holds || report.BreaksPromise() {
			t.Error(report)
		}
		if (s.Consumers == 1) != (report.InsertNeverWaits != nil && *report.InsertNeverWaits == Holds) {
			t.Error(report)
		}
	}
}

// These are too long for the default scenarios.
func TestLongerRunsOfBlocks(t *testing.T) {
	exhaustive.Only(t)
	for name, row := range map[string]struct {
		capacity int
		scenario *scenario
	}{
		"single calls reuse a block":  {2, polling(1, 7, 5, 1)},
		"two consumers share a block": {2, polling(1, 5, 3, 2)},
		"consumers overtake":          {3, polling(1, 5, 3, 3)},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := blocks.capacity(row.capacity).block(2)
			s.RealCapacity = 1024
			if report := s.play(t, s.source(t), row.scenario); verdicts(report) != allHold {
				t.Error(report)
			}
		})
	}
}

func TestOutOfBudgetIsUnknown(t *testing.T) {
	report := blocks.check(t, Options{Budget: 100})
	if got := verdicts(report); got != "unknown unknown unknown unknown" || report.Complete {
		t.Errorf("got %s", report)
	}
}

// The paper's story: a Take reads Allocated and stalls, and an Insert ends elsewhere. Run alone, the
// Take says EMPTY. Run after the location is reused, it returns the later item.
func TestFigure3TellsThePapersStory(t *testing.T) {
	story := figure3.check(t, Options{Inserts: 3, Takes: []int{2, 1}}).Counterexamples[0]
	rest := story
	for _, part := range []string{
		"Load allocated = 0", "Store allocated 0→1", "returns OK",
		"no pending call has taken effect", "returns EMPTY",
		"has taken effect with EMPTY", "Store allocated 1→0", "returns 2",
	} {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("no %q in its place:\n%s", part, story)
		}
	}
	if lines := strings.Count(story, "\n"); lines > 80 {
		t.Errorf("the story has %d lines:\n%s", lines, story)
	}
}

func TestTheManualShowsARealCounterexample(t *testing.T) {
	options := Options{FileName: "li_queue.go", Source: testdata(t, "li_queue.go"), Inserts: 1, Takes: []int{1}}
	report, err := Bag(templates.Bag(figure2.block(0)), options)
	if err != nil {
		t.Fatal(err)
	}
	if manual := testdata(t, "../../../../docs/verify.md"); !strings.Contains(string(manual), report.Counterexamples[0]) {
		t.Errorf("docs/verify.md should show:\n%s", report.Counterexamples[0])
	}
}
