// Package li is Li's queue, Figure 1 of the paper: lock-free and linearizable, but not strongly.
package li

import "sync/atomic"

type Bag struct {
	max   atomic.Int32
	items [8]atomic.Int64 // 0 is ⊥
	ts    [8]atomic.Uint32
}

type handle struct{ bag *Bag }

func (b *Bag) Producer() (handle, error) { return handle{b}, nil }
func (b *Bag) Consumer() (handle, error) { return handle{b}, nil }

func (h handle) Insert(x int) bool {
	h.bag.items[h.bag.max.Add(1)-1].Store(int64(x))
	return true
}

func (h handle) Take() (int, bool) {
	takenBefore, maxBefore := 0, int32(0)
	for {
		taken, m := 0, h.bag.max.Load()
		for i := range m {
			if x := h.bag.items[i].Load(); x != 0 {
				if h.bag.ts[i].Swap(1) == 0 {
					return int(x), true
				}
				taken++
			}
		}
		if taken == takenBefore && m == maxBefore {
			return 0, false
		}
		takenBefore, maxBefore = taken, m
	}
}
