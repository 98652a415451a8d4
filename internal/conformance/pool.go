package conformance

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/anishathalye/porcupine"
	"pgregory.net/rapid"
)

// A Pool is a generated pool of ints.
type Pool interface {
	Get() (*int, bool)
	GetWait(context.Context) (*int, error)
	Put(*int)
	Close(context.Context, func(*int)) error
	Cap() int
	Len() int
}

// RunPool checks the pools that open makes.
func RunPool(t *testing.T, capacity int, errClosed error, open func() Pool) {
	t.Run("sequential", func(t *testing.T) { rapid.Check(t, func(t *rapid.T) { checkPoolSequential(t, open(), capacity) }) })
	t.Run("concurrent", func(t *testing.T) { checkPoolConcurrent(t, open) })
	t.Run("waiting", func(t *testing.T) { checkPoolWaiting(t, open()) })
	t.Run("racing Puts", func(t *testing.T) { checkRacingPuts(t, open()) })
	t.Run("closing", func(t *testing.T) { checkPoolClosing(t, errClosed, open) })
	t.Run("a destroy that panics", func(t *testing.T) { checkPanickingDestroy(t, open()) })
}

func panics(call func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	call()
	return false
}

func checkPoolSequential(t *rapid.T, pool Pool, capacity int) {
	var out, back []*int
	contents, uses := map[*int]int{}, 0
	runLength := rapid.IntRange(1, capacity+1)
	t.Repeat(map[string]func(*rapid.T){
		"get": func(t *rapid.T) {
			for range runLength.Draw(t, "gets") {
				x, ok := pool.Get()
				if ok != (len(out) < capacity) || ok != (x != nil) || slices.Contains(out, x) || ok && *x != contents[x] {
					t.Fatalf("Get = %p, %t with %v out", x, ok, out)
				}
				if ok && contents[x] == 0 && len(contents) > len(out) {
					t.Fatalf("Get gave a new object, with only %d out of the %d that were used", len(out), len(contents))
				}
				if uses++; ok {
					*x, contents[x], out = uses, uses, append(out, x)
				}
			}
		},
		"put": func(t *rapid.T) {
			for range min(runLength.Draw(t, "puts"), len(out)) {
				i := rapid.IntRange(0, len(out)-1).Draw(t, "object")
				pool.Put(out[i])
				back, out = append(back, out[i]), slices.Delete(out, i, i+1)
			}
		},
		"put what is not out": func(t *rapid.T) {
			x := rapid.SampledFrom(append(slices.Clip(back), nil, new(int))).Draw(t, "object")
			if !slices.Contains(out, x) && !panics(func() { pool.Put(x) }) {
				t.Fatalf("Put(%p) passed with %v out", x, out)
			}
		},
		"": func(t *rapid.T) {
			if pool.Cap() != capacity || pool.Len() != capacity-len(out) {
				t.Fatalf("Len = %d of %d, with %d out", pool.Len(), pool.Cap(), len(out))
			}
		},
	})
}

// leaveFew takes out all but two objects, and returns how many are left.
func leaveFew(pool Pool) int {
	for pool.Len() > 2 {
		pool.Get()
	}
	return pool.Len()
}

// checkPoolConcurrent looks for a legal order of racing calls. An operation's output is what it
// added to the number of objects available: 0 for a Get that failed.
func checkPoolConcurrent(t *testing.T, open func() Pool) {
	for range histories {
		pool := open()
		available := leaveFew(pool)
		var clock atomic.Int64
		var running sync.WaitGroup
		logs := make([][]porcupine.Operation, 4)
		for id := range logs {
			running.Go(func() {
				var x *int
				for n := range callsInThread {
					start, change, ok := clock.Add(1), 0, false
					if x != nil {
						*x++ // the race detector reports an object that is out twice
						pool.Put(x)
						x, change = nil, 1
					} else if x, ok = pool.Get(); ok {
						change = -1
					}
					logs[id] = append(logs[id], porcupine.Operation{ClientId: id, Call: start, Output: change, Return: clock.Add(1)})
					if n%(id+2) == 0 {
						runtime.Gosched()
					}
				}
			})
		}
		running.Wait()
		model := porcupine.Model{
			Init: func() any { return available },
			Step: func(state, _, output any) (bool, any) {
				left, change := state.(int), output.(int)
				return left+change >= 0 && (change != 0 || left == 0), left + change
			},
		}
		if history := slices.Concat(logs...); !porcupine.CheckOperations(model, history) {
			t.Fatalf("this history is not linearizable:\n%v", history)
		}
	}
}

// checkPoolWaiting cancels every other wait, so a lost wake-up hangs one of the rest.
func checkPoolWaiting(t *testing.T, pool Pool) {
	available := leaveFew(pool)
	var running sync.WaitGroup
	for range 6 {
		running.Go(func() {
			for round := range itemsEach {
				ctx, cancel := impatient(round)
				if round%2 == 0 {
					ctx = t.Context()
				}
				if x, err := pool.GetWait(ctx); err == nil {
					*x++
					runtime.Gosched()
					pool.Put(x)
				}
				cancel()
			}
		})
	}
	if running.Wait(); pool.Len() != available {
		t.Errorf("Len = %d, want %d", pool.Len(), available)
	}
}

func checkRacingPuts(t *testing.T, pool Pool) {
	for range 500 {
		x, _ := pool.Get()
		var refused atomic.Int32
		var running sync.WaitGroup
		for range 2 {
			running.Go(func() {
				if panics(func() { pool.Put(x) }) {
					refused.Add(1)
				}
			})
		}
		if running.Wait(); refused.Load() != 1 || pool.Len() != pool.Cap() {
			t.Fatalf("%d of two Puts were refused, and Len = %d", refused.Load(), pool.Len())
		}
	}
}
