package plan

import "fmt"

// A Draft is a spec as somebody wrote it. A value that could not be read is zero, and conflicts with nothing.
type Draft struct {
	Spec
	// Written has the keys that were not left to their defaults. One that means nothing to this bag
	// is a conflict only if it is here.
	Written map[Key]bool
	// HasConstant says that Capacity is a number, even while its value is still to be found.
	HasConstant bool
	// MustNotGrow says that grow is false, rather than left out.
	MustNotGrow bool
}

// A Conflict is a key that does not go with the others.
type Conflict struct {
	Key    Key
	Reason string // "what is wrong; what to do"
}

func (c Conflict) Error() string { return string(c.Key) + ": " + c.Reason }

// Conflicts decides which keys go together. It judges them as they are written, never what "auto" picks.
func (d Draft) Conflicts() (found []Conflict) {
	refuse := func(key Key, reason string) { found = append(found, Conflict{key, reason}) }
	switch d.Kind {
	case KindPool:
		d.checkPool(refuse)
	case KindBag:
		switch key, line := d.openRingKey(); {
		case d.Grow:
			d.checkGrowing(refuse)
		case key != "":
			d.checkOpenRing(key, line, refuse)
		default:
			d.checkFixedBag(refuse)
		}
		if d.hasBothCapacities() {
			refuse(KeyCapacityPerProducer, "capacity_per_producer stands in place of capacity; keep one of the two")
		}
	}
	if d.hasList() && d.Kind != "" && (d.IsPool() || d.Producers != 0 && d.Consumers != 0) {
		d.checkList(refuse)
	}
	return found
}

// DefaultPrimitive is compare-and-swap only where no other can make this bag.
func (d Draft) DefaultPrimitive() Primitive {
	key, _ := d.openRingKey()
	sharesCapacity := d.Producers > 1 && d.hasFixedCapacity() && !d.PerProducer
	if d.Kind == KindBag && (key != "" || d.Grow || sharesCapacity) {
		return CAS
	}
	return TestAndSet
}

// NotInherited lists the keys that mean nothing to this bag, so that it ignores a default for them.
// A bag that names its own algorithm overrules more.
func (d Draft) NotInherited(ownAlgorithm bool) []Key {
	switch {
	case d.IsPool():
		return []Key{KeyConsumers, KeyProducers, KeyCapacityPerProducer, KeyBlock, KeyAlgorithm, KeyGrow}
	case !d.fromPaper() && !d.PerProducer:
		return nil
	case !d.fromPaper() || !d.hasFixedCapacity():
		return []Key{KeyGrow}
	case ownAlgorithm:
		return []Key{KeyGrow, KeyBlock, KeyProducers}
	}
	return []Key{KeyGrow, KeyBlock}
}

func (d Draft) hasFixedCapacity() bool  { return d.Capacity > 0 || d.HasConstant }
func (d Draft) hasBothCapacities() bool { return d.Written[KeyCapacity] && d.PerProducer }
func (d Draft) lacksCAS() bool          { return d.Primitive != CAS && d.Primitive != "" }

// openRingKey returns the first key whose value asks for the open ring, if any does, and its line.
func (d Draft) openRingKey() (key Key, line string) {
	switch {
	case d.Producers == Any:
		return KeyProducers, "producers: any"
	case d.Consumers == Any:
		return KeyConsumers, "consumers: any"
	case d.AtRuntime():
		return KeyCapacity, "capacity: runtime"
	}
	return "", ""
}

func (d Draft) checkPool(refuse func(Key, string)) {
	for _, key := range []Key{KeyConsumers, KeyProducers} {
		if d.Written[key] {
			refuse(key, fmt.Sprintf("a pool has no handles, so any number of goroutines may use it; remove %s", key))
		}
	}
	if d.PerProducer {
		refuse(KeyCapacityPerProducer, "a pool has no producers; write capacity")
	}
	if d.Written[KeyBlock] {
		refuse(KeyBlock, "a pool has no blocks; remove block")
	}
	if d.Written[KeyAlgorithm] && d.fromPaper() {
		refuse(KeyAlgorithm, fmt.Sprintf("%s is an algorithm for bags; remove algorithm, or kind: pool", d.Family))
	}
	if d.Grow {
		refuse(KeyGrow, "a pool's objects live inside it, so it cannot grow; remove grow, or kind: pool")
	}
	if !d.Bounded() {
		refuse(KeyCapacity, "a pool's objects live inside it, so it cannot be unbounded; "+
			"write a number, a constant or runtime")
	}
}

