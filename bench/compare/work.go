//go:build generated

package main

import (
	"sync"
	"time"
)

//go:noinline
func compute(steps int) (x uint64) {
	for range steps {
		x = x*6364136223846793005 + 1
	}
	return x
}

// quickestOf is the nanoseconds of the least disturbed of a few runs.
func quickestOf(run func()) float64 {
	quickest := time.Hour
	for range 10 {
		start := time.Now()
		run()
		quickest = min(quickest, time.Since(start))
	}
	return float64(quickest)
}

var stepTime = sync.OnceValue(func() float64 {
	const steps = 1 << 20
	return quickestOf(func() { _ = compute(steps) }) / steps
})

// work returns a fixed computation that takes about so long, and touches no memory.
func work(length time.Duration) func() {
	steps := int(float64(length) / stepTime())
	return func() { _ = compute(steps) }
}

func cpuOf(run func()) time.Duration {
	start := cpuTime()
	run()
	return cpuTime() - start
}
