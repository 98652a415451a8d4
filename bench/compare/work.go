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

// stepTime is the quickest of a few timings, in nanoseconds.
var stepTime = sync.OnceValue(func() float64 {
	const steps = 1 << 20
	quickest := time.Hour
	for range 10 {
		start := time.Now()
		_ = compute(steps)
		quickest = min(quickest, time.Since(start))
	}
	return float64(quickest) / steps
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
