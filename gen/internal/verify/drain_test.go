package verify

import (
	"strings"
	"testing"
)

// With one Take for two Inserts, only the drain can miss the second item.
func TestTheDrainFindsALostItem(t *testing.T) {
	lossy := edit{`(\S+)\.CompareAndSwap\(\w+, (&node.*)\) \{`, "$1.Store($2); true {"}.apply(t, testdata(t, "stack.go"))
	if report := indexed.check(t, Options{Source: lossy, Inserts: 1, Takes: []int{1}}); !report.tells(notLinearizable) {
		t.Error(report)
	}
}

func TestTheDrainFindsALostObject(t *testing.T) {
	lossy := freeList.source(t, edit{`\) Put\(.*\{`, "$0 if true { return }"})
	if report := freeList.check(t, Options{Source: lossy, Takes: []int{1}}); !report.tells(notLinearizable) {
		t.Error(report)
	}
}

// The queue counts its Takes in an array that has room for only those that the flags ask for.
func TestTheDrainMayOutrunAFilesArrays(t *testing.T) {
	counting := func(takes string) *Report {
		source := edit{`func \(h handle\) Take\(.*\{`, "var calls [" + takes + "]bool\nvar n int\n$0 calls[n] = true; n++"}.apply(t, testdata(t, "li_queue.go"))
		return figure2.producers(1).check(t, Options{Source: source, Inserts: 3, Takes: []int{2}})
	}
	if report := counting("2"); verdicts(report) != allHold || !strings.Contains(report.String(), "ran off the end of an array") {
		t.Error(report)
	}
	if report := counting("1"); report.Linearizable != Broken {
		t.Errorf("only the drain is excused:\n%s", report)
	}
}
