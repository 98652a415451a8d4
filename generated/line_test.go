package generated

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
	"testing/synctest"
)

const crowd = 10_000

// lineUp starts goroutines that park one after another.
func lineUp(n int, wait func(place int)) {
	for place := range n {
		go wait(place)
		synctest.Wait()
	}
}

// A countingContext counts the times that a wait goes to sleep.
type countingContext struct {
	context.Context
	parks atomic.Int32
}

func (c *countingContext) Done() <-chan struct{} {
	c.parks.Add(1)
	return c.Context.Done()
}

var globalQueue WorkQueue

func TestParkedConsumersAreServedInOrderAndSleepTillThen(t *testing.T) {
	for range 2 { // one bubble after another, on one global
		synctest.Test(t, func(t *testing.T) {
			b, ctx, got := &globalQueue, &countingContext{Context: t.Context()}, make([]int, crowd)
			lineUp(crowd, func(place int) { got[place], _ = b.TakeWait(ctx) })
			for next := 0; next < crowd; next += 4 {
				b.Insert(next)
				synctest.Wait()
				b.InsertMany([]int{next + 1, next + 2, next + 3})
				synctest.Wait()
			}
			for place, x := range got {
				if x != place {
					t.Fatalf("waiter %d got item %d", place, x)
				}
			}
			if parks := ctx.parks.Load(); parks != crowd {
				t.Errorf("%d waiters went to sleep %d times", crowd, parks)
			}
		})
	}
}

func TestParkedProducersAreServedInOrder(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := new(WorkQueue)
		b.InsertMany(make([]int, b.Cap()))
		ctx, cancel := context.WithCancel(t.Context())
		lineUp(crowd, func(place int) {
			if place%3 == 0 {
				_ = b.InsertWait(ctx, -1)
			} else {
				_ = b.InsertWait(t.Context(), place)
			}
		})
		cancel()
		synctest.Wait()
		b.TakeMany(make([]int, b.Cap()))
		for place := range crowd {
			if place%3 == 0 {
				continue
			}
			if x, _ := b.TakeWait(t.Context()); x != place {
				t.Fatalf("got item %d, want %d", x, place)
			}
		}
	})
}

func TestCloseEndsEveryWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		empty, full := new(WorkQueue), new(WorkQueue)
		full.InsertMany(make([]int, full.Cap()))
		var ended atomic.Int32
		count := func(err error) {
			if errors.Is(err, ErrWorkQueueClosed) {
				ended.Add(1)
			}
		}
		lineUp(100, func(int) { _, err := empty.TakeWait(t.Context()); count(err) })
		lineUp(100, func(int) { count(full.InsertWait(t.Context(), 1)) })
		empty.Close()
		full.Close()
		if synctest.Wait(); ended.Load() != 200 || full.Len() != full.Cap() {
			t.Errorf("%d of 200 waits ended, and %d items are left", ended.Load(), full.Len())
		}
	})
}

func TestNewWaitsOvertakeABoundedNumberOfTimes(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	synctest.Test(t, func(t *testing.T) {
		b := new(WorkQueue)
		var served atomic.Bool
		lineUp(1, func(int) {
			x, _ := b.TakeWait(t.Context())
			served.Store(true)
			b.Insert(x)
		})
		overtakes := 0
		for ; !served.Load(); overtakes++ {
			b.Insert(1)
			_, _ = b.TakeWait(t.Context())
		}
		if overtakes > workQueueOvertakes+1 {
			t.Errorf("the waiter was overtaken %d times", overtakes)
		}
	})
}

func TestAGlobalPoolWaitsInAndOutOfBubblesUnderOneContext(t *testing.T) {
	for _, ctx := range []context.Context{context.Background(), t.Context()} {
		ctx.Done()
		handOver := func(t *testing.T) {
			out, ended := bufferPoolGet(t, &globalPool, globalPool.Cap()), make(chan *bufferPoolItem)
			go func() { x, _ := globalPool.GetWait(ctx); ended <- x }()
			for globalPool.line.bell.Load() == nil {
				runtime.Gosched()
			}
			for range 100 {
				runtime.Gosched() // so that it most likely parks
			}
			globalPool.Put(out[0])
			for _, x := range append(out[1:], <-ended) {
				globalPool.Put(x)
			}
		}
		for range 10 {
			synctest.Test(t, handOver)
			synctest.Test(t, handOver)
			handOver(t)
		}
	}
}
