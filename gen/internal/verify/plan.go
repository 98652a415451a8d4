package verify

import (
	"fmt"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
	"github.com/baggen-go/baggen/templates"
)

// A plan is the runs for one bag.
type plan struct {
	name, title string
	guarantees  templates.Guarantees
	runs        []run
}

// A ScenarioError means that the options ask for a scenario that the bag cannot play.
type ScenarioError string

func (e ScenarioError) Error() string { return string(e) }

func newPlan(bag templates.Bag, options Options) (plan, error) {
	traits := templates.TraitsOf(bag)
	p := plan{name: bag.Name, guarantees: traits.Guarantees, title: fmt.Sprintf("%s, %s", traits.Algorithm, bag.Primitive)}
	custom := options.Inserts != 0 || options.Takes != nil
	if options.Source != nil {
		p.title = fmt.Sprintf("%s, held to the promises of %s", options.FileName, traits.Algorithm)
		subject, err := given(bag, traits.Guarantees, vm.File{Name: options.FileName, Text: options.Source})
		if err != nil {
			return p, err
		}
		if !custom {
			bag.Producers = min(bag.Producers, 2)
		}
		s, err := requested(bag, options)
		p.runs = []run{{subject, s}}
		return p, err
	}

	small := shrink(bag, traits)
	trials := defaultTrials(small)
	if custom {
		small.Consumers = max(small.Consumers, min(len(options.Takes), bag.Consumers))
		s, err := requested(small, options)
		if err != nil {
			return p, err
		}
		trials = []trial{{small, s}}
	}
	for _, t := range trials {
		subject, err := generated(t.bag, options.FileName)
		if err != nil {
			return p, err
		}
		p.runs = append(p.runs, run{subject, t.scenario})
	}
	return p, nil
}

// shrink cuts every number to at most 2. A 1 stays, since it can select other code.
func shrink(bag templates.Bag, traits templates.Traits) templates.Bag {
	bag.RealCapacity = bag.Capacity
	bag.Capacity, bag.Producers, bag.Consumers = min(bag.Capacity, 2), min(bag.Producers, 2), min(bag.Consumers, 2)
	bag.Block = min(traits.Block, 2)
	return bag
}

// requested is the scenario of the flags. What they leave out is as in the first default scenario.
func requested(bag templates.Bag, options Options) (*scenario, error) {
	if bag.Kind == templates.KindPool {
		return requestedOfPool(options)
	}
	inserts, takes := reuseCounts(bag, bag.Producers)
	if options.Inserts != 0 {
		inserts = options.Inserts
	}
	if options.Takes != nil {
		takes = options.Takes
	}
	switch {
	case len(takes) > bag.Consumers:
		return nil, ScenarioError(fmt.Sprintf("-takes lists %d consumers, but %s has %d", len(takes), bag.Name, bag.Consumers))
	case bag.Producers+len(takes) > vm.MaxThreads:
		return nil, ScenarioError(fmt.Sprintf("a scenario has at most %d threads", vm.MaxThreads))
	case inserts > maxItems/bag.Producers || slices.Max(takes) > maxItems:
		return nil, ScenarioError(fmt.Sprintf("a scenario has at most %d Inserts, and as many Takes by each consumer", maxItems))
	}
	return polling(bag.Producers, inserts, takes...), nil
}

// requestedOfPool reads -takes as the rounds of Get and Put by each goroutine.
func requestedOfPool(options Options) (*scenario, error) {
	switch {
	case options.Inserts != 0:
		return nil, ScenarioError("a pool has no Insert; -takes gives the rounds of Get and Put by each goroutine")
	case options.Takes == nil:
		return juggling(), nil
	case len(options.Takes) > vm.MaxThreads || slices.Max(options.Takes) > maxItems:
		return nil, ScenarioError(fmt.Sprintf("a scenario has at most %d threads, and %d rounds by each", vm.MaxThreads, maxItems))
	}
	return borrowing(get, options.Takes...), nil
}
