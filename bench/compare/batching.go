package main

import (
	"context"
	"fmt"
	"sync/atomic"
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
	sender := sharing(func(x int) { c <- x })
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
	return batcher{sharing(sendTo(b)), b.Close, takeBatches(must(b.Consumer()), b.Closed)}
}

func indexBatcher() batcher {
	b := new(bags.IndexToOne)
	sender := func() (func(int), func()) { p := must(b.Producer()); return sendTo(p), p.Release }
	return batcher{sender, b.Close, takeBatches(must(b.Consumer()), b.Closed)}
}

// start runs the consumer.
func (b batcher) start() service {
	ticker, arrived := time.NewTicker(5*time.Millisecond), make(chan int)
	var sent atomic.Int64
	go func() { arrived <- b.consume(ticker.C) }()
	counting := func() (func(int), func()) {
		send, done := b.sender()
		n := 0
		return func(x int) { n++; send(x) }, func() { sent.Add(int64(n)); done() }
	}
	return service{counting, func() {
		if b.close(); int64(<-arrived) != sent.Load() {
			panic("a batcher lost items")
		}
		ticker.Stop()
	}}
}

func measureBatching(senders, rounds int, length time.Duration) measured {
	run := func(open func() batcher) func() float64 {
		return func() float64 {
			return cpuBeyondSenders(open().start(), senders, time.Microsecond, length)
		}
	}
	return measured{table: "batching", workload: fmt.Sprintf("CPU an item, %d sending", senders), peerFirst: true, results: takeTurns(rounds, []turn{
		{"channel", run(channelBatcher)}, {"any to one", run(openBatcher)}, {"index ring", run(indexBatcher)},
	})}
}
