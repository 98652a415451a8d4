// Package verify checks generated code over every schedule of small scenarios. See docs/verify.md.
package verify

import (
	"cmp"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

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

// check plays the runs side by side, and joins their reports in order.
func (p plan) check(options Options) (*Report, error) {
	var progress sync.Mutex
	states, parts := make([]int, len(p.runs)), make([]*Report, len(p.runs))
	failures := make([]error, len(p.runs))
	var group errgroup.Group
	group.SetLimit(min(runtime.GOMAXPROCS(0), mostRunsAtOnce))
	for i, r := range p.runs {
		b := budget{states: cmp.Or(options.Budget, DefaultBudget), progress: func(seen int) {
			progress.Lock()
			defer progress.Unlock()
			if states[i] = seen; options.Progress != nil {
				options.Progress(sum(states))
			}
		}}
		group.Go(func() error {
			parts[i] = p.newReport()
			failures[i] = r.check(parts[i], b)
			return nil
		})
	}
	_ = group.Wait() // the first failure in order counts, not the first in time
	report := p.newReport()
	for i, part := range parts {
		if failures[i] != nil {
			return nil, failures[i]
		}
		report.join(part)
	}
	report.conclude()
	var err error
	report.branches, err = p.whole.branches()
	return report, err
}

// mostRunsAtOnce keeps the default scenarios within the memory of one large one.
const mostRunsAtOnce = 4

func sum(counts []int) (total int) {
	for _, n := range counts {
		total += n
	}
	return total
}

func (p plan) newReport() *Report {
	r := &Report{
		Name: p.name, Complete: true, title: p.title, guarantees: p.guarantees, orderIsAdvice: p.orderIsAdvice,
		reached: map[string]bool{}, ran: map[string]bool{},
	}
	if p.guarantees.OneOrder {
		r.OneOrder = new(Unknown)
	}
	if p.guarantees.Waits != "" {
		r.LockFreePromised, r.NeverStuck = new(false), new(Unknown)
	}
	if p.insertsNeverWait {
		r.InsertNeverWaits = new(Unknown)
	}
	for _, run := range p.runs {
		if run.scenario.has(poll) {
			r.NeverLate = new(Unknown)
			if run.subject.model.countsItems {
				r.NeverEarly = new(Unknown)
			}
		}
	}
	return r
}
