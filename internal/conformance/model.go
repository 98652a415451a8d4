package conformance

import (
	"cmp"
	"fmt"
	"slices"
)

// A method is one that the model knows.
type method int

const (
	take method = iota
	insert
	insertEvict
	peek
	closeBag
	askClosed
	releaseProducer
)

// A span is the clock's readings before and after a call.
type span struct{ start, end int64 }

// A call is a completed one.
type call struct {
	method  method
	item    int // inserted, taken or shown
	dropped int // by InsertEvict
	ok      bool
	span
}

func (c call) String() string {
	switch c.method {
	case take:
		return fmt.Sprintf("Take() = %d, %t", c.item, c.ok)
	case peek:
		return fmt.Sprintf("Peek() = %d, %t", c.item, c.ok)
	case insert:
		return fmt.Sprintf("Insert(%d) = %t", c.item, c.ok)
	case insertEvict:
		return fmt.Sprintf("InsertEvict(%d) = %d, %t", c.item, c.dropped, c.ok)
	case closeBag:
		return "Close()"
	case askClosed:
		return fmt.Sprintf("Closed() = %t", c.ok)
	default:
		return "a producer's Release()"
	}
}

// mostLanes keeps an item's producer in its low digits.
const mostLanes = 1000

// itemOf makes a producer's nth item, which is never 0.
func itemOf(producer, n int) int { return (n+1)*mostLanes + producer }

// An entry is an item in the bag, and when it was inserted.
//
// One item is older than another if its Insert ended before the other's began. To settle the order of
// overlapping Inserts as well, the search would have to try every order that a bagful could be in.
type entry struct {
	item int
	span
}

// A state is all that the model knows of a bag.
type state struct {
	entries       []entry // sorted by item, so that equal bags compare equal
	shown         int     // by Peek, and so the next to leave; or 0
	closeCalled   bool
	producersHeld int
}

func (s Shape) newState() state { return state{producersHeld: max(s.Producers, 0)} }

func (b state) closed() bool { return b.closeCalled && b.producersHeld == 0 }

func (b state) equal(other state) bool {
	sameClosing := b.closeCalled == other.closeCalled && b.producersHeld == other.producersHeld
	return sameClosing && b.shown == other.shown && slices.Equal(b.entries, other.entries)
}

func (b state) find(item int) (at int, found bool) {
	return slices.BinarySearchFunc(b.entries, item, func(e entry, item int) int { return cmp.Compare(e.item, item) })
}

func (b state) with(c call) state {
	at, _ := b.find(c.item)
	b.entries = slices.Concat(b.entries[:at], []entry{{c.item, c.span}}, b.entries[at:])
	return b
}

// rivals returns the entries that share room and order with an item.
func (s Shape) rivals(b state, item int) []entry {
	if !s.Lanes {
		return b.entries
	}
	return slices.DeleteFunc(slices.Clone(b.entries), func(e entry) bool { return e.item%mostLanes != item%mostLanes })
}

func (s Shape) isFull(b state, item int) bool {
	if s.Lanes {
		return len(s.rivals(b, item)) == s.Capacity/s.Producers
	}
	return len(b.entries) == s.Capacity
}

// remove reports whether the item is one that may leave next.
func (s Shape) remove(b state, item int) (after state, legal bool) {
	at, found := b.find(item)
	if !found || b.shown != 0 && b.shown != item {
		return b, false
	}
	b.shown = 0
	overtakes := slices.ContainsFunc(s.rivals(b, item), func(e entry) bool { return e.end < b.entries[at].start })
	b.entries = slices.Concat(b.entries[:at], b.entries[at+1:])
	return b, s.AnyOrder || !overtakes
}

// apply is the sequential specification. It leaves b as it is, and reports whether the call is legal there.
func (s Shape) apply(b state, c call) (after state, legal bool) {
	switch c.method {
	case take:
		if c.ok {
			return s.remove(b, c.item)
		}
		return b, len(b.entries) == 0 && c.item == 0
	case peek:
		_, legal = s.apply(b, call{method: take, item: c.item, ok: c.ok})
		b.shown = c.item
		return b, legal
	case insert:
		if b.closed() || s.isFull(b, c.item) {
			return b, !c.ok
		}
		return b.with(c), c.ok
	case insertEvict:
		return s.evict(b, c)
	case askClosed:
		return b, c.ok == b.closed()
	case closeBag:
		b.closeCalled = true
	case releaseProducer:
		b.producersHeld--
	}
	return b, true
}

func (s Shape) evict(b state, c call) (after state, legal bool) {
	switch {
	case b.closed():
		return b, c.ok && c.dropped == c.item
	case s.isFull(b, c.item):
		b, legal = s.remove(b, c.dropped)
		return b.with(c), legal && c.ok
	default:
		return b.with(c), !c.ok && c.dropped == 0
	}
}
