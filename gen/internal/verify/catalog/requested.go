package catalog

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
	"github.com/baggen-go/baggen/internal/plan"
)

// A Request is the scenario of the flags. What it leaves out is just enough to use the bag's storage again.
type Request struct {
	Inserts int   // by each producer
	Takes   []int // by each consumer; on a pool, each goroutine's rounds of Get and Put
}

func (r Request) isEmpty() bool { return r.Inserts == 0 && r.Takes == nil }

// A RequestError means that a request is for a scenario that the bag cannot play.
type RequestError string

func (e RequestError) Error() string { return string(e) }

func refuse(format string, args ...any) error { return RequestError(fmt.Sprintf(format, args...)) }

// Cases are those for generated code: the defaults, if the request is empty.
func (r Request) Cases(bag Bag) ([]Case, error) {
	if r.isEmpty() {
		return Default(bag)
	}
	small := bag.shrunk()
	small.Consumers = max(small.Consumers, min(len(r.Takes), bag.Consumers))
	s, err := r.scenario(small, small.itemsUntilReuse())
	return on(small, s), err
}

// ForSource is the scenario for a user's file, whose numbers cannot be shrunk.
func (r Request) ForSource(bag Bag) (*Scenario, error) {
	items := bag.itemsUntilReuse()
	if bag.Algorithm == plan.IndexRing { // the file need not have its spare cells
		items = bag.Capacity + 2
	}
	if r.isEmpty() {
		bag.Producers = min(bag.Producers, 2)
	}
	return r.scenario(bag, items)
}

func (r Request) scenario(bag Bag, itemsUntilReuse int) (*Scenario, error) {
	if bag.IsPool() {
		return r.ofPool()
	}
	producers := threadsOn(bag.Producers)
	inserts, takes := reuseCounts(bag, itemsUntilReuse, producers)
	inserts = cmp.Or(r.Inserts, inserts)
	if r.Takes != nil {
		takes = r.Takes
	}
	switch {
	case len(takes) > bag.Consumers && bag.Consumers != plan.Any:
		return nil, refuse("-takes lists %d consumers, but %s has %d", len(takes), bag.original.Name, bag.Consumers)
	case producers+len(takes) > vm.MaxThreads:
		return nil, refuse("a scenario has at most %d threads", vm.MaxThreads)
	case inserts > model.MaxItems/producers || slices.Max(takes) > model.MaxItems:
		return nil, refuse("a scenario has at most %d Inserts, and as many Takes by each consumer", model.MaxItems)
	}
	return Polling(producers, inserts, takes...), nil
}

func (r Request) ofPool() (*Scenario, error) {
	switch {
	case r.Inserts != 0:
		return nil, refuse("a pool has no Insert; -takes gives the rounds of Get and Put by each goroutine")
	case r.Takes == nil:
		return Juggling(), nil
	case len(r.Takes) > vm.MaxThreads || slices.Max(r.Takes) > model.MaxItems:
		return nil, refuse("a scenario has at most %d threads, and %d rounds by each", vm.MaxThreads, model.MaxItems)
	}
	return Borrowing(Get, r.Takes...), nil
}
