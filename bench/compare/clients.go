//go:build generated

package main

import (
	"runtime"

	"github.com/puzpuzpuz/xsync/v4"

	"github.com/baggen-go/baggen/bench/bags"
)

const tailCapacity = 1024

// A client is one goroutine's calls on a queue, none of which parks. A closure costs little beside a
// reading of the clock.
type client struct {
	insert func(int) bool
	take   func() (int, bool)
	evict  func(int) (int, bool) // nil if the queue cannot do that in one step
}

// A tailContender makes a queue of tailCapacity, and returns how to get a client of it.
type tailContender struct {
	name string
	open func() (newClient func() client)
}

var (
	tailChannel = tailContender{"channel", func() func() client {
		c := make(chan int, tailCapacity)
		insert := func(x int) bool {
			select {
			case c <- x:
				return true
			default:
				return false
			}
		}
		take := func() (int, bool) {
			select {
			case x := <-c:
				return x, true
			default:
				return 0, false
			}
		}
		return func() client { return client{insert: insert, take: take} }
	}}
	tailAnyToAny = tailContender{"any to any", func() func() client {
		b := new(bags.AnyToAny)
		return func() client { return client{b.Insert, b.Take, b.InsertEvict} }
	}}
	// Its clients share the one consumer handle, so only one of them may take.
	tailAnyToOne = tailContender{"any to one", func() func() client {
		b := new(bags.AnyToOne)
		consumer := must(b.Consumer())
		return func() client { return client{insert: b.Insert, take: consumer.Take} }
	}}
	tailIndex = tailContender{"index ring", func() func() client {
		b := new(bags.IndexCrowd)
		return func() client { return client{insert: must(b.Producer()).Insert, take: must(b.Consumer()).Take} }
	}}
	tailXsync = tailContender{"xsync MPMCQueue", func() func() client {
		q := xsync.NewMPMCQueue[int](tailCapacity)
		return func() client { return client{insert: q.TryEnqueue, take: q.TryDequeue} }
	}}
)

// afterFailure lets a lost race be tried again at once. It yields when failures go on, since the
// cause is then a goroutine that is not running.
func afterFailure(failures int) {
	if failures%16 == 0 {
		runtime.Gosched()
	}
}

func (c client) mustInsert() {
	for failures := 1; !c.insert(1); failures++ {
		afterFailure(failures)
	}
}

func (c client) mustTake() {
	for failures := 1; ; failures++ {
		if _, ok := c.take(); ok {
			return
		}
		afterFailure(failures)
	}
}

func (c client) tryInsert() { c.insert(1) }

func (c client) tryTake() { c.take() }

// insertEvict drops the oldest item in a step of its own where the queue has no InsertEvict.
func (c client) insertEvict() {
	if c.evict != nil {
		c.evict(1)
		return
	}
	for failures := 1; !c.insert(1); failures++ {
		c.take()
		afterFailure(failures)
	}
}
