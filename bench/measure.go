package main

import (
	"runtime"
	"slices"
	"time"

	"golang.org/x/perf/benchmath"

	"github.com/baggen-go/baggen/bench/loops"
)

// A result is one contender's nanoseconds an item in one row.
type result struct {
	contender string
	benchmath.Summary
}

// A measured is a row with its results, in the order of its contenders.
type measured struct {
	setting, workload string
	results           []result
}

// measure runs the contenders in turn, round after round, so that the machine's moods hit all alike.
func measure(row loops.Row, rounds int, each time.Duration) measured {
	items := make([]int, len(row.Contenders))
	for i, contender := range row.Contenders {
		items[i] = calibrate(contender, each)
	}
	samples := make([][]float64, len(row.Contenders))
	for round := range rounds {
		for turn := range row.Contenders {
			i := (round + turn) % len(row.Contenders)
			runtime.GC()
			samples[i] = append(samples[i], float64(row.Contenders[i].Run(items[i]))/float64(items[i]))
		}
	}
	m := measured{setting: row.Setting, workload: row.Workload}
	for i, contender := range row.Contenders {
		m.results = append(m.results, result{contender.Name, summarize(samples[i])})
	}
	return m
}

// calibrate returns how many items keep a contender busy for about the given time.
func calibrate(contender loops.Contender, target time.Duration) int {
	for items := 1024; ; items *= 4 {
		if elapsed := contender.Run(items); elapsed > target/4 {
			return max(int(float64(items)*float64(target)/float64(elapsed)), 1024)
		}
	}
}

func summarize(values []float64) benchmath.Summary {
	return benchmath.AssumeNothing.Summary(benchmath.NewSample(slices.Clone(values), &benchmath.DefaultThresholds), 0.95)
}
