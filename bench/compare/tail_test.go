//go:build generated

package main

import (
	"math"
	"runtime/metrics"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/baggen-go/baggen/bench/crowd"
)

var briefTail = tailSize{samples: crowd.Light, stops: 2}

// A queueLog numbers the items of one queue, and records what became of them.
type queueLog struct {
	mu                sync.Mutex // held through each call, so that the log's order is the queue's
	inserted, removed int
	misplaced         int // items that did not leave in their turn
	intoRoom          int // items that went in with none dropped for them
	last              client
}

func (l *queueLog) remove(x int, ok bool) (int, bool) {
	if ok {
		if x != l.removed {
			l.misplaced++
		}
		l.removed++
	}
	return x, ok
}

func (l *queueLog) around(c client) client {
	l.last = c
	logged := client{
		insert: func(int) bool {
			l.mu.Lock()
			defer l.mu.Unlock()
			ok := c.insert(l.inserted)
			if ok {
				l.inserted++
			}
			return ok
		},
		take: func() (int, bool) {
			l.mu.Lock()
			defer l.mu.Unlock()
			return l.remove(c.take())
		},
	}
	if c.evict != nil {
		logged.evict = func(int) (int, bool) {
			l.mu.Lock()
			defer l.mu.Unlock()
			x, evicted := l.remove(c.evict(l.inserted))
			l.inserted++
			if !evicted {
				l.intoRoom++
			}
			return x, evicted
		}
	}
	return logged
}

// drain returns how many items were left.
func (l *queueLog) drain() (left int) {
	for {
		if _, ok := l.remove(l.last.take()); !ok {
			return left
		}
		left++
	}
}

func (l *queueLog) check(t *testing.T, turn string, load load) {
	t.Helper()
	left := l.drain()
	if l.inserted == 0 || l.removed != l.inserted || l.misplaced > 0 {
		t.Errorf("%s: %d items went in and %d came out, %d out of turn", turn, l.inserted, l.removed, l.misplaced)
	}
	if load.full && (left != tailCapacity || l.intoRoom > 0 || l.inserted < tailCapacity+briefTail.samples) {
		t.Errorf("%s: of %d items, %d were left and %d evicted nothing", turn, l.inserted, left, l.intoRoom)
	}
}

func TestEveryTailRowRuns(t *testing.T) {
	rows := map[string]bool{}
	for _, load := range tailLoads {
		logs := map[string]*queueLog{}
		var names []string
		var logged []tailContender
		for _, c := range load.contenders {
			log := new(queueLog)
			logs[c.name], names = log, append(names, c.name)
			logged = append(logged, tailContender{c.name, func() func() client {
				newClient := c.open()
				return func() client { return log.around(newClient()) }
			}})
		}
		load.contenders = logged
		measureTail(load, 1, briefTail, func(row measured) {
			rows[row.name()] = true
			checkFigures(t, row, names...)
		})
		for name, log := range logs {
			log.check(t, load.name+", "+name, load)
		}
	}
	if !rows["tail/full/InsertEvict p99"] || len(rows) != 11 {
		t.Errorf("got the rows %v, want two for each of four calls, and one for each load's stops", rows)
	}
}

func TestLightCallersMakeACallForEachSample(t *testing.T) {
	const samples = 3*crowd.Light + 1
	calls := make(chan struct{}, 2*samples)
	counting := load{calls: []call{{"", func(client) { calls <- struct{}{} }}}}
	times := counting.timeLightCallers(func() client { return client{} }, samples)[0]
	if len(calls) != samples || len(times) != samples || !slices.IsSorted(times) {
		t.Errorf("%d calls gave the samples %v, want %d, sorted", len(calls), times, samples)
	}
}

func TestAFailedCallIsTriedAgain(t *testing.T) {
	tries := 0
	every40th := func() bool { tries++; return tries%40 == 0 }
	c := client{insert: func(int) bool { return every40th() }, take: func() (int, bool) { return 0, every40th() }}
	c.mustInsert()
	c.mustTake()
	if tries != 80 {
		t.Errorf("%d tries, want 80", tries)
	}
}

func TestPercentiles(t *testing.T) {
	var times []time.Duration
	for i := range time.Duration(2000) {
		times = append(times, i+1)
	}
	got := []time.Duration{percentile(times, 990), percentile(times, 999), percentile(times[:1], 990)}
	if want := []time.Duration{1980, 1998, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheMeanStopCountsOnlyNewStops(t *testing.T) {
	buckets := []float64{math.Inf(-1), 0, 2, 4, math.Inf(1)}
	before := &metrics.Float64Histogram{Buckets: buckets, Counts: []uint64{0, 50, 0, 0}}
	after := &metrics.Float64Histogram{Buckets: buckets, Counts: []uint64{0, 51, 1, 0}}
	if got := meanBetween(before, after); got != 2*time.Second {
		t.Errorf("got %v, want 2s", got)
	}
}

func TestEachStopIsRecorded(t *testing.T) {
	recorded := func() (stops uint64) {
		for _, count := range stopsSoFar().Counts {
			stops += count
		}
		return stops
	}
	before := recorded()
	meanStop(3)
	if got := recorded() - before; got < 3 {
		t.Errorf("the runtime recorded %d of 3 stops", got)
	}
}
