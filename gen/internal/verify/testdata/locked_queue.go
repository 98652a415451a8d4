// Package locked is a queue under a spin lock: strongly linearizable, but not lock-free.
package locked

import "sync/atomic"

type Bag struct {
	busy  atomic.Bool
	items []int
}

func (b *Bag) Producer() (*Bag, error) { return b, nil }
func (b *Bag) Consumer() (*Bag, error) { return b, nil }

func (b *Bag) lock() {
	for b.busy.Swap(true) {
	}
}

func (b *Bag) Insert(x int) bool {
	b.lock()
	defer b.busy.Store(false)
	b.items = append(b.items, x)
	return true
}

func (b *Bag) Take() (x int, ok bool) {
	b.lock()
	defer b.busy.Store(false)
	if ok = len(b.items) > 0; ok {
		x, b.items = b.items[0], b.items[1:]
	}
	return x, ok
}
