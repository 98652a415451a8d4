package verify

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
	"github.com/baggen-go/baggen/templates"
)

// A Verdict is what the search found out about one property.
type Verdict uint8

// A property holds only if every schedule of every scenario was tried.
const (
	Unknown Verdict = iota
	Holds
	Broken
)

func (v Verdict) String() string { return [...]string{"unknown", "yes", "NO"}[v] }

// MarshalJSON gives null, true or false.
func (v Verdict) MarshalJSON() ([]byte, error) {
	return []byte([...]string{"null", "true", "false"}[v]), nil
}

// A Report is the outcome for one bag.
type Report struct {
	Name         string  `json:"name"`
	LockFree     Verdict `json:"lock_free"`
	RaceFree     Verdict `json:"race_free"`
	Linearizable Verdict `json:"linearizable"`
	Strong       Verdict `json:"strongly_linearizable"`
	Complete     bool    `json:"complete"`
	States       int     `json:"states"`

	// These are nil for an algorithm or a scenario that they say nothing about.
	OneOrder         *Verdict `json:"one_order,omitempty"`
	LockFreePromised *bool    `json:"lock_free_promised,omitempty"`
	NeverStuck       *Verdict `json:"never_stuck,omitempty"`
	InsertNeverWaits *Verdict `json:"insert_never_waits,omitempty"`
	NeverLate        *Verdict `json:"never_late,omitempty"`
	NeverEarly       *Verdict `json:"never_early,omitempty"`

	Counterexamples []string `json:"-"`

	title      string
	guarantees templates.Guarantees
	runs       []string
	reached    map[string]bool
	branches   []vm.Branch
	ran        map[string]bool // by a branch's key

	orderIsAdvice  bool
	orderOverspent bool // the budget was enough for all but that advice
}

// describeRun fills in the report of one run.
func (r *Report) describeRun(run run, g *graph, complete bool) {
	r.Complete, r.States = complete, g.states.len()
	line := fmt.Sprintf("%s; %s: %d states", run.subject.shape, run.scenario, g.states.len())
	if !complete {
		line += ", and then the budget ran out"
	}
	if slices.ContainsFunc(g.labels.values, func(step label) bool { return step.overran }) {
		line += "; some drains ran off the end of an array, and show no more than they had taken"
	}
	r.runs = append(r.runs, line)

	for _, step := range g.labels.values {
		if step.Returned && step.Result == string(refused) && !step.draining && !run.scenario.has(claimAnother) {
			r.reached[map[role]string{producer: "full", consumer: "empty", borrower: "empty"}[run.scenario.threads[step.thread].role]] = true
		}
	}
	r.ran = g.machine.Ran(run.subject.file)
}

func (r *Report) verdicts() []*Verdict {
	all := []*Verdict{&r.LockFree, &r.RaceFree, &r.Linearizable, &r.Strong, r.OneOrder, r.NeverStuck, r.InsertNeverWaits, r.NeverLate, r.NeverEarly}
	return slices.DeleteFunc(all, func(v *Verdict) bool { return v == nil })
}

// promised reports whether the algorithm is held to one of the report's verdicts.
func (r *Report) promised(verdict *Verdict) bool {
	switch verdict {
	case &r.LockFree:
		return r.guarantees.Waits == ""
	case &r.Strong:
		return r.guarantees.Strong
	case r.OneOrder:
		return !r.orderIsAdvice
	}
	return true
}

// join adds the report of one run. Its counterexamples are kept if they refute anything new.
func (r *Report) join(part *Report) {
	r.Complete, r.States, r.runs = r.Complete && part.Complete, r.States+part.States, append(r.runs, part.runs...)
	for i, verdict := range r.verdicts() {
		if *verdict != Broken && *part.verdicts()[i] == Broken {
			*verdict, r.Counterexamples, part.Counterexamples = Broken, append(r.Counterexamples, part.Counterexamples...), nil
		}
	}
	r.orderOverspent = r.orderOverspent || part.orderOverspent
	maps.Copy(r.reached, part.reached)
	maps.Copy(r.ran, part.ran)
}

