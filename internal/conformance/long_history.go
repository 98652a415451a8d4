package conformance

import (
	"cmp"
	"fmt"
	"slices"
)

// A stay is the two calls that moved an item.
type stay struct {
	item    int
	in, out span
}

// checkLongHistory judges a history of Inserts and Takes that ends with the bag empty, and is too long to search.
// Since the items differ, it can look for the patterns that no order explains: an item lost, doubled or made
// up, one that overtook another, too many at once, and an "empty" or "full" that was true at no moment of its call.
func (s Shape) checkLongHistory(history []call) error {
	stays, err := staysOf(history)
	if err != nil {
		return err
	}
	var last int64
	for _, c := range history {
		last = max(last, c.end)
	}
	lanes := 1
	if s.Lanes {
		lanes = s.Producers
	}
	for lane := range lanes {
		own := slices.DeleteFunc(slices.Clone(stays), func(st stay) bool { return st.item%mostLanes%lanes != lane })
		if err := s.checkOrder(own); err != nil {
			return err
		}
		room, possibly := s.Capacity/lanes, census(own, last, stay.possibly)
		if most := slices.Max(census(own, last, stay.surely)); s.Capacity > 0 && most > room {
			return fmt.Errorf("%d items were in at once", most)
		}
		for _, c := range history {
			if c.method == insert && !c.ok && c.item%mostLanes%lanes == lane && (s.Capacity < 0 || slices.Max(possibly[c.start:c.end]) < room) {
				return fmt.Errorf("%v at %v, but the bag was never full", c, c.span)
			}
		}
	}
	surely := census(stays, last, stay.surely)
	for _, c := range history {
		if c.method == take && !c.ok && slices.Min(surely[c.start:c.end]) > 0 {
			return fmt.Errorf("%v at %v, but the bag was never empty", c, c.span)
		}
	}
	return nil
}

func staysOf(history []call) (stays []stay, err error) {
	inserted := map[int]span{}
	for _, c := range history {
		if c.method == insert && c.ok {
			inserted[c.item] = c.span
		}
	}
	for _, c := range history {
		if c.method != take || !c.ok {
			continue
		}
		in, found := inserted[c.item]
		if !found || c.end < in.start {
			return nil, fmt.Errorf("%v at %v, but that item was not in the bag", c, c.span)
		}
		delete(inserted, c.item)
		stays = append(stays, stay{c.item, in, c.span})
	}
	if len(inserted) > 0 {
		return nil, fmt.Errorf("%d items never came out", len(inserted))
	}
	return stays, nil
}

func (st stay) surely() span   { return span{st.in.end, st.out.start} }
func (st stay) possibly() span { return span{st.in.start, st.out.end} }

// census counts the items that are in during each tick of the clock.
func census(stays []stay, last int64, when func(stay) span) []int {
	counts := make([]int, last+1)
	for _, st := range stays {
		if during := when(st); during.start < during.end {
			counts[during.start]++
			counts[during.end]--
		}
	}
	for tick := range counts[1:] {
		counts[tick+1] += counts[tick]
	}
	return counts
}

func (s Shape) checkOrder(stays []stay) error {
	older := slices.SortedFunc(slices.Values(stays), func(a, b stay) int { return cmp.Compare(a.in.end, b.in.end) })
	var lastOut stay // of those whose Insert had ended
	for _, st := range slices.SortedFunc(slices.Values(stays), func(a, b stay) int { return cmp.Compare(a.in.start, b.in.start) }) {
		for ; older[0].in.end < st.in.start; older = older[1:] {
			if older[0].out.start > lastOut.out.start {
				lastOut = older[0]
			}
		}
		if !s.AnyOrder && st.out.end < lastOut.out.start {
			return fmt.Errorf("item %d overtook item %d", st.item, lastOut.item)
		}
	}
	return nil
}
