// Package check decides properties on the graph of a run. What refutes one is a Counterexample, which is
// data: package report words it.
//
// A new property is a file here that declares a Property, and a row in report's table.
// lock_free.go is a short example. The files that declare none hold the searches that several share.
package check

import (
	"cmp"
	"slices"
	"sync"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
)

// A Result is what one run showed.
type Result struct {
	explore.Run
	Findings        map[*Property]Finding // of those that apply to it
	Counterexamples []Counterexample

	States   int
	Complete bool // the budget was enough

	Ran               map[string]bool // the keys of the branches that were entered
	SawFull, SawEmpty bool            // some call got that answer
	DrainOverran      bool            // it ran off the end of an array
}

// BreaksPromise reports whether the run refuted something that the algorithm promises.
func (r *Result) BreaksPromise() bool {
	for _, finding := range r.Findings {
		if finding.BreaksPromise() {
			return true
		}
	}
	return false
}

// Run explores a run, and decides those of the properties that apply to it.
func Run(run explore.Run, properties []*Property, budget explore.Budget) (*Result, error) {
	g, err := run.Explore(budget)
	if err != nil {
		return nil, err
	}
	result := &Result{Run: g.Run, Findings: map[*Property]Finding{}}
	result.decide(properties, newAnalysis(g, budget))
	if g.Race != nil && result.Findings[Linearizable].Verdict != Broken {
		if g, err = g.WithPlainSteps(); err != nil {
			return nil, err
		}
		result.decide(properties, newAnalysis(g, budget))
	}
	result.noteCoverage(g)
	return result, nil
}

// An analysis is a graph, with the searches that several properties share. Each runs when it is first needed.
type analysis struct {
	*explore.Graph
	budget explore.Budget

	waitCycle     func() *lasso
	linearization func() linearization
}

// nodesPerState scales the budget to a search that pairs each state with something of its own.
const nodesPerState = 2

func newAnalysis(g *explore.Graph, budget explore.Budget) *analysis {
	a := &analysis{Graph: g, budget: budget}
	a.waitCycle = sync.OnceValue(a.findWaitCycle)
	a.linearization = sync.OnceValue(func() linearization { return a.linearize(requiredOrder(g.Run)) })
	return a
}

// decide leaves alone what an earlier graph has refuted.
func (r *Result) decide(properties []*Property, a *analysis) {
	r.States, r.Complete = a.Len(), a.Complete()
	var found []Counterexample
	for _, p := range properties {
		standing := p.standing(a.Run)
		if standing == doesNotApply || r.Findings[p].Verdict == Broken {
			continue
		}
		answer := p.search(a)
		finding := Finding{standing, Holds}
		switch {
		case answer.refuted:
			finding.Verdict = Broken
		case answer.overspent, !a.Complete():
			finding.Verdict = Unknown
		}
		r.Findings[p] = finding
		if answer.overspent && standing != Advice {
			r.Complete = false
		}
		if c := answer.counterexample; c != nil {
			c.Property, c.Run = p, a.Run
			found = append(found, *c)
		}
	}
	slices.SortStableFunc(found, func(a, b Counterexample) int { return cmp.Compare(a.rank(), b.rank()) })
	r.Counterexamples = append(r.Counterexamples, found...)
}

func (r *Result) noteCoverage(g *explore.Graph) {
	r.Ran = g.Ran()
	refusesHandles := g.Scenario.Has(model.ClaimAnother)
	for _, step := range g.Labels() {
		r.DrainOverran = r.DrainOverran || step.Overran
		if !step.Returned || step.Result != string(model.Refused) || step.Draining || refusesHandles {
			continue
		}
		switch g.Scenario.Threads[step.Thread].Role {
		case explore.Producer:
			r.SawFull = true
		case explore.Consumer, explore.Borrower:
			r.SawEmpty = true
		}
	}
}
