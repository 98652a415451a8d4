package main

import (
	"strings"
	"testing"
	"time"
)

func TestProgressShowsOnlyOnALongRunAndCleansUp(t *testing.T) {
	var quick, long strings.Builder
	for terminal, quietUntil := range map[*strings.Builder]time.Time{&quick: time.Now().Add(time.Hour), &long: {}} {
		show := showProgress(terminal, quietUntil)
		show("Bag", 12)
		show("Bag", 0)
	}
	if want := "\rBag: 12 states\r\r              \r"; quick.String() != "" || long.String() != want {
		t.Errorf("a quick run shows %q and a long one %q", &quick, &long)
	}
}
