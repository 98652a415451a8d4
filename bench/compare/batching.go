package main

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/baggen-go/baggen/bench/bags"
)

const batchSize = 512

// A batcher is a queue whose consumer gathers batches, and flushes on a ticker too.
type batcher struct {
	sender  func() (send func(int), done func())
	close   func()
	consume func(tick <-chan time.Time) (items int) // until the queue is closed
}

type batchTaker interface {
	Ready(int) <-chan struct{}
	TakeMany([]int) int
}

func takeBatches(c batchTaker, isClosed func() bool) func(<-chan time.Time) int {
	return func(tick <-chan time.Time) (items int) {
		for batch := make([]int, batchSize); ; {
			select {
			case <-c.Ready(batchSize):
			case <-tick:
			}
			closed := isClosed()
			n := c.TakeMany(batch)
			if items += n; n == 0 && closed {
				return items
			}
		}
	}
}

func channelBatcher() batcher {
	c := make(chan int, 1024)
	sender := func() (func(int), func()) { return func(x int) { c <- x }, func() {} }
	return batcher{sender, func() { close(c) }, func(tick <-chan time.Time) (items int) {
		for batch := make([]int, 0, batchSize); ; {
			select {
			case x, open := <-c:
				if !open {
					return items + len(batch)
				}
				if batch = append(batch, x); len(batch) < batchSize {
					continue
				}
			case <-tick:
			}
			items, batch = items+len(batch), batch[:0]
		}
	}}
}

func sendTo(in sender) func(int) {
	return func(x int) { check(in.InsertWait(context.Background(), x)) }
}

func openBatcher() batcher {
	b := new(bags.AnyToOne)
	return batcher{func() (func(int), func()) { return sendTo(b), func() {} }, b.Close, takeBatches(must(b.Consumer()), b.Closed)}
}

func indexBatcher() batcher {
	b := new(bags.IndexToOne)
	sender := func() (func(int), func()) { p := must(b.Producer()); return sendTo(p), p.Release }
	return batcher{sender, b.Close, takeBatches(must(b.Consumer()), b.Closed)}
}

// cpuBeyondSenders is the CPU an item, less what the senders spend with no queue.
func (b batcher) cpuBeyondSenders(senders int, length time.Duration) float64 {
	each, pause := int(length/time.Microsecond)/senders+1, work(time.Microsecond)
	sendAll := func(sender func() (func(int), func())) {
		var sending sync.WaitGroup
		for range senders {
			send, done := sender()
			sending.Go(func() {
				defer done()
				for i := range each {
					pause()
					send(i)
				}
			})
		}
		sending.Wait()
	}
	alone := cpuOf(func() { sendAll(func() (func(int), func()) { return func(int) {}, func() {} }) })
	return float64(cpuOf(func() {
		ticker, arrived := time.NewTicker(5*time.Millisecond), make(chan int)
		defer ticker.Stop()
		go func() { arrived <- b.consume(ticker.C) }()
		sendAll(b.sender)
		if b.close(); <-arrived != each*senders {
			panic("a batcher lost items")
		}
	})-alone) / float64(each*senders)
}

func measureBatching(senders, rounds int, length time.Duration) measured {
	return measured{table: "batching", workload: fmt.Sprint("CPU an item, senders: ", senders), peerFirst: true, results: takeTurns(rounds, []turn{
		{"channel", func() float64 { return channelBatcher().cpuBeyondSenders(senders, length) }},
		{"any to one", func() float64 { return openBatcher().cpuBeyondSenders(senders, length) }},
		{"index ring", func() float64 { return indexBatcher().cpuBeyondSenders(senders, length) }},
	})}
}
