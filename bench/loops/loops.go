// Package loops holds one timed loop for each workload and contender.
//
// The loops are written out by ./emit, so that each calls its contender directly. An interface or
// a type parameter in between would cost as much as the differences that are being measured.
package loops

import (
	"fmt"
	"sync"
	"time"
)

//go:generate go run ./emit

// A Row is one workload in one setting, with everyone who competes in it.
type Row struct {
	Setting    string
	Workload   string
	Contenders []Contender
}

// A Contender times the passage of a number of items through a new instance of itself.
type Contender struct {
	Name string
	Run  func(items int) time.Duration
}

// checked returns the time since start, once sum shows that the items 0 to items-1 all arrived.
func checked(start time.Time, items, sum int) time.Duration {
	elapsed := time.Since(start)
	if want := items * (items - 1) / 2; sum != want {
		panic(fmt.Sprintf("%d items add up to %d, want %d", items, sum, want))
	}
	return elapsed
}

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

func must[Handle any](handle Handle, err error) Handle {
	if err != nil {
		panic(err)
	}
	return handle
}
