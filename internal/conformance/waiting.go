package conformance

import (
	"context"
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
	for i, p := range producers {
		running.Go(func() {
			defer p.Close()
			for round, item := 0, i*itemsEach; item < (i+1)*itemsEach; round++ {
				ctx, cancel := impatient(round)
				if round%2 == 0 {
					ctx = t.Context()
				}
				if p.InsertWait(ctx, item) == nil {
					item++
				}
				cancel()
				if n := s.length(); n < 0 || s.Capacity > 0 && n > s.Capacity {
					t.Errorf("Len = %d under traffic", n)
				}
			}
		})
	}
	for _, idle := range s.producers[len(producers):] {
		idle.Release()
	}
	var drained atomic.Bool
	for _, c := range consumers[1:] {
		running.Go(func() {
			for round := 0; !drained.Load(); round++ {
				ctx, cancel := impatient(round)
				for item := range c.All(ctx) {
					if arrivals[item].Add(1); item%7 == 0 {
						break
					}
				}
				cancel()
			}
		})
	}
	for item := range consumers[0].All(t.Context()) {
		arrivals[item].Add(1)
	}
	drained.Store(true)
	running.Wait()
	for item := range arrivals {
		if n := arrivals[item].Load(); n != 1 {
			t.Fatalf("item %d arrived %d times", item, n)
		}
	}
}
