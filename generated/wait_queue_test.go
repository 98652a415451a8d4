package generated

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"weak"
)

const crowd = 10_000

// parkInTurn starts goroutines that park one after another.
func parkInTurn(n int, wait func(place int)) {
	for place := range n {
		go wait(place)
		synctest.Wait()
	}
}

// A countingContext counts the times that a wait goes to sleep, and that it asks for the error.
type countingContext struct {
	context.Context
	parks, errs atomic.Int32
}

func (c *countingContext) Err() error {
	c.errs.Add(1)
	return c.Context.Err()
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
			parkInTurn(crowd, func(place int) { got[place], _ = b.TakeWait(ctx) })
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
		parkInTurn(crowd, func(place int) {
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
		parkInTurn(100, func(int) { _, err := empty.TakeWait(t.Context()); count(err) })
		parkInTurn(100, func(int) { count(full.InsertWait(t.Context(), 1)) })
		empty.Close()
		full.Close()
		if synctest.Wait(); ended.Load() != 200 || full.Len() != full.Cap() {
			t.Errorf("%d of 200 waits ended, and %d items are left", ended.Load(), full.Len())
		}
	})
}

// A waker that finds the queue locked goes on its way, so for a moment an item or some room is there
// for a call that is still parked. A new wait must leave it alone.
func TestANewWaitDoesNotOvertakeAParkedOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, item := new(WorkQueue), 1
		for _, ctx := range bothContexts(t) {
			var got [2]int
			parkInTurn(2, func(place int) {
				if place == 1 {
					b.tryInsert(&item)
				}
				got[place], _ = b.TakeWait(ctx)
			})
			b.Insert(2)
			if synctest.Wait(); got != [2]int{1, 2} {
				t.Errorf("the consumers got %v", got)
			}
		}

		b.InsertMany(make([]int, b.Cap()))
		parkInTurn(2, func(place int) {
			if place == 1 {
				b.tryTake(&item)
			}
			_ = b.InsertWait(t.Context(), 1+place)
		})
		items := make([]int, b.Cap()+1)
		if b.TakeMany(items); [2]int(items[b.Cap()-1:]) != [2]int{1, 2} {
			t.Errorf("the producers' items came as %v", items[b.Cap()-1:])
		}
	})
}

func TestSpareWaitersStayBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, pool := new(WorkQueue), new(BufferPool)
		for round := range 6 {
			ctx := bothContexts(t)[round%2]
			parkInTurn(3*workQueueSpares, func(int) { _, _ = b.TakeWait(ctx) })
			b.InsertMany(make([]int, 3*workQueueSpares))
			synctest.Wait()
			kept := 0
			for w := b.consumerQueue.spare.first; w != nil; w = w.next {
				kept++
			}
			if kept != workQueueSpares || b.consumerQueue.spares != kept {
				t.Errorf("%d waiters are kept, and counted as %d", kept, b.consumerQueue.spares)
			}
		}

		x := bufferPoolGet(t, pool, pool.Cap())[0]
		parkInTurn(10, func(int) {
			x, _ := pool.GetWait(context.Background())
			pool.Put(x)
		})
		pool.Put(x)
		if synctest.Wait(); pool.queue.spare == nil || pool.queue.spare.next != nil || pool.queue.spare.previous != nil {
			t.Error("a pool does not keep exactly one waiter")
		}
	})
}

func TestNoReferenceStaysInAWaiter(t *testing.T) {
	type item = *[64]byte
	// Each way lets x go through a waiter, and leaves the bag empty.
	for name, pass := range map[string]func(ctx context.Context, b *Inbox[item], c InboxConsumer[item], x item){
		"a hand-off": func(ctx context.Context, b *Inbox[item], c InboxConsumer[item], x item) {
			parkInTurn(1, func(int) { _, _ = c.TakeWait(ctx) })
			b.Insert(x)
		},
		"a batch": func(ctx context.Context, b *Inbox[item], c InboxConsumer[item], x item) {
			parkInTurn(1, func(int) { _, _ = c.TakeWait(ctx) })
			b.InsertMany([]item{x})
		},
		"a refill": func(ctx context.Context, b *Inbox[item], c InboxConsumer[item], x item) {
			b.Insert(nil)
			parkInTurn(1, func(int) { _ = b.InsertWait(ctx, x) })
			c.TakeMany(make([]item, 2))
		},
		"a refusal": func(ctx context.Context, b *Inbox[item], c InboxConsumer[item], x item) {
			b.Insert(nil)
			parkInTurn(1, func(int) { _ = b.InsertWait(ctx, x) })
			b.Close()
			c.Take()
		},
		"a cancellation": func(ctx context.Context, b *Inbox[item], c InboxConsumer[item], x item) {
			ctx, cancel := context.WithCancel(ctx)
			b.Insert(nil)
			parkInTurn(1, func(int) { _ = b.InsertWait(ctx, x) })
			cancel()
			synctest.Wait()
			c.Take()
		},
	} {
		synctest.Test(t, func(t *testing.T) {
			for _, ctx := range bothContexts(t) {
				b, x := NewInbox[item](1), new([64]byte)
				c, _ := b.Consumer()
				reference := weak.Make(x)
				pass(ctx, b, c, x)
				synctest.Wait()
				if runtime.GC(); reference.Value() != nil || b.Len() != 0 {
					t.Errorf("after %s under %v, the bag keeps the item", name, ctx)
				}
				c.Release()
			}
		})
	}
}

func TestAStructThatHoldsABagIsFinalizedAfterWaits(t *testing.T) {
	type owner struct{ WorkQueue }
	finalized := make(chan struct{})
	synctest.Test(t, func(t *testing.T) {
		b := new(owner)
		runtime.SetFinalizer(b, func(*owner) { close(finalized) })
		contexts := bothContexts(t)
		parkInTurn(3, func(place int) { _, _ = b.TakeWait(contexts[place%2]) }) // the seat, and both sorts of waiter
		b.InsertMany(make([]int, 3+b.Cap()))
		parkInTurn(2, func(place int) { _ = b.InsertWait(contexts[place], 1) })
		b.TakeMany(make([]int, 2))
		// Whether the collector overlooks such a pointer depends on its version, and on the object's size.
		if synctest.Wait(); b.seat.gate.L != nil {
			t.Error("the seat points into the bag")
		}
	})
	workQueueEventually(t, "the finalizer did not run", func() bool {
		runtime.GC()
		return workQueueFires(finalized)
	})
}
