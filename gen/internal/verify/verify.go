// Package verify checks generated code over every schedule of small scenarios. See docs/verify.md.
//
// It is a pipeline over packages that each import only those before them:
//
//	vm       Go, run one shared access at a time
//	model    the calls, and what a correct bag or pool may answer
//	explore  a scenario, played into a graph of states
//	check    the properties: a new one is a file there, and a row in report's table
//	catalog  the scenarios, by algorithm and by call: a new one goes there
//	report   verdicts and counterexamples, in words
package verify

import (
	"cmp"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/report"
	"github.com/baggen-go/baggen/templates"
)

// DefaultBudget is the number of states in one scenario that keeps the search within 2 GiB.
const DefaultBudget = 4_000_000

// mostRunsAtOnce keeps the default scenarios within the memory of one large one.
const mostRunsAtOnce = 4

// Options say what to check. The zero value checks the generated code on its default scenarios.
type Options struct {
	FileName string // of the generated code, or of Source
	Source   []byte // checked in place of the generated code, with the spec's numbers unshrunk
	Inserts  int    // by each producer; 0 for the default
	Takes    []int  // by each consumer; nil for the default
	Budget   int    // states in one scenario; 0 for DefaultBudget

	Progress func(states int) // may be nil
}

// A RequestError means that the options ask for a scenario that the bag cannot play.
type RequestError = catalog.RequestError

// Bag checks one bag. An error means that there is no verdict.
func Bag(bag templates.Bag, options Options) (*report.Report, error) {
	checker, err := NewChecker(bag, options)
	if err != nil {
		return nil, err
	}
	return checker.Check()
}

// A Checker has the runs for one bag. Mutation tests edit them before they are played.
type Checker struct {
	Runs []explore.Run

	whole   explore.Program // at its real size
	options Options
}

// NewChecker picks the scenarios, and the code that plays each.
func NewChecker(template templates.Bag, options Options) (*Checker, error) {
	bag, err := catalog.NewBag(template)
	if err != nil {
		return nil, err
	}
	c := &Checker{options: options}
	request := catalog.Request{Inserts: options.Inserts, Takes: options.Takes}
	if options.Source != nil {
		err = c.addSource(bag, request)
	} else {
		err = c.addGenerated(bag, request)
	}
	return c, err
}

func (c *Checker) addSource(bag catalog.Bag, request catalog.Request) (err error) {
	if c.whole, err = userProgram(bag, c.options.FileName, c.options.Source); err != nil {
		return err
	}
	scenario, err := request.ForSource(bag)
	c.Runs = []explore.Run{{Program: c.whole, Scenario: scenario}}
	return err
}

func (c *Checker) addGenerated(bag catalog.Bag, request catalog.Request) error {
	cases, err := request.Cases(bag)
	if err != nil {
		return err
	}
	programs := map[catalog.Bag]explore.Program{}
	for _, each := range cases {
		if _, rendered := programs[each.Bag]; !rendered {
			if programs[each.Bag], err = generatedProgram(each.Bag, c.options.FileName); err != nil {
				return err
			}
		}
		c.Runs = append(c.Runs, explore.Run{Program: programs[each.Bag], Scenario: each.Scenario})
	}
	c.whole, err = generatedProgram(bag, c.options.FileName)
	return err
}

// Check plays the runs side by side, and joins their results in order.
func (c *Checker) Check() (*report.Report, error) {
	results, failures := make([]*check.Result, len(c.Runs)), make([]error, len(c.Runs))
	progress := progress{tell: c.options.Progress}
	var group errgroup.Group
	group.SetLimit(min(runtime.GOMAXPROCS(0), mostRunsAtOnce))
	for i, run := range c.Runs {
		budget := explore.Budget{States: cmp.Or(c.options.Budget, DefaultBudget), Progress: progress.ofOneRun()}
		group.Go(func() error {
			results[i], failures[i] = Play(run, budget)
			return nil
		})
	}
	_ = group.Wait() // the first failure in order counts, not the first in time
	if err := cmp.Or(failures...); err != nil {
		return nil, err
	}
	return report.New(c.whole, results)
}

// Play decides every property on one run.
func Play(run explore.Run, budget explore.Budget) (*check.Result, error) {
	return check.Run(run, report.Properties(), budget)
}

// progress adds up the states of runs that go on side by side.
type progress struct {
	tell  func(states int)
	mutex sync.Mutex
	total int
}

func (p *progress) ofOneRun() func(states int) {
	if p.tell == nil {
		return nil
	}
	counted := 0
	return func(states int) {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.total += states - counted
		counted = states
		p.tell(p.total)
	}
}
