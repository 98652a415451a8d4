// Package timing gives the benchmarks computations of a known length.
package timing

import (
	"sync"
	"time"
)

// Compute touches no memory, so it disturbs no queue.
//
//go:noinline
func Compute(steps int) (x uint64) {
	for range steps {
		x = x*6364136223846793005 + 1
	}
	return x
}

// StepsFor returns the steps for which Compute takes about so long.
func StepsFor(length time.Duration) int { return int(float64(length) / stepTime()) }

var stepTime = sync.OnceValue(func() float64 {
	const steps = 1 << 20
	return QuickestOf(func() { _ = Compute(steps) }) / steps
})

// QuickestOf is the nanoseconds of the least disturbed of a few runs.
func QuickestOf(run func()) float64 {
	quickest := time.Hour
	for range 10 {
		start := time.Now()
		run()
		quickest = min(quickest, time.Since(start))
	}
	return float64(quickest)
}
