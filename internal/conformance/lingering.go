package conformance

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

const linger = time.Minute

// checkLingering runs TakeBatch on synctest's clock, so its times are exact. A call that spins there hangs the test.
func checkLingering(t *testing.T, open func(fataler) *subject) {
	for name, check := range map[string]func(lingerRun){
		"the deadline counts from the first item": lingerRun.keepsItsDeadline,
		"a full batch returns at once":            lingerRun.fills,
		"no producer is left waiting":             lingerRun.outgrowsTheBag,
		"half the bag stays free":                 lingerRun.leavesRoom,
		"closing":                                 lingerRun.closes,
		"cancelling":                              lingerRun.cancels,
		"a crowd":                                 lingerRun.sharesAStream,
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) { check(lingerRun{open(t), t}) })
		})
	}
	t.Run("one bubble after another", func(t *testing.T) { checkLingeringInBubbles(t, open(t)) })
	if s := open(t); s.Consumers != Any && s.Capacity > 0 {
		t.Run("allocations", func(t *testing.T) { checkLingeringAllocations(t, s) })
	}
}

type lingerRun struct {
	*subject
	t *testing.T
}

// A batch is a TakeBatch on a goroutine of its own.
type batch struct {
	items []int
	err   error
	ended atomic.Bool
}

// start returns once the call has ended or is asleep, as insert does.
func (r lingerRun) start(ctx context.Context, size int, linger time.Duration) *batch {
	b, dst := new(batch), make([]int, size)
	go func() {
		n, err := r.consumers[0].calls.TakeBatch(ctx, dst, linger)
		b.items, b.err = dst[:n], err
		b.ended.Store(true)
	}()
	synctest.Wait()
	return b
}

func (r lingerRun) insert(items ...int) {
	r.t.Helper()
	for _, item := range items {
		if !r.producers[0].calls.Insert(item) {
			r.t.Fatalf("there is no room for item %d", item)
		}
		synctest.Wait()
	}
}

