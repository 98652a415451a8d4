package vm

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

// A search is what every schedule from a state shows.
type search struct {
	results map[string]bool // of operations, and "panic"
	races   bool
	notes   string
}

func searchFrom(t *testing.T, m *Machine, start []byte) search {
	t.Helper()
	for {
		m.Learned = false
		found, seen := search{results: map[string]bool{}}, map[string]bool{}
		for states := []string{string(start)}; len(states) > 0; states = states[1:] {
			m.Load([]byte(states[0]))
			for thread := range m.Threads() {
				for choice, choices := 0, 1; choice < choices && !m.Finished(thread); choice++ {
					next, outcome, err := m.Step(thread, choice)
					if err != nil {
						t.Fatal(err)
					}
					choices = outcome.Choices
					switch {
					case outcome.Panic != "":
						found.results["panic"] = true
					case outcome.Returned:
						found.results[outcome.Result] = true
					}
					if len(m.notes) > 0 {
						found.notes += m.LastAccess().Text + "\n"
					}
					if state := string(next); next != nil && !seen[state] {
						seen[state], states = true, append(states, state)
					}
				}
			}
			found.races = found.races || m.Race() != nil
		}
		if !m.Learned {
			return found
		}
	}
}

func searchSource(t *testing.T, source string) search {
	t.Helper()
	m, start, err := New(File{"p.go", []byte(source)})
	if err != nil {
		t.Fatal(err)
	}
	return searchFrom(t, m, start)
}

func TestWhatGoLeavesOpenIsTriedEachWay(t *testing.T) {
	const helpers = "func bit(b bool) int { if b { return 1 }; return 0 }\nfunc bump() int { other++; return 0 }\n"
	for body, want := range map[string][]byte{
		"return runtime.NumCPU()":                                                                                  {1, 2, 3, 64},
		"return bit(runtime.GOMAXPROCS(0) == runtime.GOMAXPROCS(-1))":                                              {1},
		"return bit(runtime.GOMAXPROCS(0) == runtime.NumCPU())":                                                    {0, 1},
		"return cap(append([]byte(nil), 1))":                                                                       {8, 32},
		"return cap(append(make([]int, 2), 1))":                                                                    {3, 4},
		"return cap(append(make([]int, 4), 1, 2, 3, 4, 5))":                                                        {10},
		"return cap(append(make([]struct{}, 4), struct{}{}))":                                                      {5},
		"add := func(s *[]byte) { *s = append(*s, 1) }; var s []byte; add(&s); return cap(s)":                      {8},
		"return bit(new(struct{}) == new(struct{}))":                                                               {0, 1},
		"return bit(any(new([0]int)) == any(new([0]int)))":                                                         {0, 1},
		"return bit(new(int) == new(int))":                                                                         {0},
		"var p atomic.Pointer[struct{}]; p.Store(new(struct{})); return bit(p.CompareAndSwap(new(struct{}), nil))": {0, 1},
		"return bit(uintptr(unsafe.Pointer(&cells)) < uintptr(unsafe.Pointer(&other)))":                            {0, 1},
		"return 10*other + bump()":                                                                                 {0, 10},
		"return other + bit(other == 0 && bump() == 0)":                                                            {1, 2},
		"return bit(other == 0) + bump()":                                                                          {1},
		"first := other; return first + bump()":                                                                    {0},
		"c := make(chan int, 2); select { case c <- 1: case c <- 2: }; return <-c":                                 {1, 2},
	} {
		for when, use := range map[string]string{
			"in a thread": "func f() int { return g() }",
			"in setup":    "var early = g(); func f() int { return early }",
		} {
			found := searchSource(t, prelude+helpers+use+"\nfunc g() int {"+body+"}")
			if got := strings.Join(slices.Sorted(maps.Keys(found.results)), ""); got != string(want) {
				t.Errorf("%s, %s\ngot %v, want %v", body, when, []byte(got), want)
			}
			if len(want) > 1 && !strings.Contains(body, "select") && !strings.Contains(found.notes, "supposing") {
				t.Errorf("%s, %s: no step says what it supposes", body, when)
			}
		}
	}
}

func TestEveryStartingPointIsTried(t *testing.T) {
	found := searchSource(t, prelude+"func f() int { return 10*aStartingPoint(2) + aStartingPoint(3) }")
	got := []byte(strings.Join(slices.Sorted(maps.Keys(found.results)), ""))
	if want := []byte{0, 1, 2, 10, 11, 12}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTooManySetupsAreRefused(t *testing.T) {
	const setup = "func init() { for range 9 { other += cap(append([]byte(nil), 1)) } }; func f() int { return 0 }"
	_, _, err := New(File{"p.go", []byte(prelude + setup)})
	if err == nil || !strings.HasPrefix(err.Error(), "p.go:15:") || !strings.Contains(err.Error(), "more than 256 ways") {
		t.Errorf("got %v", err)
	}
}
