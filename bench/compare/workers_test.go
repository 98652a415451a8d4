//go:build generated

package main

import (
	"slices"
	"sync"
	"testing"
)

func TestEveryCrewGetsEachItemOnce(t *testing.T) {
	for _, w := range crews {
		for name, start := range map[string]func(func(int)) service{"channel": w.onChannel, "bag": w.onBag} {
			var mu sync.Mutex
			var arrived []int
			sent := feed(t, start(func(x int) {
				mu.Lock()
				defer mu.Unlock()
				arrived = append(arrived, x)
			}), 1)[0]
			if slices.Sort(arrived); !slices.Equal(arrived, sent) {
				t.Errorf("%s, %s: the %d items that arrived are not the %d sent", w.name, name, len(arrived), len(sent))
			}
		}
	}
}

func TestEveryCrewHasAFigure(t *testing.T) {
	rows := 0
	measureWorkers(1, feedLength, func(row measured) {
		rows++
		checkFigures(t, row, "channel", "any to any")
	})
	if rows != len(crews) {
		t.Errorf("%d rows, want %d", rows, len(crews))
	}
}