func pass(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

func (r lingerRun) mustGoOn(b *batch) {
	r.t.Helper()
	if b.ended.Load() {
		r.t.Fatalf("TakeBatch ended too soon, with %v and %v", b.items, b.err)
	}
}

func (r lingerRun) mustEnd(b *batch, err error, items ...int) {
	r.t.Helper()
	if synctest.Wait(); !b.ended.Load() {
		r.t.Fatalf("TakeBatch goes on; want %v and %v", items, err)
	}
	if r.AnyOrder {
		slices.Sort(b.items)
	}
	if !slices.Equal(b.items, items) || !errors.Is(b.err, err) {
		r.t.Fatalf("TakeBatch = %v, %v; want %v, %v", b.items, b.err, items, err)
	}
}

func (r lingerRun) keepsItsDeadline() {
	for range 2 { // a handle's second call has the timer of its first
		b := r.start(r.t.Context(), 9, linger)
		pass(10 * linger)
		for item := range 4 {
			r.insert(item)
			pass(linger/4 - 1)
		}
		pass(3)
		r.mustGoOn(b)
		pass(1)
		r.mustEnd(b, nil, 0, 1, 2, 3)
	}
	for _, none := range []time.Duration{0, -1} {
		b := r.start(r.t.Context(), 2, none)
		r.insert(1)
		r.mustEnd(b, nil, 1)
	}
}

// A countingContext knows how often a call has gone to sleep on it, or looked at it.
type countingContext struct {
	context.Context
	asked atomic.Int32
}

func (c *countingContext) Done() <-chan struct{} {
	c.asked.Add(1)
	return c.Context.Done()
}

func (r lingerRun) fills() {
	items := []int{1, 2, 3, 4, 5}
	if r.Capacity > 0 {
		items = items[:min(len(items), r.Capacity/2+2)] // the first, and as many as it sleeps through
	}
	for range 2 {
		ctx := &countingContext{Context: r.t.Context()}
		b := r.start(ctx, len(items), linger)
		r.insert(items[0])
		pass(linger - 1) // so that a timer which is left running would end the next batch
		r.mustGoOn(b)
		ctx.asked.Store(0)
		r.insert(items[1:]...)
		r.mustEnd(b, nil, items...)
		if again := ctx.asked.Load(); again > 0 && r.hasOneTaker() {
			r.t.Errorf("TakeBatch woke %d times more than twice", again)
		}
	}
}

func (r lingerRun) outgrowsTheBag() {
	items := make([]int, 3*max(r.Capacity, 2)+2)
	for i := range items {
		items[i] = i
	}
	b, start := r.start(r.t.Context(), len(items), linger), time.Now()
	for _, item := range items {
		if err := r.producers[0].calls.InsertWait(r.t.Context(), item); err != nil || time.Since(start) > 0 {
			r.t.Fatalf("InsertWait = %v, after %v", err, time.Since(start))
		}
	}
	r.mustEnd(b, nil, items...)
}

// leavesRoom is for senders who drop what does not fit, and go on inserting while the consumer wakes.
func (r lingerRun) leavesRoom() {
	if r.Capacity < 0 {
		return
	}
	var items []int
	b := r.start(r.t.Context(), 2*r.Capacity+2, linger)
	for item := range 2*r.Capacity + 2 {
		if r.insert(item); r.bag.Len() > r.Capacity/2 {
			r.t.Fatalf("TakeBatch sleeps while %d of %d places are in use", r.bag.Len(), r.Capacity)
		}
		items = append(items, item)
	}
	r.mustEnd(b, nil, items...)
}

func (r lingerRun) closeAll() {
	for _, p := range r.producers {
		p.calls.Close()
	}
}

func (r lingerRun) closes() {
	b := r.start(r.t.Context(), 9, linger)
	r.insert(1, 2)
	r.mustGoOn(b)
	r.closeAll()
	r.mustEnd(b, nil, 1, 2)
	r.mustEnd(r.start(r.t.Context(), 9, linger), r.bag.ErrClosed)
	r.mustEnd(r.start(r.t.Context(), 0, linger), nil)
}

func (r lingerRun) cancels() {
	ctx, cancel := context.WithCancel(r.t.Context())
	b := r.start(ctx, 9, linger)
	cancel()
	r.mustEnd(b, context.Canceled)

	ctx, cancel = context.WithCancel(r.t.Context())
	b = r.start(ctx, 9, linger)
	r.insert(1, 2)
	cancel()
	r.mustEnd(b, nil, 1, 2)

	r.insert(3)
	r.mustEnd(r.start(ctx, 9, linger), context.Canceled)
	r.mustEnd(r.start(ctx, 0, linger), nil)
	r.mustEnd(r.start(r.t.Context(), 1, linger), nil, 3)
}

// sharesAStream has batches of several sizes fill and expire side by side.
func (r lingerRun) sharesAStream() {
	const each = 200
	arrivals := make([]atomic.Int32, len(r.producers)*each)
	var sending, taking sync.WaitGroup
	for i, p := range r.producers {
		sending.Go(func() {
			for item := i * each; item < (i+1)*each; item++ {
				if err := p.calls.InsertWait(r.t.Context(), item); err != nil {
					r.t.Errorf("InsertWait = %v", err)
				}
				time.Sleep(time.Duration(item % 3))
			}
		})
	}
	for i, c := range r.consumers {
		taking.Go(func() {
			dst := make([]int, 3+4*i)
			for round, err := 0, error(nil); err == nil; round++ {
				var n int
				n, err = c.calls.TakeBatch(r.t.Context(), dst, time.Duration(round%5))
				for _, item := range dst[:n] {
					arrivals[item].Add(1)
				}
			}
		})
	}
	sending.Wait()
	r.closeAll()
	taking.Wait()
	mustEachArriveOnce(r.t, arrivals)
}

// checkLingeringInBubbles would be fatal to the test binary if the bag kept a bubble's timer or channel.
func checkLingeringInBubbles(t *testing.T, s *subject) {
	s.consumers[0].leave()
	for range 2 {
		synctest.Test(t, func(t *testing.T) {
			s.consumers[0] = s.bag.Consumer.mustClaim(t)
			defer s.consumers[0].leave()
			r := lingerRun{s, t}
			r.insert(1)
			b := r.start(t.Context(), 2, linger)
			pass(linger)
			r.mustEnd(b, nil, 1)
		})
	}
}

func checkLingeringAllocations(t *testing.T, s *subject) {
	synctest.Test(t, func(t *testing.T) {
		p, c, dst := s.producers[0].calls, s.consumers[0].calls, make([]int, 2)
		more := make(chan struct{})
		defer close(more)
		go func() {
			for range more {
				time.Sleep(linger / 2)
				p.Insert(0)
			}
		}()
		allocations := testing.AllocsPerRun(100, func() {
			for want := 1; want <= len(dst); want++ { // the timer ends one batch, and an item the other
				if p.Insert(0); want > 1 {
					more <- struct{}{}
				}
				if n, err := c.TakeBatch(context.Background(), dst, linger); n != want {
					t.Fatalf("TakeBatch = %d, %v; want %d", n, err, want)
				}
			}
		})
		if allocations > 0 {
			t.Errorf("%v allocations for two batches", allocations)
		}
	})
}
