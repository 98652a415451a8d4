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

// apply is the sequential specification. It leaves items as they are, and reports whether the
// call is legal on a bag that holds them.
func (s Shape) apply(items []int, c call) (after []int, legal bool) {
	switch {
	case c.insert && c.ok:
		if after = append(slices.Clip(items), c.item); s.AnyOrder {
			slices.Sort(after) // so that equal bags compare equal
		}
		return after, len(items) != s.Capacity
	case c.insert:
		return items, len(items) == s.Capacity
	case !c.ok:
		return items, len(items) == 0 && c.item == 0
	}
	at := slices.Index(items, c.item)
	if at < 0 || at > 0 && !s.AnyOrder {
		return items, false
	}
	return slices.Concat(items[:at], items[at+1:]), true
}
