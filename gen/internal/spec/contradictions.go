package spec

import (
	"errors"
	"fmt"

	"github.com/baggen-go/baggen/templates"
)

// reportContradictions judges the keys as they are written, never what "auto" picks. A value that had
// a problem of its own is zero, and contradicts nothing.
func (s *Spec) reportContradictions(bag listed) {
	refuse := func(key Key, message string) {
		if bag.inherited[key] {
			message += fmt.Sprintf(" (for the bag on line %d)", s.Start.Line)
		}
		bag.at.problems.Add(s.Pos(key), errors.New(message))
	}
	switch s.Kind {
	case templates.KindPool:
		s.checkPool(refuse)
	case templates.KindBag:
		s.checkBag(refuse)
	}
}

func (s *Spec) published() bool {
	return s.Algorithm == templates.EllenSela || s.Algorithm == templates.WaitFree
}

// inapplicable lists the keys that mean nothing to this bag, and are ignored if it only inherits them.
func (s *Spec) inapplicable(written entries) []Key {
	switch {
	case s.Kind == templates.KindPool:
		return []Key{Consumers, Producers, CapacityPerProducer, Block, Algorithm}
	case s.published() && s.Capacity > 0 && written.owns(Algorithm):
		return []Key{Block, Producers}
	case s.published() && s.Capacity > 0:
		return []Key{Block}
	}
	return nil
}

func (s *Spec) checkPool(refuse func(Key, string)) {
	for _, key := range []Key{Consumers, Producers} {
		if s.Has(key) {
			refuse(key, fmt.Sprintf("a pool has no handles, so any number of goroutines may use it; remove %s", key))
		}
	}
	if s.Has(CapacityPerProducer) {
		refuse(CapacityPerProducer, "a pool has no producers; write capacity")
	}
	if s.Has(Block) {
		refuse(Block, "a pool has no blocks; remove block")
	}
	if s.published() {
		refuse(Algorithm, fmt.Sprintf("%s is an algorithm for bags; remove algorithm, or kind: pool", s.Algorithm))
	}
	if s.Capacity == templates.Unbounded {
		refuse(Capacity, "a pool's objects live inside it, so it cannot be unbounded; write a number")
	}
}

func (s *Spec) checkBag(refuse func(Key, string)) {
	bounded := s.Capacity > 0
	switch {
	case s.Has(Capacity) && s.PerProducer:
		refuse(CapacityPerProducer, "capacity_per_producer stands in place of capacity; keep one of the two")
	case s.published() && s.PerProducer:
		refuse(CapacityPerProducer, fmt.Sprintf("the %s algorithm has no lanes; write capacity, or remove algorithm", s.Algorithm))
	case s.Algorithm == templates.WaitFree && s.Capacity != 0 && s.Capacity != 1:
		refuse(Capacity, "the wait-free algorithm holds one item; use capacity: 1, or another algorithm")
	}
	if s.published() && bounded && s.Block != 0 {
		refuse(Block, fmt.Sprintf("the bounded %s algorithm has no blocks; remove block", s.Algorithm))
	}
	switch {
	case s.Producers <= 1 || !bounded || s.PerProducer:
	case s.published():
		refuse(Producers, fmt.Sprintf("the bounded %s algorithm has one producer; remove producers, or use another algorithm", s.Algorithm))
	case s.Primitive != templates.CAS && s.Primitive != "":
		refuse(Producers, "producers cannot share a capacity without compare-and-swap: the paper proves that impossible for more than "+
			"2×capacity processes, and knows no algorithm even for two producers; "+
			"use capacity_per_producer, capacity: unbounded or primitive: cas")
	}
}
