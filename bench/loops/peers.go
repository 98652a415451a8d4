package loops

import (
	"sync"
	"sync/atomic"
)

// A mutexRing is the queue that people write by hand.
type mutexRing[T any] struct {
	mu          sync.Mutex
	items       []T
	head, count int
}

func (r *mutexRing[T]) insert(x T) bool {
	r.mu.Lock()
	ok := r.count < len(r.items)
	if ok {
		r.items[(r.head+r.count)&(len(r.items)-1)] = x
		r.count++
	}
	r.mu.Unlock()
	return ok
}

func (r *mutexRing[T]) take() (x T, ok bool) {
	r.mu.Lock()
	if ok = r.count > 0; ok {
		x, r.items[r.head] = r.items[r.head], x
		r.head = (r.head + 1) & (len(r.items) - 1)
		r.count--
	}
	r.mu.Unlock()
	return x, ok
}

// A floor passes an item with one locked instruction on each side, and nothing else.
type floor struct {
	item         int
	ready, taken atomic.Uint32
}

func (f *floor) insert(x int) bool {
	f.item = x
	f.ready.Store(1)
	return true
}

func (f *floor) take() (int, bool) {
	f.taken.Swap(1)
	return f.item, true
}
