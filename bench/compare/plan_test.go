//go:build generated

package main

import (
	"maps"
	"os"
	"regexp"
	"testing"
	"time"
)

func TestThePageHasAPlaceForEachTableAndNoOther(t *testing.T) {
	page, err := os.ReadFile("../../docs/performance.md")
	if err != nil {
		t.Fatal(err)
	}
	got, want := map[string]bool{}, map[string]bool{"run": true}
	for _, match := range regexp.MustCompile(`(?s)<!-- (\w+) -->\n.*?<!-- end -->`).FindAllSubmatch(page, -1) {
		got[string(match[1])] = true
	}
	for _, e := range plan(1, time.Millisecond) {
		want[e.table()] = true
	}
	if !maps.Equal(got, want) {
		t.Errorf("the page has markers for %v, want %v", got, want)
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
