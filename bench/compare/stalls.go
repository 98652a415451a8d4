//go:build generated

package main

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/HdrHistogram/hdrhistogram-go"
	"github.com/puzpuzpuz/xsync/v4"

	"github.com/baggen-go/baggen/bench/bags"
)

const busyGoroutines = 64

// A client is one goroutine's calls on a queue. A closure costs little beside a reading of the clock.
type client struct {
	insert func(int) bool
	take   func() (int, bool)
}

// Each of stallContenders makes a queue of 1,024, and returns how to get a client of it.
var stallContenders = []struct {
	name string
	open func() func() client
}{
	{"index ring", func() func() client {
		bag := new(bags.IndexCrowd)
		return func() client {
			p, err := bag.Producer()
			check(err)
			c, err := bag.Consumer()
			check(err)
			return client{p.Insert, c.Take}
		}
	}},
	{"open ring", func() func() client {
		bag := new(bags.AnyToAny)
		return func() client { return client{bag.Insert, bag.Take} }
	}},
	{"xsync MPMCQueue", func() func() client {
		q := xsync.NewMPMCQueue[int](1024)
		return func() client { return client{q.TryEnqueue, q.TryDequeue} }
	}},
	{"channel", func() func() client {
		c := make(chan int, 1024)
		return func() client {
			return client{func(x int) bool { c <- x; return true }, func() (int, bool) { return <-c, true }}
		}
	}},
}

// callTimes has the nanoseconds of each call, to two digits.
type callTimes struct{ inserts, takes *hdrhistogram.Histogram }

func newCallTimes() callTimes {
	return callTimes{hdrhistogram.New(1, int64(time.Hour), 2), hdrhistogram.New(1, int64(time.Hour), 2)}
}

// timeUntilSuccess retries at once after a lost race, and yields when failures go on, since the
// cause is then a goroutine that is not running.
func timeUntilSuccess(times *hdrhistogram.Histogram, epoch time.Time, try func() bool) {
	start := time.Since(epoch)
	for failures := 1; !try(); failures++ {
		if failures%16 == 0 {
			runtime.Gosched()
		}
	}
	check(times.RecordValue(int64(time.Since(epoch) - start)))
}

// loop makes at least one pair of calls. It takes only after it has inserted, so any failure is false.
func (c client) loop(times callTimes, stop *atomic.Bool) {
	insert := func() bool { return c.insert(1) }
	take := func() bool { _, ok := c.take(); return ok }
	for epoch, last := time.Now(), false; !last; last = stop.Load() {
		timeUntilSuccess(times.inserts, epoch, insert)
		timeUntilSuccess(times.takes, epoch, take)
	}
}

// amidBusyGoroutines runs busyGoroutines for a while, of which so many call the queue.
func amidBusyGoroutines(newClient func() client, callers int, length time.Duration) callTimes {
	var stop atomic.Bool
	var running sync.WaitGroup
	var each []callTimes
	started := make(chan struct{})
	for i := range busyGoroutines {
		work := func() {
			for !stop.Load() {
			}
		}
		if i%(busyGoroutines/callers) == 0 {
			c, times := newClient(), newCallTimes()
			each, work = append(each, times), func() { c.loop(times, &stop) }
		}
		running.Go(func() { <-started; work() })
	}
	runtime.GC()
	close(started)
	time.Sleep(length)
	stop.Store(true)
	running.Wait()
	all := newCallTimes()
	for _, times := range each {
		all.inserts.Merge(times.inserts)
		all.takes.Merge(times.takes)
	}
	return all
}

var stallFigures = []struct {
	name string
	read func(callTimes) int64
}{
	{"Insert p99.9", func(t callTimes) int64 { return t.inserts.ValueAtPercentile(99.9) }},
	{"Take p99.9", func(t callTimes) int64 { return t.takes.ValueAtPercentile(99.9) }},
	{"longest Insert, in µs", func(t callTimes) int64 { return t.inserts.Max() / 1000 }},
	{"longest Take, in µs", func(t callTimes) int64 { return t.takes.Max() / 1000 }},
}

// measureStalls finds how long single calls take while the scheduler keeps stopping goroutines in mid-call.
func measureStalls(rounds int, length time.Duration) (rows []measured) {
	for _, callers := range []int{busyGoroutines, 8} {
		runs := make([][]callTimes, len(stallContenders))
		for range rounds {
			for i, contender := range stallContenders {
				runs[i] = append(runs[i], amidBusyGoroutines(contender.open(), callers, length))
			}
		}
		for _, figure := range stallFigures {
			row := measured{table: "stalls", setting: fmt.Sprint(callers, " callers"), workload: figure.name}
			for i, contender := range stallContenders {
				var samples []float64
				for _, times := range runs[i] {
					samples = append(samples, float64(figure.read(times)))
				}
				row.results = append(row.results, result{contender.name, summarize(samples)})
			}
			rows = append(rows, row)
		}
	}
	return rows
}
