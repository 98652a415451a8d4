//go:build generated

package main

import (
	"context"
	"sync"
	"time"

	"github.com/baggen-go/baggen/bench/bags"
)

const (
	workerCount = 50
	workerGap   = 2 * time.Microsecond
)

// A crew is a way for workers to wait on one queue. Nothing closes stop; selecting on it is the cost.
type crew struct {
	name    string
	channel func(c <-chan int, stop <-chan struct{}, use func(int))
	bag     func(b *bags.AnyToAny, stop <-chan struct{}, use func(int))
}

var crews = []crew{
	{"in TakeWait", rangeOverChannel, takeWaitFromBag},
	{"by select on Ready(1)", selectOnChannel, selectOnBag},
}

func rangeOverChannel(c <-chan int, _ <-chan struct{}, use func(int)) {
	for x := range c {
		use(x)
	}
}

func takeWaitFromBag(b *bags.AnyToAny, _ <-chan struct{}, use func(int)) {
	for {
		x, err := b.TakeWait(context.Background())
		if err != nil {
			return
		}
		use(x)
	}
}

func selectOnChannel(c <-chan int, stop <-chan struct{}, use func(int)) {
	for {
		select {
		case x, open := <-c:
			if !open {
				return
			}
			use(x)
		case <-stop:
			return
		}
	}
}

func selectOnBag(b *bags.AnyToAny, stop <-chan struct{}, use func(int)) {
	for {
		select {
		case <-b.Ready(1):
			closed := b.Closed()
			if x, ok := b.Take(); ok {
				use(x)
			} else if closed {
				return
			}
		case <-stop:
			return
		}
	}
}

func startWorkers(send func(int), closeQueue, worker func()) service {
	var running sync.WaitGroup
	for range workerCount {
		running.Go(worker)
	}
	return service{sharing(send), func() { closeQueue(); running.Wait() }}
}

func (w crew) onChannel(use func(int)) service {
	c, stop := make(chan int, 1024), make(chan struct{})
	return startWorkers(func(x int) { c <- x }, func() { close(c) }, func() { w.channel(c, stop, use) })
}

func (w crew) onBag(use func(int)) service {
	b, stop := new(bags.AnyToAny), make(chan struct{})
	send := func(x int) { check(b.InsertWait(context.Background(), x)) }
	return startWorkers(send, b.Close, func() { w.bag(b, stop, use) })
}

func measureWorkers(rounds int, length time.Duration, keep func(measured)) {
	cpu := func(start func(use func(int)) service) func() float64 {
		return func() float64 { return cpuBeyondSenders(start(func(int) {}), 1, workerGap, length) }
	}
	for _, w := range crews {
		results := takeTurns(rounds, []turn{{"channel", cpu(w.onChannel)}, {"any to any", cpu(w.onBag)}})
		keep(measured{table: "workers", workload: w.name, peerFirst: true, results: results})
	}
}