func (r *Report) conclude() {
	for _, verdict := range r.verdicts() {
		if *verdict == Unknown && r.Complete && (verdict != r.OneOrder || !r.orderOverspent) {
			*verdict = Holds
		}
	}
}

// BreaksPromise reports whether the search refuted something that the algorithm promises.
func (r *Report) BreaksPromise() bool {
	return slices.ContainsFunc(r.verdicts(), func(v *Verdict) bool { return *v == Broken && r.promised(v) })
}

// JSON is the report as one line.
func (r *Report) JSON() string {
	line, _ := json.Marshal(r) // nothing in it can fail
	return string(line) + "\n"
}

// unreached lists the branches that no scenario ran, in the order of the file.
func (r *Report) unreached() []vm.Branch {
	return slices.DeleteFunc(slices.Clone(r.branches), func(b vm.Branch) bool { return r.ran[b.Key] })
}

// describe gives one line to a function that never ran, with its closures.
func (r *Report) describe(missed []vm.Branch) (lines []string) {
	declared := func(b vm.Branch) string {
		name, _, _ := strings.Cut(b.Function, "$")
		return name
	}
	for i, branch := range missed {
		switch ran := slices.ContainsFunc(r.branches, func(b vm.Branch) bool { return r.ran[b.Key] && declared(b) == declared(branch) }); {
		case ran && (i == 0 || branch.Line != missed[i-1].Line):
			lines = append(lines, fmt.Sprintf("line %d, in %s: %s", branch.Line, branch.Function, branch.Text))
		case !ran && (i == 0 || declared(branch) != declared(missed[i-1])):
			lines = append(lines, fmt.Sprintf("line %d, all of %s", branch.Line, declared(branch)))
		}
	}
	return lines
}

func (r *Report) String() string {
	var text strings.Builder
	field := func(name, value string) { fmt.Fprintf(&text, "  %-23s%s\n", name, value) }
	fmt.Fprintf(&text, "%s: %s\n", r.Name, r.title)
	verdict := func(name string, v *Verdict) {
		switch {
		case v == nil:
		case r.promised(v):
			field(name, v.String())
		case v == r.OneOrder:
			field(name, v.String()+" (not required of a -source file)")
		default:
			field(name, v.String()+" (not promised)")
		}
	}
	verdict("lock-free", &r.LockFree)
	verdict("never stuck", r.NeverStuck)
	verdict("Insert never waits", r.InsertNeverWaits)
	verdict("race-free", &r.RaceFree)
	verdict("linearizable", &r.Linearizable)
	verdict("strongly linearizable", &r.Strong)
	verdict("one order", r.OneOrder)
	verdict("never late", r.NeverLate)
	verdict("never early", r.NeverEarly)

	for i, run := range r.runs {
		field(map[bool]string{true: "every schedule of"}[i == 0], run)
	}
	field("and at each end", "a drain, to show that nothing is lost")
	var reached []string
	for _, answer := range []string{"full", "empty"} {
		if r.reached[answer] {
			reached = append(reached, answer)
		}
	}
	missed := r.unreached()
	field("reached", strings.Join(append(reached, fmt.Sprintf("%d of %d branches", len(r.branches)-len(missed), len(r.branches))), ", "))
	for i, line := range r.describe(missed) {
		field(map[bool]string{true: "not reached"}[i == 0], line)
	}
	unchecked := "larger scenarios, allocation, padding, the absence of compare-and-swap"
	if strings.Contains(r.guarantees.Progress, "wait-free") {
		unchecked = "wait-freedom, " + unchecked
	}
	field("not checked", unchecked)

	for _, counterexample := range r.Counterexamples {
		text.WriteString("\n" + counterexample)
	}
	return text.String()
}
