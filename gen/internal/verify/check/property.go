package check

import "github.com/baggen-go/baggen/gen/internal/verify/explore"

// A Property is something that holds in every schedule of a run, or does not.
type Property struct {
	standing func(explore.Run) Standing
	search   func(*analysis) answer
}

// A Standing says whether a program is held to a property.
type Standing uint8

// The standings.
const (
	doesNotApply Standing = iota
	Promised
	NotPromised // the algorithm is known to lack it
	Advice      // it changes neither the other verdicts nor the exit code, even by running out of budget
)

func alwaysPromised(explore.Run) Standing { return Promised }

// promisedIf is for a property that is decided either way.
func promisedIf(promised bool) Standing {
	if promised {
		return Promised
	}
	return NotPromised
}

// appliesIf is for a property that is decided only where it is promised.
func appliesIf(promised bool) Standing {
	if promised {
		return Promised
	}
	return doesNotApply
}

// An answer is what a search found. The zero value says that it found nothing wrong.
type answer struct {
	refuted        bool
	counterexample *Counterexample // nil if the failure is expected, or another property's shows it
	overspent      bool            // the search ran out of budget, whether or not the graph did
}

func refutedBy(c Counterexample) answer { return answer{refuted: true, counterexample: &c} }

// A Verdict is what is known of a property. That of several runs is the greatest of theirs.
type Verdict uint8

// A property holds only if every schedule was tried.
const (
	Unchecked Verdict = iota
	Holds
	Unknown
	Broken
)

// A Finding is a verdict, and how much it matters.
type Finding struct {
	Standing Standing
	Verdict  Verdict
}

// BreaksPromise reports whether the property is promised, and refuted.
func (f Finding) BreaksPromise() bool { return f.Standing == Promised && f.Verdict == Broken }
