package conformance

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

const itemsEach = 1500

// impatient ends so soon that cancellations keep meeting wake-ups.
func impatient(round int) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.Background(), time.Duration(round%50)*time.Microsecond)
}

// checkWaiting fans in and out through the calls that wait, and closes. Consumer 0 is never cancelled,
// and nor is every other Insert, so a lost wake-up hangs.
func checkWaiting(t *testing.T, s *subject) {
	producers, consumers := s.producers[:min(len(s.producers), 4)], s.consumers[:min(len(s.consumers), 4)]
	arrivals := make([]atomic.Int32, len(producers)*itemsEach)
	var running sync.WaitGroup
	var finished atomic.Int32
	for i, p := range producers {
		running.Go(func() {
			for round, item := 0, i*itemsEach; item < (i+1)*itemsEach; round++ {
				ctx, cancel := impatient(round)
				if round%2 == 0 {
					ctx = t.Context()
				}
				if p.calls.InsertWait(ctx, item) == nil {
					item++
				}
				cancel()
				if n := s.bag.Len(); n < 0 || s.Capacity > 0 && n > s.Capacity {
					t.Errorf("Len = %d under traffic", n)
				}
			}
			// Without handles, the first Close would stop the others.
			if s.Producers != Any || int(finished.Add(1)) == len(producers) {
				p.calls.Close()
			}
		})
	}
	for _, idle := range s.producers[len(producers):] {
		idle.release()
	}
	var drained atomic.Bool
	for _, c := range consumers[1:] {
		running.Go(func() {
			for round := 0; !drained.Load(); round++ {
				ctx, cancel := impatient(round)
				for item := range c.calls.All(ctx) {
					if arrivals[item].Add(1); item%7 == 0 {
						break
					}
				}
				cancel()
			}
		})
	}
	for item := range consumers[0].calls.All(t.Context()) {
		arrivals[item].Add(1)
	}
	drained.Store(true)
	running.Wait()
	mustEachArriveOnce(t, arrivals)
}

func mustEachArriveOnce(t *testing.T, arrivals []atomic.Int32) {
	for item := range arrivals {
		if n := arrivals[item].Load(); n != 1 {
			t.Fatalf("item %d arrived %d times", item, n)
		}
	}
}

// checkClosingOnProducers closes the bag while producers without handles insert or are parked. Each
// must get the closed error, and exactly the items that went in must come out, each producer's in order.
func checkClosingOnProducers(t *testing.T, open func(fataler) *subject) {
	for round := range 4 * histories {
		s := open(t)
		inserted, taken := make([]int, len(s.producers)), make([]int, len(s.producers))
		var running sync.WaitGroup
		for i, p := range s.producers {
			running.Go(func() {
				for ; ; inserted[i]++ {
					if err := p.calls.InsertWait(t.Context(), itemOf(i, inserted[i])); err != nil {
						if !errors.Is(err, s.bag.ErrClosed) || !s.bag.Closed() {
							t.Errorf("InsertWait = %v, and Closed = %t", err, s.bag.Closed())
						}
						return
					}
				}
			})
		}
		untilClose := round
		for item := range s.consumers[0].calls.All(t.Context()) {
			producer := item % mostLanes
			if want := itemOf(producer, taken[producer]); item != want && !s.AnyOrder {
				t.Errorf("took %d, want %d", item, want)
			}
			taken[producer]++
			if untilClose--; untilClose == -1 {
				s.bag.Close()
				if round%2 == 0 {
					running.Wait() // now only Close can have woken them
				}
			}
		}
		if running.Wait(); !slices.Equal(inserted, taken) {
			t.Fatalf("the producers inserted %v items, and %v were taken", inserted, taken)
		}
	}
}
