package verify

import (
	"fmt"
	"slices"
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

func TestEveryAlgorithmKeepsItsPromises(t *testing.T) {
	every := []templates.Primitive{templates.TestAndSet, templates.FetchAdd, templates.CAS}
	slow := []string{"blocks", "Figure 2", "Figure 4", "Figure 5", "lanes", "index ring"} // TestKnownVerdicts has a short run of each
	for name, row := range map[string]struct {
		spec
		primitives []templates.Primitive
	}{
		"blocks":     {bagOf(templates.Auto, 1024), every},
		"Figure 2":   {figure2, every},
		"Figure 3":   {figure3, every},
		"Figure 4":   {figure4, every},
		"Figure 5":   {figure5, every},
		"ring":       {ring.capacity(1024), every},
		"lanes":      {lanes.capacity(2).block(2), every},
		"index ring": {indexed, every[2:]},
		"home slots": {homeSlots, every[:2]},
		"free list":  {freeList, every[2:]},
	} {
		for i, primitive := range row.primitives {
			t.Run(name+" on "+string(primitive), func(t *testing.T) {
				if i > 0 || slices.Contains(slow, name) {
					exhaustive.Only(t)
				}
				t.Parallel()
				s := row.spec
				s.Primitive = primitive
				report := s.check(t, Options{})
				if report.BreaksPromise() || !report.Complete || report.guarantees.Algorithm != name {
					t.Fatal(report)
				}
				if !report.reached["empty"] || s.Capacity != templates.Unbounded && s.Kind != templates.KindPool && !report.reached["full"] {
					t.Errorf("the scenarios are too short:\n%s", report)
				}
				for _, branch := range report.unreached() {
					if slices.Contains([]string{"recycle", "resetUsed", "extend"}, branch.Function) {
						t.Errorf("no scenario reuses storage at %s", branch.Position)
					}
				}
			})
		}
	}
}

// These are each mix of sides, with the kinds of position spread over them.
func TestTheOpenRingKeepsItsPromises(t *testing.T) {
	const anyone, runtime = templates.Any, templates.Runtime
	for _, row := range []struct{ producers, consumers, capacity int }{
		{anyone, anyone, 1024}, {anyone, anyone, runtime}, {anyone, 1, 1024}, {anyone, 1, 100}, {anyone, 2, 100},
		{1, anyone, 1}, {2, anyone, 1024}, {1, 1, runtime}, {2, 1, runtime}, {1, 2, runtime}, {2, 2, runtime},
	} {
		t.Run(fmt.Sprintf("%+v", row), func(t *testing.T) {
			exhaustive.Only(t)
			t.Parallel()
			report := indexed.producers(row.producers).consumers(row.consumers).capacity(row.capacity).check(t, Options{})
			if report.BreaksPromise() || !report.Complete || report.guarantees.Algorithm != openRing || !report.reached["full"] || !report.reached["empty"] {
				t.Error(report)
			}
		})
	}
}

func TestBagsThatDoNotSpin(t *testing.T) {
	for name, s := range map[string]spec{"open ring": anyToOne, "any to any": anyToAny, "ring": ring, "blocks": blocks, "index ring": indexed.consumers(1)} {
		t.Run(name, func(t *testing.T) {
			if name != "open ring" {
				exhaustive.Only(t)
			}
			t.Parallel()
			report := s.noSpin().check(t, Options{})
			if report.BreaksPromise() || !report.Complete || *report.NeverLate != Holds || (s.Consumers == 1) != (report.NeverEarly != nil) {
				t.Error(report)
			}
		})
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

func TestPoolsWithARunTimeCapacity(t *testing.T) {
	for i, s := range []spec{freeList, homeSlots} {
		t.Run(string(s.Primitive), func(t *testing.T) {
			if i > 0 {
				exhaustive.Only(t)
			}
			t.Parallel()
			if report := s.capacity(templates.Runtime).check(t, Options{}); report.BreaksPromise() || !report.Complete || !report.reached["empty"] {
				t.Error(report)
			}
		})
	}
}

// Capacity picks between two layouts, and the test above has the other.
func TestOtherLayouts(t *testing.T) {
	exhaustive.Only(t)
	t.Parallel()
	for _, report := range []*Report{ring.capacity(3).check(t, Options{}), blocks.block(2).check(t, Options{Inserts: 5, Takes: []int{3, 2}})} {
		if verdicts(report) != allHold {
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
		"single calls reuse a block": {2, polling(1, 7, 5, 1)},
		"consumers overtake":         {3, polling(1, 5, 3, 3)},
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