// checkGrowing judges a bag that has grow: true.
func (d Draft) checkGrowing(refuse func(Key, string)) {
	switch {
	case d.fromPaper():
		refuse(KeyGrow, fmt.Sprintf("grow: true picks an algorithm of its own, so it cannot go with %s; remove grow, or algorithm", d.Family))
	case d.PerProducer:
		refuse(KeyGrow, "a bag that grows has one limit for all its producers; remove grow, or write capacity in place of capacity_per_producer")
	case d.lacksCAS():
		refuse(KeyPrimitive, fmt.Sprintf("a bag with grow: true needs compare-and-swap, not %s; "+
			"remove primitive or write cas, or remove grow", d.Primitive))
	}
}

// checkOpenRing judges a bag that has a line which asks for the open ring, or if it is unbounded, for segments.
func (d Draft) checkOpenRing(key Key, line string, refuse func(Key, string)) {
	switch {
	case d.fromPaper() && !d.Bounded():
		refuse(key, fmt.Sprintf("the %s algorithm keeps each caller's place in a handle, so it cannot have %s; "+
			"write a number, or remove algorithm", d.Family, line))
	case d.fromPaper():
		refuse(key, fmt.Sprintf("the %s algorithm sizes its arrays when it is generated, so it cannot have %s; "+
			"write a number, or remove algorithm", d.Family, line))
	case !d.Bounded() && d.MustNotGrow:
		refuse(KeyGrow, fmt.Sprintf("an unbounded bag with %s has to grow; remove grow, or write a capacity", line))
	case d.PerProducer:
		refuse(key, fmt.Sprintf("capacity_per_producer needs handles on both sides, so it cannot go with %s; "+
			"write a number of %s, or capacity in its place", line, key))
	case !d.lacksCAS():
	case !d.Bounded():
		refuse(KeyPrimitive, fmt.Sprintf("an unbounded bag with %s needs compare-and-swap, not %s; "+
			"remove primitive or write cas, or write a number of %s", line, d.Primitive, key))
	case key == KeyCapacity:
		refuse(KeyPrimitive, fmt.Sprintf("a bag with %s is a ring that needs compare-and-swap, not %s; "+
			"remove primitive or write cas, or write a number as the capacity", line, d.Primitive))
	case key == KeyConsumers:
		refuse(KeyPrimitive, fmt.Sprintf("a bag with %s needs compare-and-swap, "+
			"since %s works only with a handle for each consumer; "+
			"remove primitive or write cas, or write a number of consumers", line, d.Primitive))
	default:
		refuse(KeyPrimitive, fmt.Sprintf("a bag with %s needs compare-and-swap, not %s: "+
			"the paper proves that more than 2×capacity processes cannot share a capacity without it; "+
			"remove primitive or write cas, or give a number of producers capacity_per_producer", line, d.Primitive))
	}
}

// checkFixedBag judges a bag with handles on both sides, whose capacity is not left to run time.
func (d Draft) checkFixedBag(refuse func(Key, string)) {
	switch {
	case d.hasBothCapacities():
	case d.fromPaper() && d.PerProducer:
		refuse(KeyCapacityPerProducer, fmt.Sprintf("the %s algorithm has no lanes; write capacity, or remove algorithm", d.Family))
	case d.Family == FamilyWaitFree && d.Capacity != 0 && d.Capacity != 1:
		refuse(KeyCapacity, "the wait-free algorithm holds one item; use capacity: 1, or another algorithm")
	}
	isNumber := d.Capacity > 0
	if d.fromPaper() && isNumber && d.Written[KeyBlock] && d.Block != 0 {
		refuse(KeyBlock, fmt.Sprintf("the bounded %s algorithm has no blocks; remove block", d.Family))
	}
	switch {
	case d.Producers <= 1 || !isNumber || d.PerProducer:
	case d.fromPaper():
		refuse(KeyProducers, fmt.Sprintf("the bounded %s algorithm has one producer; "+
			"remove producers, or use another algorithm", d.Family))
	case d.lacksCAS():
		refuse(KeyProducers, "producers cannot share a capacity without compare-and-swap: "+
			"the paper proves that impossible for more than 2×capacity processes, "+
			"and knows no algorithm even for two producers; "+
			"use capacity_per_producer, capacity: unbounded or primitive: cas")
	}
}
