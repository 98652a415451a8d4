package generated

import (
	"context"
	"errors"
	"regexp"
	"runtime"
	"testing"
	"testing/synctest"
)

// A breach of synctest's rules is fatal to the whole test binary.

// asleep matches the trace of a goroutine that startAndLetPark began, once it has parked.
var asleep = regexp.MustCompile(`\[(select|chan receive|sync\.Cond\.Wait).*\n(.+\n)+created by .*startAndLetPark`)

// startAndLetPark returns once wait sleeps. Unlike synctest.Wait, it also works outside a bubble.
func startAndLetPark(t *testing.T, wait func() error) (ended <-chan error) {
	result, traces := make(chan error, 1), make([]byte, 1<<18)
	go func() { result <- wait() }()
	for runtime.Gosched(); !asleep.Match(traces[:runtime.Stack(traces, true)]); runtime.Gosched() {
		if len(result) > 0 {
			t.Fatalf("the call returned %v, and did not park", <-result)
		}
	}
	return result
}

// A wakeUp is a call that parks, and the one that ends its wait.
type wakeUp struct {
	wait func(context.Context) error
	act  func()
	want error
}

// wakeUps prepare each one that a kind has, on an empty bag.
func (k kind) wakeUps(t *testing.T) map[string]func(calls) wakeUp {
	all := map[string]func(calls) wakeUp{
		"Insert or Put": func(b calls) wakeUp { return wakeUp{b.takeWait, func() { b.insert() }, nil} },
	}
	if k.create()(t).insertWait != nil {
		all["Take"] = func(b calls) wakeUp { b.fill(); return wakeUp{b.insertWait, func() { b.take() }, nil} }
	}
	if !k.isPool() {
		all["Close on a consumer"] = func(b calls) wakeUp { return wakeUp{b.takeWait, b.close, k.errClosed} }
	}
	if k.isOpenRing {
		all["Close on a producer"] = func(b calls) wakeUp { b.fill(); return wakeUp{b.insertWait, b.close, k.errClosed} }
	}
	return all
}

// forEachWakeUp runs check for every kind, wake-up and sort of context.
func forEachWakeUp(t *testing.T, check func(t *testing.T, open opener, prepare func(calls) wakeUp, context int)) {
	for _, k := range kinds {
		for name, prepare := range k.wakeUps(t) {
			for i, context := range contextNames {
				t.Run(k.name+"/"+name+"/"+context, func(t *testing.T) { check(t, k.create(), prepare, i) })
			}
		}
	}
}

func TestABubbleWakesAnOutsider(t *testing.T) {
	forEachWakeUp(t, func(t *testing.T, open opener, prepare func(calls) wakeUp, context int) {
		w, ctx := prepare(open(t)), bothContexts(t)[context]
		ended := startAndLetPark(t, func() error { return w.wait(ctx) })
		synctest.Test(t, func(*testing.T) { w.act() })
		if err := <-ended; !errors.Is(err, w.want) {
			t.Errorf("the wait returned %v, want %v", err, w.want)
		}
	})
}

func TestABubbleWakesAnOutsiderThatSelects(t *testing.T) {
	queue, inbox := new(WorkQueue), NewInbox[string](1)
	shared, own := queue.Ready(1), inboxClaimConsumer(t, inbox).Ready(1)
	for i, insert := range []func(){func() { queue.Insert(1) }, func() { inbox.Insert("") }} {
		ended := startAndLetPark(t, func() error { <-[]<-chan struct{}{shared, own}[i]; return nil })
		synctest.Test(t, func(*testing.T) { insert() })
		if err := <-ended; err != nil {
			t.Error(err)
		}
	}
	if queue.Len() != 1 || inbox.Len() != 1 {
		t.Error("Ready moved an item")
	}
}

// One bag outlives each bubble, as a global does. synctest.Wait returns only if the call blocks durably.
func TestWaitsBlockDurablyInOneBubbleAfterAnother(t *testing.T) {
	forEachWakeUp(t, func(t *testing.T, open opener, prepare func(calls) wakeUp, context int) {
		closed := false
		drain := func(b calls) {
			for b.take() {
			}
		}
		inside := func(t *testing.T) {
			b, ended := open(t), make(chan error, 1)
			w, ctx := prepare(b), bothContexts(t)[context]
			go func() { ended <- w.wait(ctx) }()
			if synctest.Wait(); len(ended) > 0 {
				t.Fatal("the call did not park")
			}
			w.act()
			if err := <-ended; !errors.Is(err, w.want) {
				t.Errorf("the wait returned %v, want %v", err, w.want)
			}
			drain(b)
			closed = w.want != nil
		}
		outside := func(t *testing.T) {
			b := open(t)
			w, ctx := prepare(b), bothContexts(t)[context]
			ended := startAndLetPark(t, func() error { return w.wait(ctx) })
			w.act()
			if err := <-ended; err != nil {
				t.Error(err)
			}
			drain(b)
		}
		if synctest.Test(t, inside); closed {
			return
		}
		synctest.Test(t, inside)
		t.Run("outside", outside)
		synctest.Test(t, inside)
	})
}
