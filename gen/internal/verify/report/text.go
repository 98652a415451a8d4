package report

import (
	"fmt"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

var (
	verdictsInText = map[check.Verdict]string{check.Holds: "yes", check.Unknown: "unknown", check.Broken: "NO"}
	remarks        = map[check.Standing]string{
		check.NotPromised: " (not promised)",
		check.Advice:      " (not required of a -source file)",
	}
)

func (r *Report) String() string {
	var text strings.Builder
	field := func(name string, lines ...string) {
		for _, line := range lines {
			fmt.Fprintf(&text, "  %-23s%s\n", name, line)
			name = ""
		}
	}
	fmt.Fprintf(&text, "%s: %s\n", r.program.Name, r.title())
	for _, row := range table {
		if finding, applies := r.Findings[row.property]; applies {
			field(row.name, verdictsInText[finding.Verdict]+remarks[finding.Standing])
		}
	}
	field("every schedule of", r.runs()...)
	field("and at each end", "a drain, to show that nothing is lost")
	field("reached", r.reached())
	field("not reached", r.notReached()...)
	field("not checked", r.notChecked())
	for _, c := range r.Counterexamples {
		text.WriteString("\n" + Describe(c))
	}
	return text.String()
}

func (r *Report) title() string {
	p := r.program
	if p.UserWritten {
		return fmt.Sprintf("%s, held to the promises of %s", p.File.Name, p.Bag.Algorithm)
	}
	return fmt.Sprintf("%s, %s", p.Bag.Algorithm, p.Bag.Primitive)
}

// describeRun gives the bag's numbers, and then the scenario.
func describeRun(run explore.Run) string {
	bag := run.Program.Bag
	size := fmt.Sprint("capacity ", bag.Capacity)
	if !bag.Bounded() {
		size = "unbounded"
	}
	if bag.PerProducer {
		size += " each"
	}
	if bag.Block != 0 {
		size += fmt.Sprint(", block ", bag.Block)
	}
	if bag.NoSpin {
		size += ", no spin"
	}
	return fmt.Sprintf("%s; %s", size, run.Scenario)
}

func (r *Report) runs() (lines []string) {
	for _, result := range r.results {
		line := fmt.Sprintf("%s: %d states", describeRun(result.Run), result.States)
		if !result.Complete {
			line += ", and then the budget ran out"
		}
		if result.DrainOverran {
			line += "; some drains ran off the end of an array, and show no more than they had taken"
		}
		lines = append(lines, line)
	}
	return lines
}

// Unreached lists the branches that no scenario ran, in the order of the file.
func (r *Report) Unreached() (missed []vm.Branch) {
	for _, branch := range r.Branches {
		if !r.Ran[branch.Key] {
			missed = append(missed, branch)
		}
	}
	return missed
}

func (r *Report) reached() string {
	var text string
	if r.SawFull {
		text += "full, "
	}
	if r.SawEmpty {
		text += "empty, "
	}
	return text + fmt.Sprintf("%d of %d branches", len(r.Branches)-len(r.Unreached()), len(r.Branches))
}

// notReached gives one line to a function that never ran, with its closures.
func (r *Report) notReached() (lines []string) {
	declaration := func(b vm.Branch) string {
		name, _, _ := strings.Cut(b.Function, "$")
		return name
	}
	entered := map[string]bool{}
	for _, branch := range r.Branches {
		if r.Ran[branch.Key] {
			entered[declaration(branch)] = true
		}
	}
	var previous vm.Branch
	for _, branch := range r.Unreached() {
		switch name := declaration(branch); {
		case entered[name] && branch.Line != previous.Line:
			lines = append(lines, fmt.Sprintf("line %d, in %s: %s", branch.Line, branch.Function, branch.Text))
		case !entered[name] && name != declaration(previous):
			lines = append(lines, fmt.Sprintf("line %d, all of %s", branch.Line, name))
		}
		previous = branch
	}
	return lines
}

func (r *Report) notChecked() string {
	const always = "larger scenarios, allocation, padding, the absence of compare-and-swap"
	if r.program.Bag.Guarantees.HasWaitFreeCall() {
		return "wait-freedom, " + always
	}
	return always
}
