//go:build generated

package main

import (
	"runtime"
	"runtime/metrics"
	"time"
)

// meanStop stops the world so many times, and returns the mean time until every goroutine had stopped.
// The runtime keeps that time. A clock around the call would add the caller's own wait for a core.
func meanStop(stops int) time.Duration {
	// The other cores need time to be back in their goroutines, and a sleep would last a whole time slice.
	pause := work(200 * time.Microsecond)
	var stats runtime.MemStats
	before := stopsSoFar()
	for range stops {
		pause()
		runtime.ReadMemStats(&stats)
	}
	return meanBetween(before, stopsSoFar())
}

func stopsSoFar() *metrics.Float64Histogram {
	sample := []metrics.Sample{{Name: "/sched/pauses/stopping/other:seconds"}}
	metrics.Read(sample)
	return sample[0].Value.Float64Histogram()
}

// meanBetween counts each new entry as the middle of its bucket.
func meanBetween(before, after *metrics.Float64Histogram) time.Duration {
	var entries, seconds float64
	for i, count := range after.Counts {
		if added := float64(count - before.Counts[i]); added > 0 {
			entries += added
			seconds += added * (after.Buckets[i] + after.Buckets[i+1]) / 2
		}
	}
	return time.Duration(seconds / entries * float64(time.Second))
}
