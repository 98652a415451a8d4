package conformance

import (
	"fmt"
	"slices"
)

// A call is one completed Insert or Take.
type call struct {
	insert bool
	item   int
	ok     bool
}

func (c call) String() string {
	if c.insert {
		return fmt.Sprintf("Insert(%d) = %t", c.item, c.ok)
	}
	return fmt.Sprintf("Take() = %d, %t", c.item, c.ok)
}

// mostLanes keeps an item's producer in its low digits.
const mostLanes = 1000

// itemOf makes a producer's nth item, which is never 0.
func itemOf(producer, n int) int { return (n+1)*mostLanes + producer }

// queueOf tells apart the items that share neither room nor order.
func (s Shape) queueOf(item int) int {
	if s.Lanes {
		return item % mostLanes
	}
	return 0
}

// apply is the sequential specification. It leaves items as they are, and reports whether the
// call is legal on a bag that holds them.
func (s Shape) apply(items []int, c call) (after []int, legal bool) {
	rivals := slices.DeleteFunc(slices.Clone(items), func(item int) bool { return s.queueOf(item) != s.queueOf(c.item) })
	full := len(rivals) == s.Capacity
	if s.Lanes {
		full = len(rivals) == s.Capacity/s.Producers
	}
	switch {
	case c.insert && c.ok:
		// Sorted, so that equal bags compare equal. A producer's own items rise.
		return slices.Sorted(slices.Values(append(slices.Clip(items), c.item))), !full
	case c.insert:
		return items, full
	case !c.ok:
		return items, len(items) == 0 && c.item == 0
	}
	at := slices.Index(items, c.item)
	if at < 0 || rivals[0] != c.item && !s.AnyOrder {
		return items, false
	}
	return slices.Concat(items[:at], items[at+1:]), true
}
