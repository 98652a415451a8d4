package catalog

import (
	"fmt"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/internal/plan"
)

// A Case is a scenario, and the size of the bag that plays it.
type Case struct {
	Bag      Bag
	Scenario *Scenario
}

// A group gives some of the cases of a shrunk bag.
type group func(small Bag) []Case

var byAlgorithm = map[plan.Algorithm][]group{
	plan.OpenRing:  {openRingCases, everyBag},
	plan.Segments:  {segmentsCases},
	plan.Shards:    {shardsCases},
	plan.IndexRing: {indexRingCases, withHandles, everyBag},
	plan.Ring:      {ringCases, withHandles, everyBag},
	plan.Blocks:    {blocksCases, withHandles, everyBag},
	plan.Lanes:     {lanesCases, withHandles, everyBag},
	plan.Figure2:   {figure2Cases, withHandles, everyBag},
	plan.Figure3:   {slotCases, withHandles, everyBag},
	plan.Figure4:   {slotCases, withHandles, everyBag},
	plan.Figure5:   {slotCases, withHandles, everyBag},
	plan.HomeSlots: {everyPool, homeSlotsCases},
	plan.FreeList:  {everyPool, freeListCases},
}

// withHandles is for the algorithms that have handles on both sides.
func withHandles(small Bag) []Case {
	return slices.Concat(on(small, reclaiming(small)), on(small, batching(small)...), on(small, waiting(small)...))
}

func everyBag(small Bag) []Case {
	roomy := small.enlarged(4, 2) // a fast path needs room for a second item
	return slices.Concat(
		fitting(roomy, wakers(roomy)...),
		fitting(small, pausingAgain(small)...),
		fitting(small, handovers(small)...),
		outrunClaims(small),
		selectingCases(small),
		fitting(small, lingering(small)...),
		peekingCases(small),
		sparseCases(small),
		tours(small),
	)
}

// Default lists the cases that a bag plays unless others are asked for.
func Default(bag Bag) (cases []Case, err error) {
	groups, known := byAlgorithm[bag.Algorithm]
	if !known {
		return nil, fmt.Errorf("the checker has no scenarios for the algorithm %q", bag.Algorithm)
	}
	small := bag.shrunk()
	for _, group := range groups {
		cases = append(cases, group(small)...)
	}
	cases = slices.DeleteFunc(cases, func(c Case) bool { return slices.ContainsFunc(c.Scenario.Ops, bag.lacks) })
	for i, c := range cases {
		// Pauses multiply the states of a crowd that parks, and the other scenarios have them.
		crowdParks := c.Scenario.Waits() && len(c.Scenario.Threads) > 2
		if crowdParks && (!bag.Guarantees.IsLockFree() || bag.PerProducer) {
			cases[i].Bag.NoSpin = true
		}
	}
	return cases, nil
}

// on makes a case of each scenario.
func on(bag Bag, scenarios ...*Scenario) (cases []Case) {
	for _, s := range scenarios {
		cases = append(cases, Case{bag, s})
	}
	return cases
}

// fitting makes a case of each scenario that the bag has the handles for.
func fitting(bag Bag, scenarios ...*Scenario) []Case {
	return slices.DeleteFunc(on(bag, scenarios...), func(c Case) bool { return !bag.canPlay(c.Scenario) })
}

func (b Bag) canPlay(s *Scenario) bool {
	handles := map[explore.Role]int{Producer: b.Producers, Consumer: b.Consumers}
	needsHandle := func(o model.Op) bool { return o.Is(model.Reclaim, model.CloseHandle, model.ClaimAnother) }
	for i, t := range s.Threads {
		if handles[t.Role] == plan.Any && s.ThreadHas(i, needsHandle) {
			return false
		}
		if t.Role == Evictor && b.Consumers != plan.Any && s.ThreadHas(i, model.Op.Takes) {
			return false
		}
	}
	if s.Has(model.Visit) && b.Producers == plan.Any {
		return false
	}
	couriers := s.Count(Courier)
	return s.Count(Producer)+couriers <= threadsOn(b.Producers) && s.Count(Consumer)+couriers <= threadsOn(b.Consumers)
}
