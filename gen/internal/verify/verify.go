// Package verify checks generated code over every schedule of small scenarios. See docs/verify.md.
package verify

import (
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
	"github.com/baggen-go/baggen/templates"
)

// DefaultBudget is the number of states in one scenario that keeps the search within 2 GiB.
const DefaultBudget = 4_000_000

// Options say what to check. The zero value checks the generated code on its default scenarios.
type Options struct {
	FileName string // of the generated code, or of Source
	Source   []byte // checked in place of the generated code, with the spec's numbers unshrunk
	Inserts  int    // by each producer; 0 for the default
	Takes    []int  // by each consumer; nil for the default
	Budget   int    // states in one scenario; 0 for DefaultBudget

	Progress func(states int) // may be nil
}

// Bag checks one bag. An error means that there is no verdict.
func Bag(bag templates.Bag, options Options) (*Report, error) {
	p, err := newPlan(bag, options)
	if err != nil {
		return nil, err
	}
	return p.check(options)
}

func (p plan) check(options Options) (*Report, error) {
	report := &Report{
		Name: p.name, Complete: true, title: p.title, guarantees: p.guarantees,
		reached: map[string]bool{}, branches: map[string]vm.Branch{},
	}
	b := budget{states: options.Budget, progress: func(states int) {
		if options.Progress != nil {
			options.Progress(report.States + states)
		}
	}}
	if b.states == 0 {
		b.states = DefaultBudget
	}
	for _, r := range p.runs {
		if err := r.check(report, b); err != nil {
			return nil, err
		}
	}
	report.conclude()
	return report, nil
}
