package conformance

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

// The marks on an object, which whoever has it writes plainly. So the race detector sees one that two calls have.
const (
	unused = iota
	lent
	returned
	destroyed
)

// checkPoolClosing has two calls of Close, and a third that gives up, beside borrowers that park.
func checkPoolClosing(t *testing.T, errClosed error, open func() Pool) {
	for round := range 100 {
		pool := open()
		var used, gone atomic.Int32
		destroy := func(x *int) {
			if *x != returned {
				t.Errorf("an object with the mark %d is destroyed", *x)
			}
			*x = destroyed
			gone.Add(1)
		}
		var running sync.WaitGroup
		for range 6 {
			running.Go(func() { borrowUntilClosed(t, pool, errClosed, &used) })
		}
		for range round {
			runtime.Gosched()
		}
		for range 2 {
			running.Go(func() {
				if err := pool.Close(t.Context(), destroy); err != nil || gone.Load() != used.Load() {
					t.Errorf("Close = %v, with %d of %d destroyed", err, gone.Load(), used.Load())
				}
			})
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if err := pool.Close(ctx, destroy); err != nil && !errors.Is(err, context.Canceled) {
			t.Errorf("Close = %v", err)
		}
		if _, ok := pool.Get(); ok {
			t.Fatal("Get succeeded after Close")
		}
		running.Wait()
	}
}

func borrowUntilClosed(t *testing.T, pool Pool, errClosed error, used *atomic.Int32) {
	for {
		x, err := pool.GetWait(t.Context())
		switch {
		case errors.Is(err, errClosed):
			return
		case err != nil || *x == lent || *x == destroyed:
			t.Errorf("GetWait = %v, %v", x, err)
			return
		case *x == unused:
			used.Add(1)
		}
		*x = lent
		runtime.Gosched()
		*x = returned
		pool.Put(x)
	}
}

func checkPanickingDestroy(t *testing.T, pool Pool) {
	var out []*int
	for range min(pool.Cap(), 3) {
		x, _ := pool.Get()
		out = append(out, x)
	}
	for _, x := range out {
		pool.Put(x)
	}
	closeIt := func() { _ = pool.Close(t.Context(), func(x *int) { *x++; panic("broken") }) }
	for range out {
		if !panics(closeIt) {
			t.Fatal("Close ended with objects left")
		}
	}
	if err := pool.Close(t.Context(), nil); err != nil || panics(closeIt) {
		t.Errorf("the last Close = %v", err)
	}
	for _, x := range out {
		if *x != 1 || !panics(func() { pool.Put(x) }) {
			t.Errorf("an object was destroyed %d times, or could be put back", *x)
		}
	}
}
