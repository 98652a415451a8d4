package conformance

import (
	"sync"
	"sync/atomic"
	"testing"
)

// checkSelecting fans in and out with nothing to wake anybody but Room and Ready, so one that fires late hangs.
func checkSelecting(t *testing.T, s *subject) {
	producers, consumers := s.producers[:min(len(s.producers), 3)], s.consumers[:min(len(s.consumers), 3)]
	for _, idle := range s.producers[len(producers):] {
		idle.leave()
	}
	arrivals := make([]atomic.Int32, len(producers)*itemsEach)
	var sending, taking sync.WaitGroup
	for i, p := range producers {
		sending.Go(func() {
			defer p.leave()
			for item := i * itemsEach; item < (i+1)*itemsEach; item++ {
				for !p.calls.Insert(item) {
					<-p.calls.Room()
				}
			}
		})
	}
	for _, c := range consumers {
		taking.Go(func() {
			batch := make([]int, 7)
			for round := 0; ; round++ {
				c.calls.Ready(round % 5) // abandoned
				<-c.calls.Ready(round % 11)
				closed := s.bag.Closed()
				n := c.calls.TakeMany(batch)
				for _, item := range batch[:n] {
					arrivals[item].Add(1)
				}
				if n == 0 && closed {
					return
				}
			}
		})
	}
	sending.Wait()
	s.bag.Close()
	taking.Wait()
	mustEachArriveOnce(t, arrivals)
}
