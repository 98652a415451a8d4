package main

import (
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify"
)

func TestEachKindOfEdit(t *testing.T) {
	f, err := parse("cell.go", []byte(`package p
import "sync/atomic"
type cell struct { item int; full, seen atomic.Bool }
func (c *cell) put(x int) bool {
	full, seen := c.full.Load(), c.seen.Load()
	if full || seen {
		return false
	}
	x++
	c.item = x
	c.full.Store(true)
	return true
}`))
	if err != nil {
		t.Fatal(err)
	}
	standard, err := loadImports(f)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, m := range f.mutants() {
		if standard.compiles(m.source()) {
			got = append(got, m.String()+" => "+strings.Join(strings.Fields(m.replacement), " "))
		}
	}
	want := []string{
		"cell.go:5: cell.put: swap `c.full.Load()` and `c.seen.Load()` => seen, full := c.seen.Load(), c.full.Load()",
		"cell.go:6: cell.put: negate `full || seen` => !(full || seen)",
		"cell.go:9: cell.put: drop `x++` => ",
		"cell.go:10: cell.put: drop `c.item = x` => ",
		"cell.go:10: cell.put: swap `c.item = x` and `c.full.Store(true)` => c.full.Store(true) c.item = x",
		"cell.go:11: cell.put: drop `c.full.Store(true)` => ",
		"cell.go:7: cell.put: drop `return false` => ",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
}

// Of these three, the tests catch the first, only verify the second, and the third costs only time.
func TestOnlyTheHarmlessMutantSurvives(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the harness needs getrusage")
	}
	ring := everyAlgorithm()[:1]
	o := options{dir: t.TempDir(), tests: true, verify: true, states: verify.DefaultBudget}
	o.only = regexp.MustCompile(strings.Join([]string{
		"Producer.Insert: drop `b.items.i. = x`",
		"Producer.Insert: swap `b.items.i. = x` and `b.tail",
		"Idle: drop `runtime.KeepAlive",
	}, "|"))
	first, err := run(ring, o)
	if err != nil {
		t.Fatal(err)
	}
	const survivor, counts = "ring.go:\\d+: bagIdle: drop `runtime.KeepAlive\\(i\\)`", "all +3 +1 +0 +1 +1 +0"
	if !regexp.MustCompile("^" + survivor + "\n\n(?s:.*)\n" + counts + "\n$").MatchString(first) {
		t.Errorf("got:\n%s", first)
	}

	o.tests, o.verify = false, false
	if resumed, err := run(ring, o); resumed != first || err != nil {
		t.Errorf("from the results file alone, error %v and:\n%s", err, resumed)
	}
}
