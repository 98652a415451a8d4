package plan

import (
	"errors"
	"fmt"
	"slices"
)

// A Bag is a checked spec of a bag or a pool, with what follows from it.
type Bag struct {
	Spec
	Algorithm  Algorithm
	Guarantees Guarantees
	Calls      Calls
}

// New checks a spec, and picks its algorithm. It ignores the keys that mean nothing to this kind of bag.
func New(s Spec) (Bag, error) {
	conflicts := s.outOfRange()
	if conflicts == nil {
		conflicts = Draft{Spec: s}.Conflicts()
	}
	var failures []error
	for _, conflict := range conflicts {
		failures = append(failures, conflict)
	}
	if failures != nil {
		return Bag{}, errors.Join(failures...)
	}
	bag := Bag{Spec: s, Algorithm: s.algorithm(), Calls: s.calls()}
	bag.Guarantees = bag.guarantees()
	return bag, nil
}

// outOfRange finds the values that no algorithm has a meaning for. A spec file has tighter limits.
func (s Spec) outOfRange() (found []Conflict) {
	require := func(holds bool, key Key, format string, values ...any) {
		if !holds {
			found = append(found, Conflict{key, fmt.Sprintf(format, values...)})
		}
	}
	isCount := func(n int) bool { return n >= 1 && n <= MaxCapacity }
	const notCount = "%d is out of range; use 1 to %d"

	require(s.Kind == KindBag || s.IsPool(), KeyKind, "%q is unknown; use bag or pool", s.Kind)
	require(s.Family == FamilyAuto || s.fromPaper(), KeyAlgorithm, "%q is unknown; use auto, ellen-sela or wait-free", s.Family)
	require(slices.Contains([]Primitive{TestAndSet, FetchAdd, CAS}, s.Primitive), KeyPrimitive,
		"%q is unknown; use test-and-set, fetch-add or cas", s.Primitive)
	require(s.CacheLine == 0 || isCount(s.CacheLine), KeyCacheLine, notCount, s.CacheLine, MaxCapacity)
	if s.PerProducer {
		require(isCount(s.Capacity), KeyCapacityPerProducer, notCount, s.Capacity, MaxCapacity)
	} else {
		require(isCount(s.Capacity) || !s.Bounded() || s.AtRuntime(), KeyCapacity, notCount, s.Capacity, MaxCapacity)
	}
	if s.IsPool() {
		return found
	}
	require(isCount(s.Producers) || s.Producers == Any, KeyProducers, notCount+", or any", s.Producers, MaxCapacity)
	require(isCount(s.Consumers) || s.Consumers == Any, KeyConsumers, notCount+", or any", s.Consumers, MaxCapacity)
	isPowerOfTwo := isCount(s.Block) && s.Block&(s.Block-1) == 0
	require(s.Block == 0 || isPowerOfTwo, KeyBlock, "%d is not a power of two up to %d", s.Block, MaxCapacity)
	return found
}
