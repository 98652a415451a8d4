package generated

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// A bubble fails its test if a goroutine is left behind, and synctest.Wait returns only when the others
// are parked. So these tests also show that nothing leaks, polls or runs in the background.

func TestItemsWakeAsManyConsumers(t *testing.T) {
	for range 3 { // one bubble after another, on one global
		synctest.Test(t, func(t *testing.T) {
			p := intBagClaimProducer(t, &globalBag)
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			var served atomic.Int32
			for range intBagConsumers {
				c := intBagClaimConsumer(t, &globalBag)
				go func() {
					if _, err := c.TakeWait(ctx); err == nil {
						served.Add(1)
					}
				}()
			}
			for want, insert := range []func(){func() {}, func() { p.Insert(1) }} {
				insert()
				if synctest.Wait(); int(served.Load()) != want {
					t.Errorf("%d consumers were served, want %d", served.Load(), want)
				}
			}
			p.InsertMany([]int{2, 3})
			if synctest.Wait(); served.Load() != 3 {
				t.Errorf("%d consumers were served, want 3", served.Load())
			}
			cancel()
			synctest.Wait()
		})
	}
}

func TestABatchWakesTheProducer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := new(TickBag)
		p, c := tickBagClaimProducer(t, b), tickBagClaimConsumer(t, b)
		p.InsertMany(make([]time.Duration, tickBagCapacity))
		go func() { _ = p.InsertWait(t.Context(), 1) }()
		synctest.Wait()
		c.TakeMany(make([]time.Duration, 2))
		if synctest.Wait(); b.Len() != tickBagCapacity-1 {
			t.Errorf("Len = %d", b.Len())
		}
	})
}

func TestClosingWaitsForTheLastProducer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := new(Backlog)
		first, last := backlogClaimProducer(t, b), backlogClaimProducer(t, b)
		var closed atomic.Int32
		for range backlogConsumers {
			c := backlogClaimConsumer(t, b)
			go func() {
				if _, err := c.TakeWait(t.Context()); errors.Is(err, ErrBacklogClosed) {
					closed.Add(1)
				}
			}()
		}
		first.Close()
		if synctest.Wait(); closed.Load() != 0 {
			t.Error("the bag closed while a producer was held")
		}
		last.Insert(1)
		last.Release()
		if synctest.Wait(); closed.Load() != backlogConsumers-1 {
			t.Errorf("%d consumers found the bag closed, want all but one", closed.Load())
		}
	})
}

func TestAHandleKeepsItsWaiterUntilRelease(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := mailboxClaimConsumer(t, new(Mailbox))
		park := func() *mailboxWaiter {
			ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
			defer cancel()
			_, _ = c.TakeWait(ctx)
			return c.state.waiter
		}
		first, second := park(), park()
		if c.Release(); first == nil || second != first || c.state.waiter != nil {
			t.Errorf("waiters: %p, then %p, and %p after Release", first, second, c.state.waiter)
		}
	})
}

func TestSteadyParkingAllocatesNothing(t *testing.T) {
	for _, k := range kinds {
		for i, name := range contextNames {
			if k.isPool() && i > 0 {
				continue // it makes a channel for each such wait
			}
			t.Run(k.name+"/"+name, func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) {
					b, ctx := k.create()(t), bothContexts(t)[i]
					consumerParks := parker(t, func() error { return b.takeWait(ctx) }, b.insert)
					if allocs := testing.AllocsPerRun(100, consumerParks); allocs != 0 {
						t.Errorf("%v allocations each time that a consumer parks", allocs)
					}
					if b.insertWait == nil {
						return
					}
					b.fill()
					producerParks := parker(t, func() error { return b.insertWait(ctx) }, b.take)
					if allocs := testing.AllocsPerRun(100, producerParks); allocs != 0 {
						t.Errorf("%v allocations each time that a producer parks", allocs)
					}
				})
			})
		}
	}
}

// parker returns a round in which wait parks, on a goroutine that stays, and act ends that.
func parker(t *testing.T, wait func() error, act func() bool) (round func()) {
	start, ended := make(chan struct{}), make(chan error)
	t.Cleanup(func() { close(start) })
	go func() {
		for range start {
			ended <- wait()
		}
	}()
	return func() {
		start <- struct{}{}
		synctest.Wait()
		act()
		if err := <-ended; err != nil {
			t.Error(err)
		}
	}
}

func TestAHandleAllocatesOnceWhateverItsContexts(t *testing.T) {
	for _, k := range kinds {
		if !k.hasConsumerHandles {
			continue
		}
		synctest.Test(t, func(t *testing.T) {
			b, contexts, round := k.create()(t), []context.Context{cancellable(t), cancellable(t)}, 0
			parks := parker(t, func() error { round++; return b.takeWait(contexts[round%2]) }, b.insert)
			if allocs := testing.AllocsPerRun(100, parks); allocs != 0 {
				t.Errorf("%s: %v allocations each time that it parks", k.name, allocs)
			}
		})
	}
}

func TestWhereErrLocksTheFastPathDoesNotCallIt(t *testing.T) {
	for _, k := range kinds {
		t.Run(k.name, func(t *testing.T) {
			if *k.errLocks {
				t.Fatalf("Err takes no lock in %s", runtime.Version())
			}
			*k.errLocks = true
			defer func() { *k.errLocks = false }()
			parent, cancel := context.WithCancel(t.Context())
			b, ctx := k.create()(t), &countingContext{Context: parent}
			if b.insertWait == nil {
				b.insert()
			} else if err := b.insertWait(ctx); err != nil {
				t.Fatal(err)
			}
			if err := b.takeWait(ctx); err != nil || ctx.errs.Load() != 0 {
				t.Errorf("the wait returned %v, after %d calls of Err", err, ctx.errs.Load())
			}

			cancel()
			if b.insertWait != nil && !errors.Is(b.insertWait(ctx), context.Canceled) {
				t.Error("InsertWait missed the end of its context")
			}
			if b.insert(); !errors.Is(b.takeWait(ctx), context.Canceled) {
				t.Error("a wait that could take missed the end of its context")
			}
		})
	}
}

func TestManyMoreGoroutinesThanCores(t *testing.T) {
	for _, cores := range []int{1, 2} {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		const stages, items = 200, 100
		boxes := make([]Mailbox, stages+1)
		var running sync.WaitGroup
		first := mailboxClaimProducer(t, &boxes[0])
		for i := range stages {
			c, p := mailboxClaimConsumer(t, &boxes[i]), mailboxClaimProducer(t, &boxes[i+1])
			running.Go(func() {
				defer p.Close()
				for x := range c.All(t.Context()) {
					_ = p.InsertWait(t.Context(), x)
				}
			})
		}
		running.Go(func() {
			defer first.Close()
			for range items {
				_ = first.InsertWait(t.Context(), nil)
			}
		})
		arrived := 0
		for range mailboxClaimConsumer(t, &boxes[stages]).All(t.Context()) {
			arrived++
		}
		if running.Wait(); arrived != items {
			t.Errorf("on %d cores, %d of %d items arrived", cores, arrived, items)
		}
	}
}
