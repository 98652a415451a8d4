package report

import (
	"maps"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A Report is the outcome for one bag.
type Report struct {
	Findings        map[*check.Property]check.Finding // of those that apply to some run
	Counterexamples []check.Counterexample
	States          int
	Complete        bool // the budget was enough for every run

	Branches          []vm.Branch
	Ran               map[string]bool // by a branch's key
	SawFull, SawEmpty bool

	program explore.Program
	results []*check.Result
}

// New joins the results of a bag's runs. The program is the bag at its real size, which decides what
// branches there are to reach.
func New(program explore.Program, results []*check.Result) (*Report, error) {
	branches, err := program.Branches()
	if err != nil {
		return nil, err
	}
	r := &Report{
		Findings: map[*check.Property]check.Finding{}, Complete: true,
		Branches: branches, Ran: map[string]bool{},
		program: program, results: results,
	}
	for _, result := range results {
		r.join(result)
	}
	for property, finding := range r.Findings {
		if finding.Verdict == check.Holds && !r.Complete {
			finding.Verdict = check.Unknown
			r.Findings[property] = finding
		}
	}
	return r, nil
}

// join keeps a result's counterexamples if it refutes anything new.
func (r *Report) join(result *check.Result) {
	refutesMore := false
	for property, finding := range result.Findings {
		before := r.Verdict(property)
		if finding.Verdict == check.Broken && before != check.Broken {
			refutesMore = true
		}
		finding.Verdict = max(finding.Verdict, before)
		r.Findings[property] = finding
	}
	if refutesMore {
		r.Counterexamples = append(r.Counterexamples, result.Counterexamples...)
	}
	r.States += result.States
	r.Complete = r.Complete && result.Complete
	r.SawFull = r.SawFull || result.SawFull
	r.SawEmpty = r.SawEmpty || result.SawEmpty
	maps.Copy(r.Ran, result.Ran)
}

// Verdict is check.Unchecked for a property that applies to no run.
func (r *Report) Verdict(property *check.Property) check.Verdict { return r.Findings[property].Verdict }

// BreaksPromise reports whether the search refuted something that the algorithm promises.
func (r *Report) BreaksPromise() bool {
	return slices.ContainsFunc(r.results, (*check.Result).BreaksPromise)
}
