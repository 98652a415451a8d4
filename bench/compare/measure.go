//go:build generated

package main

import (
	"runtime"
	"slices"
	"strings"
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
	peerFirst                bool // so ours are multiples of its cost
}

// countedItems pass through a workload that counts, which runs once.
const countedItems = 5_000_000

func isTimed(table string) bool {
	return table != "exactness" && table != "memory" && !strings.HasSuffix(table, "Bytes")
}

func (m measured) name() string { return m.table + "/" + m.setting + "/" + m.workload }

// A turn is one contender's part in a round.
type turn struct {
	contender string
	run       func() float64
}

// interleave runs the contenders round after round, so that the machine's moods hit all alike.
func interleave(rounds, contenders int, run func(contender int)) {
	for round := range rounds {
		for n := range contenders {
			runtime.GC()
			run((round + n) % contenders)
		}
	}
}

func takeTurns(rounds int, turns []turn) (results []result) {
	samples := make([][]float64, len(turns))
	interleave(rounds, len(turns), func(i int) { samples[i] = append(samples[i], turns[i].run()) })
	for i, t := range turns {
		results = append(results, result{t.contender, summarize(samples[i])})
	}
	return results
}

func measure(row loops.Row, rounds int, each time.Duration) measured {
	if row.Table == "oversubscribed" {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4 * runtime.NumCPU()))
	}
	var turns []turn
	for _, contender := range row.Contenders {
		items := countedItems
		switch {
		case row.Table == "shortage": // it runs for a fixed time
		case isTimed(row.Table):
			items = calibrate(contender, each)
		default:
			rounds = 1
		}
		turns = append(turns, turn{contender.Name, func() float64 { return contender.Run(items) }})
	}
	return measured{
		table: row.Table, setting: row.Setting, workload: row.Workload,
		results: takeTurns(rounds, turns), peerFirst: row.Contenders[0].Name == "channel",
	}
}

// calibrate returns how many items keep a contender busy for about the given time.
func calibrate(contender loops.Contender, target time.Duration) int {
	for items := 1024; ; items *= 4 {
		isLong := func(each float64) bool { return each*float64(items) > float64(target/4) }
		each := contender.Run(items)
		if !isLong(each) {
			continue
		}
		// One descheduled thread can make a short run look long, and then every turn would be too short.
		if each = min(each, contender.Run(items)); isLong(each) {
			return max(int(float64(target)/each), 1024)
		}
	}
}

func summarize(values []float64) benchmath.Summary {
	return benchmath.AssumeNothing.Summary(benchmath.NewSample(slices.Clone(values), &benchmath.DefaultThresholds), 0.95)
}
