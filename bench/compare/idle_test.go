package main

import (
	"testing"
	"time"
)

// A lost wake-up would hang a row, and a batcher panics if it loses an item.
func TestEveryIdleRowRuns(t *testing.T) {
	rows := []measured{measureBatching(4, 1, 5*time.Millisecond)}
	measureIdle(1, time.Millisecond, func(measured) bool { return true }, func(m measured) { rows = append(rows, m) })
	measureExamples(1, time.Millisecond, func(m measured) { rows = append(rows, m) })
	if want := 2*len(idleRows) + 5; len(rows) != want {
		t.Errorf("%d rows, want %d", len(rows), want)
	}
}

func TestWithThePeerFirstALossIsAbove1(t *testing.T) {
	row := measured{table: "idle", peerFirst: true, results: []result{steady("channel", 10), steady("ring", 15), steady("blocks", 5)}}
	if got, want := row.figure(row.results[1])+" "+row.figure(row.results[2]), "15.0 ±0% (**1.50×**) 5.0 ±0% (0.50×)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
