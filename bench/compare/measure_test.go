//go:build generated

package main

import (
	"runtime"
	"testing"
	"time"

	"github.com/baggen-go/baggen/bench/loops"
)

// Each loop panics unless its items add up, and a lost wake-up would hang it.
func TestEveryParkingRowRuns(t *testing.T) {
	usual := runtime.GOMAXPROCS(0)
	threads := map[string]int{"parking": usual, "oversubscribed": 4 * runtime.NumCPU()}
	seen := map[string]bool{}
	for _, row := range loops.Rows {
		want, parks := threads[row.Table]
		if !parks {
			continue
		}
		seen[row.Table] = true
		var names []string
		var watched []loops.Contender
		for _, c := range row.Contenders {
			names = append(names, c.Name)
			watched = append(watched, loops.Contender{Name: c.Name, Run: func(items int) float64 {
				if got := runtime.GOMAXPROCS(0); got != want {
					t.Errorf("%s, %s: GOMAXPROCS is %d, want %d", row.Table, row.Workload, got, want)
				}
				return c.Run(items)
			}})
		}
		row.Contenders = watched
		m := measure(row, 1, time.Microsecond)
		checkFigures(t, m, names...)
		if names[0] != "channel" || !m.peerFirst {
			t.Errorf("%s: the ratios are not to a channel", m.name())
		}
	}
	if got := runtime.GOMAXPROCS(0); got != usual || len(seen) != len(threads) {
		t.Errorf("ran the tables %v, and left GOMAXPROCS at %d, from %d", seen, got, usual)
	}
}

func TestOneStallDoesNotShortenTheTurns(t *testing.T) {
	nanoseconds := 1e6
	stallsOnce := loops.Contender{Run: func(int) float64 {
		defer func() { nanoseconds = 10 }()
		return nanoseconds
	}}
	if got := calibrate(stallsOnce, 10*time.Millisecond); got != 1_000_000 {
		t.Errorf("got %d items, want a million", got)
	}
}
