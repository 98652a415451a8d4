package verify_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify"
	"github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/report"
	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/exhaustive"
)

// A mutant lacks one step that a proof leans on. Each goes in the file for its topic.
type mutant struct {
	name     string
	bag      spec
	edit     edit.Edit
	scenario *catalog.Scenario
	want     fault
	slow     bool // it takes over a second
}

// A layoutMutant is on a long path of a layout, and faces those of its default scenarios that can matter.
type layoutMutant struct {
	name, layout string
	edit         edit.Edit
	among        func(*catalog.Scenario) bool
	want         fault
}

var (
	// inCatalog are caught by a default scenario.
	inCatalog = slices.Concat(selectingMutants, sharedSignalMutants, poolMutants, lingeringMutants, peekingMutants)
	mutants   = slices.Concat(paperMutants, blocksMutants, ringMutants, openRingMutants, segmentsMutants, shardsMutants, waitingMutants, servingMutants, compactMutants, inCatalog)

	layoutMutants = slices.Concat(blocksLayoutMutants, ringLayoutMutants, waitingLayoutMutants)
)

// A fault is a kind of counterexample: a deadlock, or else any other that refutes a property.
type fault struct {
	property *check.Property
	deadlock bool
}

var (
	notLockFree     = fault{property: check.LockFree}
	stuck           = fault{property: check.NeverStuck}
	insertWaits     = fault{property: check.InsertNeverWaits}
	racy            = fault{property: check.RaceFree}
	notLinearizable = fault{property: check.Linearizable}
	notStrong       = fault{property: check.StronglyLinearizable}
	outOfOrder      = fault{property: check.OneOrder}
	late            = fault{property: check.NeverLate}
	early           = fault{property: check.NeverEarly}
	lostWakeUp      = fault{deadlock: true}
)

func (f fault) isIn(r *report.Report) bool {
	return slices.ContainsFunc(r.Counterexamples, func(c check.Counterexample) bool {
		return c.Deadlock == f.deadlock && (c.Deadlock || c.Property == f.property)
	})
}

func replace(pattern, template string) edit.Edit { return edit.Replace(pattern, template) }

func drop(pattern string) edit.Edit { return replace(pattern, "") }

// dropLine also drops the rest of the line.
func dropLine(pattern string) edit.Edit { return drop(pattern + `.*`) }

// swapped exchanges two steps, given that the first comes first.
func swapped(first, second string) edit.Edit {
	return replace(`(?s)(`+first+`[^\n]*)(.*?)(`+second+`[^\n]*)`, "$3$2$1")
}

// never and always replace a condition, and keep its variables in use.
func never(condition string) edit.Edit  { return replace(`(`+condition+`)`, "false && ($1)") }
func always(condition string) edit.Edit { return replace(`(`+condition+`)`, "(true || $1)") }

// These are for every algorithm that has a watch.
var (
	noClear   = drop(`\S+\.watch\.Store\(0\)`)
	sameToken = replace(`b\.tokens\.Add\(1\)`, "1")
)

func isTour(s *catalog.Scenario) bool { return s.Title != "" }

func TestMutantsAreCaught(t *testing.T) {
	for _, m := range mutants {
		t.Run(m.name, func(t *testing.T) {
			t.Parallel()
			source := m.bag.source(t, m.edit) // even a quick run notices a target that is gone
			if m.slow {
				exhaustive.Only(t)
			}
			if r := m.bag.play(t, source, m.scenario); !m.want.isIn(r) {
				t.Errorf("the expected counterexample is missing:\n%s", r)
			}
		})
	}
}

func TestDefaultScenariosCatchTheMutantsThatUseThem(t *testing.T) {
	for _, m := range inCatalog {
		bag := m.bag.capacity(cmp.Or(m.bag.RealCapacity, m.bag.Capacity))
		cases, err := catalog.Default(bag.sized())
		if err != nil {
			t.Fatal(err)
		}
		isSame := func(c catalog.Case) bool { return c.Scenario.String() == m.scenario.String() }
		if !slices.ContainsFunc(cases, isSame) {
			t.Errorf("%s: no default scenario is %s", m.name, m.scenario)
		}
	}
}

func TestDefaultScenariosCatchFaultsOnLongPaths(t *testing.T) {
	for _, m := range layoutMutants {
		t.Run(m.name, func(t *testing.T) {
			t.Parallel()
			if r := layouts[m.layout].checkEdited(t, m.edit, m.among); !m.want.isIn(r) {
				t.Errorf("the expected counterexample is missing:\n%s", r)
			}
		})
	}
}

// checkEdited plays some of the default scenarios, each on an edit of the code that it is meant for.
func (s spec) checkEdited(t *testing.T, e edit.Edit, among func(*catalog.Scenario) bool) *report.Report {
	t.Helper()
	checker := s.checker(t, verify.Options{})
	checker.Runs = slices.DeleteFunc(checker.Runs, func(run explore.Run) bool { return !among(run.Scenario) })
	for i := range checker.Runs {
		file := &checker.Runs[i].Program.File
		file.Text = edit.Apply(t, file.Text, e)
	}
	return mustCheck(t, checker)
}
