package conformance

import (
	"context"
	"errors"
	"testing"

	"pgregory.net/rapid"
)

// checkSequential compares random runs on one goroutine with the model. Each ends by closing the bag.
func checkSequential(t *testing.T, open func(fataler) *subject) {
	rapid.Check(t, func(t *rapid.T) {
		s := open(t)
		w := &walk{subject: s, state: s.newState()}
		actions := map[string]func(*rapid.T){"": w.observe, "insert": w.insert, "take": w.take, "insert many": w.insertMany, "take many": w.takeMany}
		actions["take a batch"] = w.takeBatch
		if s.Producers != Any {
			actions["reclaim producer"] = func(t *rapid.T) { s.bag.Producer.reclaim(t, &s.producers[w.producer(t)]) }
		}
		if s.Consumers != Any {
			actions["reclaim consumer"] = func(t *rapid.T) { s.bag.Consumer.reclaim(t, &s.consumers[w.consumer(t)]) }
		}
		if s.bag.Evictor != nil {
			actions["insert and evict"] = w.insertEvict
		}
		if s.peeks() {
			actions["peek"] = func(t *rapid.T) { w.record(t, callPeek(s.consumers[0].calls)) }
		}
		t.Repeat(actions)
		w.closeAndDrain(t)
	})
}

// A walk is one run, with the model's state beside the bag.
type walk struct {
	*subject
	state state
	made  int
	clock int64
}

func (w *walk) record(t *rapid.T, c call) {
	w.clock++
	c.span = span{w.clock, w.clock}
	after, legal := w.apply(w.state, c)
	if !legal {
		t.Fatalf("%v on the bag %+v", c, w.state)
	}
	w.state = after
}

func (w *walk) newItem(producer int) int {
	w.made++
	return itemOf(producer, w.made)
}

func (w *walk) producer(t *rapid.T) int {
	return rapid.IntRange(0, len(w.producers)-1).Draw(t, "producer")
}
func (w *walk) consumer(t *rapid.T) int {
	return rapid.IntRange(0, len(w.consumers)-1).Draw(t, "consumer")
}

// Long runs reach full and empty, and leave the other consumers far behind.
func (w *walk) runLength(t *rapid.T) int {
	return rapid.OneOf(rapid.IntRange(1, 3), rapid.IntRange(1, max(w.Capacity, 8)+2)).Draw(t, "calls")
}

func (w *walk) observe(t *rapid.T) {
	if got := w.bag.Len(); got != len(w.state.entries) {
		t.Fatalf("Len = %d on the bag %+v", got, w.state)
	}
	w.record(t, callClosed(w.bag))
}

func (w *walk) insert(t *rapid.T) {
	p := w.producer(t)
	for range w.runLength(t) {
		w.record(t, callInsert(w.producers[p].calls, w.newItem(p)))
	}
}

func (w *walk) insertEvict(t *rapid.T) {
	for range w.runLength(t) {
		w.record(t, callInsertEvict(w.bag.Evictor, w.newItem(0)))
	}
}

func (w *walk) take(t *rapid.T) {
	c := w.consumers[w.consumer(t)].calls
	for range w.runLength(t) {
		w.record(t, callTake(c))
	}
}

func (w *walk) insertMany(t *rapid.T) {
	p, batch := w.producer(t), make([]int, w.runLength(t))
	for i := range batch {
		batch[i] = w.newItem(p)
	}
	w.recordBatch(t, insert, batch, w.producers[p].calls.InsertMany(batch))
}

func (w *walk) takeMany(t *rapid.T) {
	batch := make([]int, w.runLength(t))
	w.recordBatch(t, take, batch, w.consumers[w.consumer(t)].calls.TakeMany(batch))
}

// takeBatch does not linger, and would wait on an empty bag.
func (w *walk) takeBatch(t *rapid.T) {
	if len(w.state.entries) == 0 {
		w.insert(t)
	}
	batch := make([]int, w.runLength(t))
	n, err := w.consumers[w.consumer(t)].calls.TakeBatch(context.Background(), batch, 0)
	if err != nil {
		t.Fatalf("TakeBatch = %d, %v on the bag %+v", n, err, w.state)
	}
	w.recordBatch(t, take, batch, n)
}

// recordBatch records so many single calls, and the one that failed if the count is short.
func (w *walk) recordBatch(t *rapid.T, each method, batch []int, count int) {
	for i, item := range batch[:min(count+1, len(batch))] {
		w.record(t, call{method: each, item: item, ok: i < count})
	}
}

// closeAndDrain inserts after Close, which works only through a handle that is still held.
func (w *walk) closeAndDrain(t *rapid.T) {
	for range 2 {
		w.record(t, callClose(w.bag))
		w.insert(t)
		w.insertMany(t)
		if w.bag.Evictor != nil {
			w.insertEvict(t)
		}
		w.observe(t)
		w.take(t)
	}
	if w.Producers != Any {
		w.releaseProducers(t)
	}
	for len(w.state.entries) > 0 {
		w.takeMany(t)
		w.observe(t)
	}
	w.take(t)
}

func (w *walk) releaseProducers(t *rapid.T) {
	for _, p := range w.producers {
		w.record(t, callRelease(p))
		if _, err := w.bag.Producer(); !errors.Is(err, w.bag.ErrClosed) {
			t.Fatalf("Producer returned %v after Close", err)
		}
		w.observe(t)
	}
}
