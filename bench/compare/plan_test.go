//go:build generated

package main

import (
	"regexp"
	"slices"
	"testing"
	"time"
)

func TestEachRowOfThePageIsMeasured(t *testing.T) {
	manual, err := readPage("../../docs")
	if err != nil {
		t.Fatal(err)
	}
	all := plan(1, time.Millisecond)
	for table, labels := range manual.labels {
		for _, shown := range labels {
			alone := page{labels: map[string][]string{table: {shown}}}
			if !slices.ContainsFunc(all, func(e experiment) bool { return alone.shows(e.name) }) {
				t.Errorf("nothing measures %q, of the table %s", shown, table)
			}
		}
		if len(labels) == 0 && table != "run" {
			t.Errorf("the table %s lists no row", table)
		}
	}
}

func TestOnlyWholeTablesArePublished(t *testing.T) {
	all := plan(1, time.Millisecond)
	for filter, whole := range map[string]bool{
		"":                  true,
		"^idle/":            true,
		"^(parking|tail)/":  true,
		"workers":           true,
		"ping-pong":         false,
		"^tail/full":        false,
		"^idle//saturated":  false,
		"^no such table/":   false,
		"^workers/|4 to 1$": false,
	} {
		if err := checkWholeTables(all, regexp.MustCompile(filter)); (err == nil) != whole {
			t.Errorf("-run %q: got the error %v", filter, err)
		}
	}
}
