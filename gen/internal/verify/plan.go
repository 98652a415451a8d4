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
	whole       subject // at its real size, which decides what branches there are to reach

	// orderIsAdvice keeps one order out of the other verdicts, and out of the exit code.
	orderIsAdvice bool
	// insertsNeverWait is the open ring's promise when it has one consumer.
	insertsNeverWait bool
}

// A ScenarioError means that the options ask for a scenario that the bag cannot play.
type ScenarioError string

func (e ScenarioError) Error() string { return string(e) }

func newPlan(bag templates.Bag, options Options) (plan, error) {
	traits := templates.TraitsOf(bag)
	p := plan{name: bag.Name, guarantees: traits.Guarantees, title: fmt.Sprintf("%s, %s", traits.Algorithm, bag.Primitive)}
	p.insertsNeverWait = traits.Waits != "" && bag.Consumers == 1
	custom := options.Inserts != 0 || options.Takes != nil
	if options.Source != nil {
		p.title = fmt.Sprintf("%s, held to the promises of %s", options.FileName, traits.Algorithm)
		// Such a spec once promised no order, and files that were written for it must still pass.
		if p.orderIsAdvice = traits.Algorithm == indexRing; p.orderIsAdvice {
			traits.OneOrder, traits.OldestFirst, traits.ItemsUntilReuse = false, false, bag.Capacity+2
		}
		bag = withCapacity(bag)
		subject, err := given(bag, traits.Guarantees, vm.File{Name: options.FileName, Text: options.Source})
		if err != nil {
			return p, err
		}
		subject.fitsOneScenario = true
		if !custom {
			bag.Producers = min(bag.Producers, 2)
		}
		s, err := requested(bag, traits, options)
		p.runs, p.whole = []run{{subject, s}}, subject
		return p, err
	}

	small := shrink(bag, traits)
	trials := defaultTrials(small)
	for i, t := range trials {
		// Pauses multiply the states of a crowd that parks, and the other scenarios have them.
		if t.scenario.waits() && len(t.scenario.threads) > 2 && (traits.Algorithm == openRing || bag.PerProducer) {
			trials[i].bag.NoSpin = true
		}
	}
	if custom {
		small.Consumers = max(small.Consumers, min(len(options.Takes), bag.Consumers))
		s, err := requested(small, traitsOf(small), options)
		if err != nil {
			return p, err
		}
		trials = []trial{{small, s}}
	}
	type variant struct {
		capacity, block, producers, consumers int
		noSpin                                bool
	}
	rendered := map[variant]subject{}
	for _, t := range trials {
		v := variant{t.bag.Capacity, t.bag.Block, t.bag.Producers, t.bag.Consumers, t.bag.NoSpin}
		if _, known := rendered[v]; !known {
			subject, err := generated(t.bag, options.FileName)
			if err != nil {
				return p, err
			}
			rendered[v] = subject
		}
		p.runs = append(p.runs, run{rendered[v], t.scenario})
	}
	var err error
	p.whole, err = generated(bag, options.FileName)
	return p, err
}

// withCapacity gives a run-time capacity the number to construct it with. RealCapacity keeps the spec's.
func withCapacity(bag templates.Bag) templates.Bag {
	if bag.Capacity == templates.Runtime {
		bag.Capacity, bag.RealCapacity = 2, templates.Runtime
	}
	return bag
}

// asSpecified undoes withCapacity, for the templates.
func asSpecified(bag templates.Bag) templates.Bag {
	if bag.RealCapacity == templates.Runtime {
		bag.Capacity = templates.Runtime
	}
	return bag
}

func traitsOf(bag templates.Bag) templates.Traits { return templates.TraitsOf(asSpecified(bag)) }

// countsItems reports whether the bag promises that Ready waits for all of its n.
func countsItems(bag templates.Bag) bool {
	return bag.Consumers == 1 && slices.Contains([]string{plainRing, openRing, indexRing}, traitsOf(bag).Algorithm)
}

// threadsOn is how many threads play a side with so many handles.
func threadsOn(side int) int {
	if side == templates.Any {
		return 2
	}
	return side
}

// shrink cuts every number to at most 2. A 1 stays, since it can select other code.
func shrink(bag templates.Bag, traits templates.Traits) templates.Bag {
	bag.RealCapacity = bag.Capacity
	bag.Capacity, bag.Producers, bag.Consumers = min(bag.Capacity, 2), min(bag.Producers, 2), min(bag.Consumers, 2)
	bag.Block = min(traits.Block, 2)
	return withCapacity(bag)
}

// requested is the scenario of the flags. What they leave out is as in the first default scenario.
func requested(bag templates.Bag, traits templates.Traits, options Options) (*scenario, error) {
	if bag.Kind == templates.KindPool {
		return requestedOfPool(options)
	}
	producers := threadsOn(bag.Producers)
	inserts, takes := reuseCounts(bag, traits, producers)
	if options.Inserts != 0 {
		inserts = options.Inserts
	}
	if options.Takes != nil {
		takes = options.Takes
	}
	switch {
	case len(takes) > bag.Consumers && bag.Consumers != templates.Any:
		return nil, ScenarioError(fmt.Sprintf("-takes lists %d consumers, but %s has %d", len(takes), bag.Name, bag.Consumers))
	case producers+len(takes) > vm.MaxThreads:
		return nil, ScenarioError(fmt.Sprintf("a scenario has at most %d threads", vm.MaxThreads))
	case inserts > maxItems/producers || slices.Max(takes) > maxItems:
		return nil, ScenarioError(fmt.Sprintf("a scenario has at most %d Inserts, and as many Takes by each consumer", maxItems))
	}
	return polling(producers, inserts, takes...), nil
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
