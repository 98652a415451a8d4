// Package loops holds one timed loop for each workload and contender.
//
// The loops are written out by ./emit, so that each calls its contender directly. An interface or
// a type parameter in between would cost as much as the differences that are being measured.
package loops

import (
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/baggen-go/baggen/bench/bags"
)

//go:generate go run ./emit

// A Row is one workload in one setting, with everyone who competes in it.
type Row struct {
	Table      string
	Setting    string
	Workload   string
	Contenders []Contender
}

// A Contender passes a number of items through a new instance of itself. It returns the nanoseconds
// an item, unless the workload counts something else.
type Contender struct {
	Name string
	Run  func(items int) float64
}

func perItem(start time.Time, items int) float64 { return float64(time.Since(start)) / float64(items) }

// checked is perItem, once sum shows that all the items arrived. They count from 0, and start again at period.
func checked(start time.Time, items, period, sum int) float64 {
	each, sumBelow := perItem(start, items), func(n int) int { return n * (n - 1) / 2 }
	if want := items/period*sumBelow(period) + sumBelow(items%period); sum != want {
		panic(fmt.Sprintf("%d items add up to %d, want %d", items, sum, want))
	}
	return each
}

// share gives the items of sender k, of so many.
func share(items, k, senders int) (first, end int) {
	return int(int64(items) * int64(k) / int64(senders)), int(int64(items) * int64(k+1) / int64(senders))
}

const objectCount = 64

// objects are made beforehand, so that no loop times the making of its items.
var objects = func() (all [objectCount]bags.Object) {
	for i := range all {
		all[i].Number = i
	}
	return all
}()

const pageCount = 4

var pages = [pageCount]bags.Page{{Number: 0}, {Number: 1}, {Number: 2}, {Number: 3}}

func allocated() float64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.TotalAlloc)
}

// allocatedWith puts a queue on the heap, where allocated can see it.
func allocatedWith[Queue any](q Queue) float64 {
	escape.Store(func() { runtime.KeepAlive(q) })
	return allocated()
}

// liveWith is the heap that is in use, a queue included. Two collections empty every sync.Pool.
func liveWith[Queue any](q Queue) float64 {
	allocatedWith(q)
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

var escape atomic.Value

type credits struct{ atomic.Int64 }

// spend waits for a credit.
func (c *credits) spend() {
	for c.Add(-1) < 0 {
		for c.Add(1); c.Load() <= 0; {
			runtime.Gosched()
		}
	}
}

func repeated[T any](x T, n int) []T { return slices.Repeat([]T{x}, n) }

func must[Handle any](handle Handle, err error) Handle {
	if err != nil {
		panic(err)
	}
	return handle
}

func spin(d time.Duration) {
	for start := time.Now(); time.Since(start) < d; {
		continue
	}
}

// shortageLasts is long enough for a hundred waits of each goroutine, unless only the loop itself is being tested.
func shortageLasts(items int) time.Duration {
	return min(time.Duration(items)*time.Microsecond, 100*time.Millisecond)
}

// p99 is in microseconds.
func p99(waits [][]time.Duration) float64 {
	all := slices.Concat(waits...)
	slices.Sort(all)
	return float64(all[len(all)*99/100]) / float64(time.Microsecond)
}
