package vm

import (
	"strings"
	"testing"
)

const prelude = `package p
import ("errors"; "fmt"; "runtime"; "sync"; "sync/atomic"; "strings"; "unsafe")
var _ sync.Mutex; var _, _, _ = errors.New, fmt.Errorf, runtime.NumCPU
var _ atomic.Bool; type onUnlock func(); func (onUnlock) Lock() {}; func (f onUnlock) Unlock() { f() }
var _ strings.Builder; func aStartingPoint(n int) int { var local byte; return int(uintptr(unsafe.Pointer(&local))) % n }
func baggenSpawn(func()) {}
func baggenCall(int) {}
func baggenOutput(int) {}
func baggenReturn() {}
type shape interface{ area() int }
type square struct{ side int }; var cells [3]struct{ _ [8]byte; a int8; b int }; var other int
func (s square) area() int { return s.side * s.side }
func swap[T any](a, b T) (T, T) { return b, a }; func size[T any](p *[2]T) int { return int(unsafe.Sizeof(p[1])) }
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
	for _, row := range []struct {
		body string
		want byte
	}{
		{"x := uint8(250); x += 10; return int(x)", 4},
		{"x := int8(-7); return int(x/2+10) + int(x%2+10) + int(x>>1+10)", 22},
		{"x, by := uint32(1), 40; return int(x<<by) + int(^x&^0xfffffff0)", 14},
		{"x := -1; if uint64(x) > 5 && x < 5 { n = 1 }; return", 1},
		{"a := [3]int{1, 2, 3}; b := a; b[0] = 9; if a != b { n = a[0] + b[0] }; return", 10},
		{"s := make([]int, 1, 2); t := append(s, 5); u := append(t, 6); u[1] = 7; return t[1]", 5},
		{"s := []int{1, 2, 3}; copy(s[1:], s); clear(s[:1]); return s[0] + 10*s[1] + s[2]", 12},
		{"a, b := 1, 2; for range 3 { a, b = b, a }; return 10*a + b", 21},
		{"add := func(k int) { n += k }; add(2); add(3); return", 5},
		{"defer func() { n *= 2 }(); defer func() { n++ }(); return 3", 8},
		{"var s shape = square{3}; if q, ok := s.(square); ok { n = q.side }; return n + s.area()", 12},
		{"return int(uintptr(unsafe.Pointer(&cells[1].b)) - uintptr(unsafe.Pointer(&cells)))", 40},
		{"if unsafe.Pointer(&cells) != unsafe.Pointer(&cells[0].a) { n = 1 }; return", 1},
		{"var a [2]struct{ _ int }; if &a[0] != &a[1] { n = 1 }; return", 1},
		{
			"var p *square; atomic.StorePointer((*unsafe.Pointer)(unsafe.Pointer(&p)), unsafe.Pointer(&square{6})); return p.side",
			6,
		},
		{"var u atomic.Uint32; u.Add(7); return int(*(*uint32)(unsafe.Pointer(&u)))", 7},
		{"none := func() *[3]int { return nil }; return len(none())", 3},
		{`if _, ok := any(fmt.Errorf("%d %w", n, errors.New(""))).(error); ok { n = 1 }; return`, 1},
		{"defer func() { if recover() == nil { n++ } }(); return 1", 2},
		{"var o sync.Once; for range 2 { o.Do(func() { n++ }) }; return", 1},
		{"return size[[3]int16](nil)", 6},
		{"a, b := swap(1, 2); return 10*a + b", 21},
		{"var p atomic.Pointer[int]; p.CompareAndSwap(nil, new(int)); *p.Load() = 4; return *p.Swap(nil)", 4},
		{"var u atomic.Uint32; u.Add(^uint32(0)); return int(u.Add(3))", 2},
		{"c := make(chan int, 2); c <- 1; c <- 2; close(c); for x := range c { n = 10*n + x }; return", 12},
		{"var c chan int; select { case <-c: return 1; default: return 2 }", 2},
		{"var mu sync.Mutex; mu.Lock(); if !mu.TryLock() { n = 1 }; mu.Unlock(); return", 1},
		{"var g sync.WaitGroup; g.Add(2); g.Done(); g.Add(-1); g.Wait(); return 1", 1},
		{"var c sync.Cond; c.L = onUnlock(c.Signal); c.Wait(); c.Wait(); return 1", 1},
		{"var c sync.Cond; c.L = onUnlock(c.Broadcast); c.Wait(); return 1", 1},
		{`a, b := "go1.21", "go1.25"; if a < b && a <= a && b > a && !(a >= b) { n = 1 }; return`, 1},
		{`if runtime.Version() >= "go1.25" { n = 1 }; return`, 1},
	} {
		if got, err := evaluate(row.body); err != nil || got.Result != string([]byte{row.want}) {
			t.Errorf("%s\ngot %+v, %v, want %d", row.body, got, err, row.want)
		}
	}
}

func TestWaitsBlock(t *testing.T) {
	for _, body := range []string{
		"var g sync.WaitGroup; g.Add(2); g.Done(); g.Wait(); return",
		"var o sync.Once; o.Do(func() { o.Do(func() {}) }); return",
		"var c sync.Cond; c.L = onUnlock(func() {}); c.Signal(); c.Broadcast(); c.Wait(); return", // both came too early
	} {
		if got, err := evaluate(body); err != nil || !got.Blocked {
			t.Errorf("%s\ngot %+v, %v", body, got, err)
		}
	}
}

func TestPanicsAreOutcomes(t *testing.T) {
	for _, row := range []struct{ body, want string }{
		{"var p *square; return p.side", "nil pointer"},
		{"s := []int{1}; return s[n+1]", "index out of range"},
		{"return 1 / n", "divi"},
		{"var g sync.WaitGroup; g.Done(); return", "negative WaitGroup"},
		{"var a, b any = []int{}, []int{}; if a == b { n = 1 }; return", "uncomparable"},
		{"return cap(make([]int, n-1))", "out of range"},
		{"c := make(chan int, n-1); close(c); return", "size out of range"},
		{"var g sync.WaitGroup; g.Add(1 << 31); return", "negative WaitGroup"},
		{"var p *[2]int; _ = *p; return", "nil pointer"},
		{`panic("no")`, "panic: no"},
	} {
		got, err := evaluate(row.body)
		if err != nil || !strings.HasPrefix(got.Panic, "p.go:16:") || !strings.Contains(got.Panic, row.want) {
			t.Errorf("%s\ngot %+v, %v, want %q", row.body, got, err, row.want)
		}
	}
}

func TestRefusesWhatItCannotRun(t *testing.T) {
	for _, row := range []struct{ body, want string }{
		{"m := map[int]int{}; return m[0]", "a map"},
		{"var x uint64; return int(*(*uint32)(unsafe.Pointer(&x)))", "a cast"},
		{"x := int32(-1); return int(*(*uint32)(unsafe.Pointer(&x)))", "a cast"},
		{"var x [1]int; return (*[2]int)(unsafe.Pointer(&x))[1]", "a cast"},
		{"var x struct{ a, _, b int }; return (*[2]int)(unsafe.Pointer(&x))[1]", "a cast"},
		{"var p *int; *(**int8)(unsafe.Pointer(&p)) = new(int8); return *p", "a cast"},
		{
			"var x struct{ a int8; e struct{}; b int }; if unsafe.Pointer(&x.e) == unsafe.Pointer(&x.b) { n = 1 }; return",
			"size zero",
		},
		{"return int(uintptr(unsafe.Pointer(&cells)) % 64)", "where an object lies"},
		{"return int(uintptr(unsafe.Pointer(&cells)))", "where an object lies"},
		{"return int(uintptr(unsafe.Pointer(&cells)) - uintptr(unsafe.Pointer(&other)))", "where an object lies"},
		{"return runtime.GOMAXPROCS(4)", "a change to GOMAXPROCS"},
		{"defer func() { recover() }(); return 1 / n", "may recover"},
		{"for range func(yield func() bool) { yield() } { defer f() }; return", "a defer in a range"},
		{`_ = fmt.Errorf("%v", &n); return`, "fmt.Errorf of a *int"},
		{`_ = fmt.Errorf("%w", errors.New("")).(interface{ Unwrap() error }); return`, "the methods of an error"},
		{"go f(); return", "a go statement"},
		{`return strings.Count("a", "b")`, "a call of strings.Count"},
		{"x := float64(n); return int(x * 2)", "float64"},
	} {
		_, err := evaluate(row.body)
		if err == nil || !strings.HasPrefix(err.Error(), "p.go:16:") || !strings.Contains(err.Error(), row.want) {
			t.Errorf("%s\ngot %v, want %q", row.body, err, row.want)
		}
	}
}
