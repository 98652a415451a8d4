package verify_test

import (
	"maps"
	"regexp"
	"slices"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify"
	"github.com/baggen-go/baggen/gen/internal/verify/report"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// An excuse says why no scenario can reach some branches. Each goes in the file for its topic.
type excuse struct {
	keys   []string // patterns of the branches' keys
	isFor  func(spec) bool
	reason string
}

var excuses = slices.Concat(paperExcuses, blocksExcuses, openRingExcuses, shardsExcuses, segmentsExcuses, selectingExcuses, poolExcuses, compactExcuses, nilExcuses)

var nilExcuses = []excuse{{keys: []string{`^Bag\.(Len|Cap): return N$`}, isFor: anyBag, reason: "every scenario has a bag, and only a test calls a nil one"}}

func anyBag(spec) bool        { return true }
func oneProducer(s spec) bool { return s.Producers == 1 }
func oneConsumer(s spec) bool { return s.Consumers == 1 }

func matching(key string, branches []vm.Branch) []vm.Branch {
	pattern := regexp.MustCompile(key)
	return slices.DeleteFunc(slices.Clone(branches), func(b vm.Branch) bool { return !pattern.MatchString(b.Key) })
}

// reachesEveryBranch fails for a branch that is both reached and excused, as for one that is neither.
func (s spec) reachesEveryBranch(t *testing.T, r *report.Report) {
	t.Helper()
	reasons := map[string]string{} // by a branch's key
	for _, e := range excuses {
		if !e.isFor(s) {
			continue
		}
		for _, key := range e.keys {
			for _, branch := range matching(key, r.Branches) {
				reasons[branch.Key] = e.reason
			}
		}
	}
	for _, branch := range r.Branches {
		switch reason, excused := reasons[branch.Key]; {
		case !r.Ran[branch.Key] && !excused:
			t.Errorf("no scenario reaches line %d, %q; add one that does, or else an excuse", branch.Line, branch.Key)
		case r.Ran[branch.Key] && excused:
			t.Errorf("%q is reached, although %s; narrow that excuse, or remove it", branch.Key, reason)
		}
	}
}

func TestEveryExcuseHasABranch(t *testing.T) {
	t.Parallel()
	known := map[string][]vm.Branch{}
	branchesOf := func(layout string) []vm.Branch {
		if known[layout] == nil {
			// With no runs, a report only lists the branches.
			checker := layouts[layout].checker(t, verify.Options{Takes: []int{1}})
			checker.Runs = nil
			known[layout] = mustCheck(t, checker).Branches
		}
		return known[layout]
	}
	names := slices.Sorted(maps.Keys(layouts))
	for _, e := range excuses {
		for _, key := range e.keys {
			hasBranch := func(layout string) bool {
				return e.isFor(layouts[layout]) && len(matching(key, branchesOf(layout))) > 0
			}
			if !slices.ContainsFunc(names, hasBranch) {
				t.Errorf("`%s` matches no branch of a layout that it is for; remove the excuse that %s", key, e.reason)
			}
		}
	}
}

func TestAnUnexportedBagHasAsManyBranches(t *testing.T) {
	t.Parallel()
	count := func(name string) int {
		bag := anyToAny
		bag.Name = name
		checker := bag.checker(t, verify.Options{Takes: []int{1}})
		checker.Runs = nil
		return len(mustCheck(t, checker).Branches)
	}
	if exported, unexported := count("Jobs"), count("jobs"); exported == 0 || unexported != exported {
		t.Errorf("%d branches when exported, and %d when not", exported, unexported)
	}
}
