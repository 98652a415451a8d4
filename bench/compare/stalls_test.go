//go:build generated

package main

import (
	"os"
	"testing"
	"time"
)

func TestStallsHaveFiguresAndAPlace(t *testing.T) {
	rows := measureStalls(1, time.Millisecond)
	page, err := os.ReadFile("../../docs/performance.md")
	if err == nil {
		_, err = fill(string(page), map[string]string{rows[0].table: markdown(rows)})
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows {
		if len(row.results) != len(stallContenders) {
			t.Errorf("%s, %s: %d results", row.setting, row.workload, len(row.results))
		}
	}
}

func TestAFailedCallIsTriedAgainAndTimedOnce(t *testing.T) {
	times, tries := newCallTimes().inserts, 0
	timeUntilSuccess(times, time.Now(), func() bool { tries++; return tries == 40 })
	if tries != 40 || times.TotalCount() != 1 {
		t.Errorf("%d tries were timed as %d calls", tries, times.TotalCount())
	}
}
