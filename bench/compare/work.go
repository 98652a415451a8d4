//go:build generated

package main

import (
	"time"

	"github.com/baggen-go/baggen/bench/timing"
)

// work returns a fixed computation that takes about so long, and touches no memory.
func work(length time.Duration) func() {
	steps := timing.StepsFor(length)
	return func() { _ = timing.Compute(steps) }
}

func cpuOf(run func()) time.Duration {
	start := cpuTime()
	run()
	return cpuTime() - start
}
