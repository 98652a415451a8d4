//go:build generated

package main

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/baggen-go/baggen/bench/bags"
)

const (
	batchSize     = 512
	batchInterval = 5 * time.Millisecond
)

// A batcher is a queue whose consumer gathers batches, and flushes a short one after batchInterval.
type batcher struct {
	sender  func() (send func(int), done func())
	close   func()
	consume func(flush func([]int)) // until the queue is closed
}

type lingerer interface {
	TakeBatch(context.Context, []int, time.Duration) (int, error)
}

func takeBatches(c lingerer) func(func([]int)) {
	return func(flush func([]int)) {
		for batch := make([]int, batchSize); ; {
			n, err := c.TakeBatch(context.Background(), batch, batchInterval)
			if err != nil {
				return
			}
			flush(batch[:n])
		}
	}
}

type selector interface {
	Ready(int) <-chan struct{}
	TakeMany([]int) int
}

func selectBatches(c selector, isClosed func() bool) func(func([]int)) {
	return func(flush func([]int)) {
		ticker := time.NewTicker(batchInterval)
		defer ticker.Stop()
		for batch := make([]int, batchSize); ; {
			select {
			case <-c.Ready(batchSize):
			case <-ticker.C:
			}
			closed := isClosed()
			n := c.TakeMany(batch)
			if n == 0 && closed {
				return
			}
			flush(batch[:n])
		}
	}
}

func channelBatcher() batcher {
	c := make(chan int, 1024)
	sender := sharing(func(x int) { c <- x })
	return batcher{sender, func() { close(c) }, func(flush func([]int)) {
		ticker := time.NewTicker(batchInterval)
		defer ticker.Stop()
		for batch := make([]int, 0, batchSize); ; {
			select {
			case x, open := <-c:
				if !open {
					flush(batch)
					return
				}
				if batch = append(batch, x); len(batch) < batchSize {
					continue
				}
			case <-ticker.C:
			}
			flush(batch)
			batch = batch[:0]
		}
	}}
}

func sendTo(in sender) func(int) {
	return func(x int) { check(in.InsertWait(context.Background(), x)) }
}

func openBatcher() batcher {
	b := new(bags.AnyToOne)
	return batcher{sharing(sendTo(b)), b.Close, selectBatches(must(b.Consumer()), b.Closed)}
}

func lingeringBatcher() batcher {
	b := new(bags.AnyToOneBatching)
	return batcher{sharing(sendTo(b)), b.Close, takeBatches(must(b.Consumer()))}
}

func indexBatcher() batcher {
	b := new(bags.IndexToOne)
	sender := func() (func(int), func()) { p := must(b.Producer()); return sendTo(p), p.Release }
	return batcher{sender, b.Close, selectBatches(must(b.Consumer()), b.Closed)}
}

var batchers = []struct {
	name string
	open func() batcher
}{{"channel", channelBatcher}, {"TakeBatch", lingeringBatcher}, {"any to one", openBatcher}, {"index ring", indexBatcher}}

// start runs the consumer, which hands each batch to flush.
func (b batcher) start(flush func([]int)) service {
	arrived := make(chan int)
	var sent atomic.Int64
	go func() {
		items := 0
		b.consume(func(batch []int) { items += len(batch); flush(batch) })
		arrived <- items
	}()
	counting := func() (func(int), func()) {
		send, done := b.sender()
		n := 0
		return func(x int) { n++; send(x) }, func() { sent.Add(int64(n)); done() }
	}
	return service{counting, func() {
		if b.close(); int64(<-arrived) != sent.Load() {
			panic("a batcher lost items")
		}
	}}
}

func measureBatching(senders, rounds int, length time.Duration) measured {
	var turns []turn
	for _, b := range batchers {
		turns = append(turns, turn{b.name, func() float64 {
			return cpuBeyondSenders(b.open().start(func([]int) {}), senders, time.Microsecond, length)
		}})
	}
	workload := fmt.Sprintf("CPU an item, %d sending", senders)
	return measured{table: "batching", workload: workload, peerFirst: true, results: takeTurns(rounds, turns)}
}
