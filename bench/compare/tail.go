//go:build generated

package main

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/baggen-go/baggen/bench/crowd"
)

type call struct {
	name string
	make func(client)
}

// A load is what goroutines do to one queue. Busy ones repeat its calls, and light ones time them.
type load struct {
	name       string
	calls      []call
	full       bool // from the start
	oneTaker   bool // the first busy goroutine takes, in place of the calls
	contenders []tailContender
}

var manyToMany = []tailContender{tailChannel, tailAnyToAny, tailIndex, tailXsync}

var tailLoads = []load{
	{name: "in pairs", calls: []call{{"Insert", client.mustInsert}, {"Take", client.mustTake}}, contenders: manyToMany},
	{name: "full", calls: []call{{"InsertEvict", client.insertEvict}}, full: true, contenders: manyToMany},
	{
		name: "one taker", calls: []call{{"Insert", client.tryInsert}}, oneTaker: true,
		contenders: []tailContender{tailChannel, tailAnyToOne},
	},
}

// A tailSize is how often one turn times each call, and stops the world.
type tailSize struct{ samples, stops int }

// fullTail leaves ten samples of a turn above its p99, and one above its p99.9.
var fullTail = tailSize{samples: 1000, stops: 50}

var tailPercentiles = []struct {
	name     string
	perMille int
}{{"p99", 990}, {"p99.9", 999}}

// keepBusy starts the goroutines that never rest.
func (l load) keepBusy(newClient func() client) (stop func()) {
	var stopped atomic.Bool
	var started, running sync.WaitGroup
	started.Add(crowd.Busy)
	for i := range crowd.Busy {
		c, calls := newClient(), l.calls
		if l.oneTaker && i == 0 {
			calls = []call{{"Take", client.tryTake}}
		}
		running.Go(func() {
			for started.Done(); !stopped.Load(); {
				for _, call := range calls {
					call.make(c)
				}
			}
		})
	}
	started.Wait()
	return func() { stopped.Store(true); running.Wait() }
}

// timeLightCallers returns the samples of each call, sorted. A turn ends on their number and not on the
// clock, so a queue that holds its callers up has as many as any other.
func (l load) timeLightCallers(newClient func() client, samples int) [][]time.Duration {
	times := make([][]time.Duration, len(l.calls))
	for i := range times {
		times[i] = make([]time.Duration, samples)
	}
	var claimed atomic.Int64
	var running sync.WaitGroup
	for range crowd.Light {
		c := newClient()
		running.Go(func() {
			for n := claimed.Add(1); n <= int64(samples); n = claimed.Add(1) {
				time.Sleep(time.Millisecond)
				for i, call := range l.calls {
					start := time.Now()
					call.make(c)
					times[i][n-1] = time.Since(start)
				}
			}
		})
	}
	running.Wait()
	for _, each := range times {
		slices.Sort(each)
	}
	return times
}

// figures names what turn returns.
func (l load) figures() (names []string) {
	for _, call := range l.calls {
		for _, p := range tailPercentiles {
			names = append(names, call.name+" "+p.name)
		}
	}
	return append(names, "stopping the world")
}

// turn returns microseconds. It stops the world only once the calls are timed, so as not to lengthen them.
func (l load) turn(contender tailContender, size tailSize) (figures []float64) {
	newClient := contender.open()
	if l.full {
		c := newClient()
		for range tailCapacity {
			c.mustInsert()
		}
	}
	defer l.keepBusy(newClient)()
	for _, times := range l.timeLightCallers(newClient, size.samples) {
		for _, p := range tailPercentiles {
			figures = append(figures, microseconds(percentile(times, p.perMille)))
		}
	}
	return append(figures, microseconds(meanStop(size.stops)))
}

// percentile is the least sample that so many in a thousand do not exceed.
func percentile(sorted []time.Duration, perMille int) time.Duration {
	return sorted[(len(sorted)*perMille-1)/1000]
}

func microseconds(d time.Duration) float64 { return float64(d) / float64(time.Microsecond) }

// measureTail finds how long a light caller's call takes while the scheduler keeps preempting busy ones.
func measureTail(l load, rounds int, size tailSize, keep func(measured)) {
	turns := make([][][]float64, len(l.contenders)) // by contender, round and figure
	interleave(rounds, len(l.contenders), func(i int) { turns[i] = append(turns[i], l.turn(l.contenders[i], size)) })
	for figure, name := range l.figures() {
		row := measured{table: "tail", setting: l.name, workload: name, peerFirst: true}
		for i, contender := range l.contenders {
			var samples []float64
			for _, figures := range turns[i] {
				samples = append(samples, figures[figure])
			}
			row.results = append(row.results, result{contender.name, summarize(samples)})
		}
		keep(row)
	}
}
