package vm

import (
	"slices"
	"strings"
	"testing"
)

const prelude = `package p
import ("sync"; "sync/atomic"; "strings"; "unsafe")
var _ sync.Mutex
var _ atomic.Bool
var _ strings.Builder; func aStartingPoint(n int) int { var local byte; return int(uintptr(unsafe.Pointer(&local))) % n }
func baggenSpawn(func()) {}
func baggenCall(int) {}
func baggenOutput(int) {}
func baggenReturn() {}
type shape interface{ area() int }
type square struct{ side int }
func (s square) area() int { return s.side * s.side }
func swap[T any](a, b T) (T, T) { return b, a }
func baggenMain() { baggenSpawn(func() { baggenCall(0); baggenOutput(f()); baggenReturn() }) }
`

// evaluate runs a function body as the one operation of one thread.
func evaluate(body string) (Outcome, error) {
	m, state, err := New(File{"p.go", []byte(prelude + "func f() (n int) {\n" + body + "\n}")})
	var outcome Outcome
	for err == nil && state != nil && !outcome.Returned {
		m.Load(state)
		state, outcome, err = m.Step(0, 0)
	}
	return outcome, err
}

func TestRunsGo(t *testing.T) {
	for body, want := range map[string]byte{
		"x := uint8(250); x += 10; return int(x)":                                                        4,
		"x := int8(-7); return int(x/2+10) + int(x%2+10) + int(x>>1+10)":                                 22,
		"x, by := uint32(1), 40; return int(x<<by) + int(^x&^0xfffffff0)":                                14,
		"x := -1; if uint64(x) > 5 && x < 5 { n = 1 }; return":                                           1,
		"a := [3]int{1, 2, 3}; b := a; b[0] = 9; if a != b { n = a[0] + b[0] }; return":                  10,
		"s := make([]int, 1, 2); t := append(s, 5); u := append(t, 6); u[1] = 7; return t[1]":            5,
		"s := []int{1, 2, 3}; copy(s[1:], s); clear(s[:1]); return s[0] + 10*s[1] + s[2]":                12,
		"a, b := 1, 2; for range 3 { a, b = b, a }; return 10*a + b":                                     21,
		"add := func(k int) { n += k }; add(2); add(3); return":                                          5,
		"defer func() { n *= 2 }(); defer func() { n++ }(); return 3":                                    8,
		"var s shape = square{3}; if q, ok := s.(square); ok { n = q.side }; return n + s.area()":        12,
		"a, b := swap(1, 2); return 10*a + b":                                                            21,
		"var p atomic.Pointer[int]; p.CompareAndSwap(nil, new(int)); *p.Load() = 4; return *p.Swap(nil)": 4,
		"var u atomic.Uint32; u.Add(^uint32(0)); return int(u.Add(3))":                                   2,
		"c := make(chan int, 2); c <- 1; c <- 2; close(c); for x := range c { n = 10*n + x }; return":    12,
		"var c chan int; select { case <-c: return 1; default: return 2 }":                               2,
		"var mu sync.Mutex; mu.Lock(); if !mu.TryLock() { n = 1 }; mu.Unlock(); return":                  1,
		"var g sync.WaitGroup; g.Add(2); g.Done(); g.Add(-1); g.Wait(); return 1":                        1,
	} {
		if got, err := evaluate(body); err != nil || got.Result != string([]byte{want}) {
			t.Errorf("%s\ngot %+v, %v, want %d", body, got, err, want)
		}
	}
}

func TestAWaitGroupBlocks(t *testing.T) {
	if got, err := evaluate("var g sync.WaitGroup; g.Add(2); g.Done(); g.Wait(); return"); err != nil || !got.Blocked {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestEveryStartingPointIsTried(t *testing.T) {
	m, start, err := New(File{"p.go", []byte(prelude + "func f() int { return 10*aStartingPoint(2) + aStartingPoint(3) }")})
	if err != nil {
		t.Fatal(err)
	}
	var results []byte
	for states := [][]byte{start}; len(states) > 0; states = states[1:] {
		m.Load(states[0])
		for choice, choices := 0, 1; choice < choices; choice++ {
			next, outcome, err := m.Step(0, choice)
			if err != nil {
				t.Fatal(err)
			}
			if results, choices = append(results, outcome.Result...), outcome.Choices; !outcome.Returned {
				states = append(states, slices.Clone(next))
			}
		}
	}
	if want := []byte{0, 1, 2, 10, 11, 12}; !slices.Equal(results, want) {
		t.Errorf("got %v, want %v", results, want)
	}
}

func TestPanicsAreOutcomes(t *testing.T) {
	for body, want := range map[string]string{
		"var p *square; return p.side":           "nil pointer",
		"s := []int{1}; return s[n+1]":           "index out of range",
		"return 1 / n":                           "divi",
		"var g sync.WaitGroup; g.Done(); return": "negative WaitGroup",
		`panic("no")`:                            "panic: no",
	} {
		if got, err := evaluate(body); err != nil || !strings.HasPrefix(got.Panic, "p.go:16:") || !strings.Contains(got.Panic, want) {
			t.Errorf("%s\ngot %+v, %v, want %q", body, got, err, want)
		}
	}
}

func TestRefusesWhatItCannotRun(t *testing.T) {
	for body, want := range map[string]string{
		"m := map[int]int{}; return m[0]":    "a map",
		"go f(); return":                     "a go statement",
		`return strings.Count("a", "b")`:     "a call of strings.Count",
		"x := float64(n); return int(x * 2)": "float64",
	} {
		if _, err := evaluate(body); err == nil || !strings.HasPrefix(err.Error(), "p.go:16:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot %v, want %q", body, err, want)
		}
	}
}
