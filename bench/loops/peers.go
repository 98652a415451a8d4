package loops

import (
	"sync"
	"sync/atomic"

	// Only the generated loops call it, so in a fresh clone go mod tidy would drop it.
	_ "github.com/bytedance/gopkg/collection/lscq"
)

// A mutexRing is the queue that people write by hand.
type mutexRing[T any] struct {
	mu          sync.Mutex
	items       []T
	head, count int
}

func (r *mutexRing[T]) push(x T) {
	r.items[(r.head+r.count)&(len(r.items)-1)] = x
	r.count++
}

func (r *mutexRing[T]) pop() (x T) {
	x, r.items[r.head] = r.items[r.head], x
	r.head = (r.head + 1) & (len(r.items) - 1)
	r.count--
	return x
}

func (r *mutexRing[T]) insert(x T) bool {
	r.mu.Lock()
	ok := r.count < len(r.items)
	if ok {
		r.push(x)
	}
	r.mu.Unlock()
	return ok
}

func (r *mutexRing[T]) take() (x T, ok bool) {
	r.mu.Lock()
	if ok = r.count > 0; ok {
		x = r.pop()
	}
	r.mu.Unlock()
	return x, ok
}

// A condRing is a mutexRing whose callers wait. Its capacity is a power of two as well.
type condRing[T any] struct {
	mutexRing[T]
	notEmpty, notFull sync.Cond
	closed            bool
}

func newCondRing[T any](capacity int) *condRing[T] {
	r := &condRing[T]{mutexRing: mutexRing[T]{items: make([]T, capacity)}}
	r.notEmpty.L, r.notFull.L = &r.mu, &r.mu
	return r
}

func (r *condRing[T]) lockWithRoom() {
	for r.mu.Lock(); r.count == len(r.items); {
		r.notFull.Wait()
	}
}

func (r *condRing[T]) lockWithItemsOrClosed() {
	for r.mu.Lock(); r.count == 0 && !r.closed; {
		r.notEmpty.Wait()
	}
}

func (r *condRing[T]) send(x T) {
	r.lockWithRoom()
	r.push(x)
	r.mu.Unlock()
	r.notEmpty.Signal()
}

func (r *condRing[T]) all(yield func(T) bool) {
	for {
		if r.lockWithItemsOrClosed(); r.count == 0 {
			r.mu.Unlock()
			return
		}
		x := r.pop()
		r.mu.Unlock()
		if r.notFull.Signal(); !yield(x) {
			return
		}
	}
}

// sendMany copies as many as fit before the end of the array.
func (r *condRing[T]) sendMany(xs []T) int {
	r.lockWithRoom()
	n := copy(r.items[(r.head+r.count)&(len(r.items)-1):], xs[:min(len(xs), len(r.items)-r.count)])
	r.count += n
	r.mu.Unlock()
	r.notEmpty.Broadcast()
	return n
}

func (r *condRing[T]) receiveMany(dst []T) int {
	r.lockWithItemsOrClosed()
	n := copy(dst[:min(len(dst), r.count)], r.items[r.head:])
	clear(r.items[r.head:][:n])
	r.head, r.count = (r.head+n)&(len(r.items)-1), r.count-n
	r.mu.Unlock()
	r.notFull.Broadcast()
	return n
}

func (r *condRing[T]) close() {
	r.mu.Lock()
	r.closed = true
	r.mu.Unlock()
	r.notEmpty.Broadcast()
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
