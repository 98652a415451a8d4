package spec

import (
	"errors"
	"fmt"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/templates"
)

// reportContradictions judges the keys as they are written, never what "auto" picks. A value that had
// a problem of its own is zero, and contradicts nothing. Nor does a constant, until it has been found.
func (s *Spec) reportContradictions(problems *problem.List) {
	refuse := func(key Key, message string) {
		if s.written[key].inherited {
			message += fmt.Sprintf(" (for the bag on line %d)", s.Start.Line)
		}
		problems.Add(s.Pos(key), errors.New(message))
	}
	switch s.Kind {
	case templates.KindPool:
		s.checkPool(refuse)
	case templates.KindBag:
		if key, written := s.openRingKey(); key != "" {
			s.checkOpenRing(key, written, refuse)
		} else {
			s.checkBag(refuse)
		}
		if s.Has(Capacity) && s.PerProducer {
			refuse(CapacityPerProducer, "capacity_per_producer stands in place of capacity; keep one of the two")
		}
	}
}

func (s *Spec) published() bool {
	return s.Algorithm == templates.EllenSela || s.Algorithm == templates.WaitFree
}

// openRingKey returns the first key whose value asks for the open ring, if any does, and its line.
func (s *Spec) openRingKey() (key Key, written string) {
	switch {
	case s.Producers == templates.Any:
		return Producers, "producers: any"
	case s.Consumers == templates.Any:
		return Consumers, "consumers: any"
	case s.Capacity == templates.Runtime:
		return Capacity, "capacity: runtime"
	}
	return "", ""
}

// needsCAS reports whether no other primitive can make this bag.
func (s *Spec) needsCAS() bool {
	key, _ := s.openRingKey()
	return s.Kind == templates.KindBag && (key != "" || s.Producers > 1 && s.hasFixedCapacity() && !s.PerProducer)
}

func (s *Spec) lacksCAS() bool { return s.Primitive != templates.CAS && s.Primitive != "" }

// inapplicable lists the keys that mean nothing to this bag, and are ignored if it only inherits them.
func (s *Spec) inapplicable(written entries) (unused []Key) {
	switch {
	case s.Kind == templates.KindPool:
		unused = []Key{Consumers, Producers, CapacityPerProducer, Block, Algorithm}
	case s.published() && s.hasFixedCapacity() && written.owns(Algorithm):
		unused = []Key{Block, Producers}
	case s.published() && s.hasFixedCapacity():
		unused = []Key{Block}
	}
	if !s.Has(TypeParameters) {
		unused = append(unused, TestArguments)
	}
	return unused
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
		refuse(Capacity, "a pool's objects live inside it, so it cannot be unbounded; write a number, a constant or runtime")
	}
}

// checkOpenRing judges a bag whose key, as written, asks for the open ring.
func (s *Spec) checkOpenRing(key Key, written string, refuse func(Key, string)) {
	switch {
	case s.published():
		refuse(key, fmt.Sprintf("the %s algorithm sizes its arrays when it is generated, so it cannot have %s; write a number, or remove algorithm", s.Algorithm, written))
	case s.Capacity == templates.Unbounded:
		refuse(key, fmt.Sprintf("an unbounded bag keeps each caller's place in a handle, so it cannot have %s; write a number of %s, or bound it with a number or capacity: runtime", written, key))
	case s.PerProducer:
		refuse(key, fmt.Sprintf("capacity_per_producer needs handles on both sides, so it cannot go with %s; write a number of %s, or capacity in its place", written, key))
	case s.lacksCAS() && key == Capacity:
		refuse(Primitive, fmt.Sprintf("a bag with %s is a ring that needs compare-and-swap, not %s; remove primitive or write cas, or write a number as the capacity", written, s.Primitive))
	case s.lacksCAS() && key == Consumers:
		refuse(Primitive, fmt.Sprintf("a bag with %s needs compare-and-swap, since %s works only with a handle for each consumer; remove primitive or write cas, or write a number of consumers", written, s.Primitive))
	case s.lacksCAS():
		refuse(Primitive, fmt.Sprintf("a bag with %s needs compare-and-swap, not %s: the paper proves that more than 2×capacity processes cannot share a capacity without it; "+
			"remove primitive or write cas, or give a number of producers capacity_per_producer", written, s.Primitive))
	}
}

func (s *Spec) checkBag(refuse func(Key, string)) {
	bounded := s.Capacity > 0
	switch {
	case s.Has(Capacity) && s.PerProducer:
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
	case s.lacksCAS():
		refuse(Producers, "producers cannot share a capacity without compare-and-swap: the paper proves that impossible for more than "+
			"2×capacity processes, and knows no algorithm even for two producers; "+
			"use capacity_per_producer, capacity: unbounded or primitive: cas")
	}
}
