package main

import (
	"runtime"
	"slices"
	"time"

	"golang.org/x/perf/benchmath"

	"github.com/baggen-go/baggen/bench/loops"
)

// A result is one contender's figure in one row.
type result struct {
	contender string
	benchmath.Summary
}

// A measured is a row with its results, in the order of its contenders.
type measured struct {
	table, setting, workload string
	results                  []result
}

// countedItems pass through a workload that counts, which runs once.
const countedItems = 5_000_000

func isTimed(table string) bool { return table != "exactness" && table != "memory" }

// measure runs the contenders in turn, round after round, so that the machine's moods hit all alike.
func measure(row loops.Row, rounds int, each time.Duration) measured {
	items := slices.Repeat([]int{countedItems}, len(row.Contenders))
	if isTimed(row.Table) {
		for i, contender := range row.Contenders {
			items[i] = calibrate(contender, each)
		}
	} else {
		rounds = 1
	}
	samples := make([][]float64, len(row.Contenders))
	for round := range rounds {
		for turn := range row.Contenders {
			i := (round + turn) % len(row.Contenders)
			runtime.GC()
			samples[i] = append(samples[i], row.Contenders[i].Run(items[i]))
		}
	}
	m := measured{table: row.Table, setting: row.Setting, workload: row.Workload}
	for i, contender := range row.Contenders {
		m.results = append(m.results, result{contender.Name, summarize(samples[i])})
	}
	return m
}

// calibrate returns how many items keep a contender busy for about the given time.
func calibrate(contender loops.Contender, target time.Duration) int {
	for items := 1024; ; items *= 4 {
		if each := contender.Run(items); each*float64(items) > float64(target/4) {
			return max(int(float64(target)/each), 1024)
		}
	}
}

func summarize(values []float64) benchmath.Summary {
	return benchmath.AssumeNothing.Summary(benchmath.NewSample(slices.Clone(values), &benchmath.DefaultThresholds), 0.95)
}
