package conformance

import (
	"context"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	stalling "github.com/baggen-go/baggen/internal/conformance/atomic"
)

const stalledRounds = 60

// RunStalled checks a full-size bag that was compiled against this package's atomic. In each round every
// goroutine has an exact share, so the last wake-ups of a round have no later one to make up for them.
func RunStalled(t *testing.T, shape Shape, newInstance func() Instance) {
	for seed := range uint64(2) {
		synctest.Test(t, func(t *testing.T) {
			stalling.Seed(seed)
			run := &stalledRun{subject: newSubject(t, newInstance(), shape), seed: seed}
			random, level, size := rand.New(rand.NewPCG(seed, 0)), 0, max(shape.Capacity, 256)
			for round := range stalledRounds {
				// Most rounds are short. Each leaves the bag empty or, if one capacity is shared, full.
				inserts, next := 1+random.IntN(8), 0
				if round%10 == 0 {
					inserts += 3 * size
				}
				if round/10%2 == 0 && shape.Capacity > 0 && !shape.Lanes {
					next = shape.Capacity
				}
				run.round(t, inserts, level+inserts-next)
				level = next
			}
			if err := shape.checkLongHistory(run.history); err != nil || stalling.Stalls() < len(run.history) {
				t.Fatalf("seed %d, with %d chances to stall: %v", seed, stalling.Stalls(), err)
			}
		})
	}
}

type stalledRun struct {
	*subject
	seed  uint64
	clock atomic.Int64
	made  atomic.Int64

	lock    sync.Mutex
	history []call
}

func (r *stalledRun) round(t *testing.T, inserts, takes int) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var unfinished atomic.Int32
	// work has a goroutine make its share of the calls. Odd ones wait with a context that cannot end.
	work := func(total, i, among int, move func(context.Context, *rand.Rand, int) int) {
		random := rand.New(rand.NewPCG(r.seed, uint64(r.clock.Add(1))))
		unfinished.Add(1)
		go func() {
			for range random.IntN(total + 1) {
				runtime.Gosched() // so that either side may get far ahead
			}
			for left := (total + i) / among; left > 0 && ctx.Err() == nil; {
				left -= move([]context.Context{ctx, context.Background()}[i%2], random, left)
			}
			unfinished.Add(-1)
		}()
	}
	for i := range r.producers {
		work(inserts, i, len(r.producers), func(ctx context.Context, random *rand.Rand, left int) int { return r.insert(ctx, random, i, left) })
	}
	for i, c := range r.consumers {
		work(takes, i, len(r.consumers), func(ctx context.Context, random *rand.Rand, left int) int { return r.take(ctx, random, c.calls, left) })
	}
	if synctest.Wait(); unfinished.Load() > 0 {
		t.Fatalf("seed %d: a wake-up is lost: %d goroutines sleep, with %d items in the bag", r.seed, unfinished.Load(), r.bag.Len())
	}
}

// record notes a call that moved the first n of its items, and failed on the next if there is one.
func (r *stalledRun) record(m method, items []int, do func() int) (n int) {
	start := r.clock.Add(1)
	n = do()
	during := span{start, r.clock.Add(1)}
	r.lock.Lock()
	defer r.lock.Unlock()
	for i, item := range items[:min(n+1, len(items))] {
		r.history = append(r.history, call{method: m, item: item, ok: i < n, span: during})
	}
	return n
}

func count(ok bool) int {
	if ok {
		return 1
	}
	return 0
}

func (r *stalledRun) insert(ctx context.Context, random *rand.Rand, producer, most int) int {
	p, items := r.producers[producer].calls, make([]int, min(1+random.IntN(5), most))
	for i := range items {
		items[i] = itemOf(producer, int(r.made.Add(1)))
	}
	switch random.IntN(4) {
	case 0:
		return r.record(insert, items, func() int { return p.InsertMany(items) })
	case 1:
		return r.record(insert, items[:1], func() int { return count(p.InsertWait(ctx, items[0]) == nil) })
	case 2:
		<-p.Room()
	}
	return r.record(insert, items[:1], func() int { return count(p.Insert(items[0])) })
}

func (r *stalledRun) take(ctx context.Context, random *rand.Rand, c Consumer, most int) int {
	items := make([]int, min(1+random.IntN(5), most))
	switch random.IntN(5) {
	case 0:
		return r.record(take, items, func() int { return c.TakeMany(items) })
	case 1:
		return r.record(take, items[:1], func() int {
			for items[0] = range c.All(ctx) {
				return 1
			}
			return 0
		})
	case 2:
		<-c.Ready(1)
	case 3:
		return r.record(take, items, func() int {
			n, _ := c.TakeBatch(ctx, items, time.Hour) // an error has the count 0
			return n
		})
	}
	return r.record(take, items[:1], func() int {
		x, ok := c.Take()
		items[0] = x
		return count(ok)
	})
}
