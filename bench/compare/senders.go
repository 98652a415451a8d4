//go:build generated

package main

import (
	"sync"
	"time"
)

// A service is anything that senders feed, with a goroutine of its own behind it.
type service struct {
	sender func() (send func(int), done func())
	finish func() // returns once all that was sent has been dealt with
}

// sharing is the sender of a service that has no handles.
func sharing(send func(int)) func() (func(int), func()) {
	return func() (func(int), func()) { return send, func() {} }
}

// cpuBeyondSenders is the CPU an item that a service adds to senders who compute for a gap before each item.
func cpuBeyondSenders(s service, senders int, gap, length time.Duration) float64 {
	const fewestItems = 100 // or a queue's first use would be most of the figure
	each, pause := max(int(length/gap), fewestItems)/senders+1, work(gap)
	feed := func(s service) {
		var sending sync.WaitGroup
		for range senders {
			send, done := s.sender()
			sending.Go(func() {
				defer done()
				for i := range each {
					pause()
					send(i)
				}
			})
		}
		sending.Wait()
		s.finish()
	}
	alone := cpuOf(func() { feed(service{sharing(func(int) {}), func() {}}) })
	return float64(cpuOf(func() { feed(s) })-alone) / float64(each*senders)
}
