package sandbox

import (
	"context"
	"runtime"
)

var targets [5]int

type producer[T any] interface {
	Insert(T) bool
	InsertMany([]T) int
	InsertWait(context.Context, T) error
	Len() int
}

type consumer[T any] interface {
	Take() (T, bool)
	TakeMany([]T) int
	TakeWait(context.Context) (T, error)
}

// exercise panics unless an empty open ring of three items moves them whole, in every way that it has.
func exercise[T comparable](
	name string, b producer[T], c consumer[T], hasParkedConsumer func() bool, producerQueue func() uint64, mark func(*T, int),
) {
	must := func(holds bool, what string) {
		if !holds {
			panic(name + ": " + what)
		}
	}
	items, got := make([]T, len(targets)), make([]T, len(targets))
	for n := range items {
		mark(&items[n], n)
	}
	mustDrainTo := func(want []T, what string) {
		must(c.TakeMany(got) == len(want), what)
		for i := range want {
			must(got[i] == want[i], what)
		}
	}
	ended := make(chan error)
	start := func(wait func() error, hasParked func() bool) {
		go func() { ended <- wait() }()
		for !hasParked() {
			runtime.Gosched()
		}
	}
	hasParkedProducer := func() bool { return producerQueue() == fullanyQueueOccupied }

	var ok bool
	must(b.Insert(items[0]), "Insert")
	got[0], ok = c.Take()
	must(ok && got[0] == items[0], "Take")
	must(b.InsertMany(items) == 3, "InsertMany")
	mustDrainTo(items[:3], "TakeMany")

	cancellable, cancel := context.WithCancel(context.Background())
	defer cancel()
	for _, ctx := range []context.Context{context.Background(), cancellable} {
		takeWait := func() (err error) { got[0], err = c.TakeWait(ctx); return err }
		start(takeWait, hasParkedConsumer)
		must(b.Insert(items[3]) && <-ended == nil && got[0] == items[3], "hand-off")
		start(takeWait, hasParkedConsumer)
		must(b.InsertMany(items[4:]) == 1 && <-ended == nil && got[0] == items[4], "hand-off from a batch")

		b.InsertMany(items)
		start(func() error { return b.InsertWait(ctx, items[3]) }, hasParkedProducer)
		_, ok = c.Take()
		must(ok && <-ended == nil, "refill")
		mustDrainTo(items[1:4], "refill")
	}

	b.InsertMany(items)
	start(func() error { return b.InsertWait(cancellable, items[3]) }, hasParkedProducer)
	cancel()
	must(<-ended == context.Canceled && b.Len() == 3, "cancellation")
	if evictor, can := b.(interface{ InsertEvict(T) (T, bool) }); can {
		got[0], ok = evictor.InsertEvict(items[3])
		must(ok && got[0] == items[0], "InsertEvict")
		mustDrainTo(items[1:4], "InsertEvict")
	}
}

// exerciseDirect is exercise for a ring without waiting calls or batches.
func exerciseDirect[T comparable](name string, b interface{ Insert(T) bool }, c interface{ Take() (T, bool) }, mark func(*T, int)) {
	must := func(holds bool, what string) {
		if !holds {
			panic(name + ": " + what)
		}
	}
	items, got := make([]T, 4), new(T)
	for n := range items {
		mark(&items[n], n)
		must(b.Insert(items[n]) == (n < 3), "Insert")
	}
	var ok bool
	held := items[:3]
	if evictor, can := b.(interface{ InsertEvict(T) (T, bool) }); can {
		*got, ok = evictor.InsertEvict(items[3])
		must(ok && *got == items[0], "InsertEvict")
		held = items[1:]
	}
	for i := range held {
		*got, ok = c.Take()
		must(ok && *got == held[i], "Take")
	}
	_, ok = c.Take()
	must(!ok, "Take from an empty bag")
}

// exerciseUnordered links every nosplit function of shards, and runs those that need no other goroutine.
func exerciseUnordered[T comparable](name string, b producer[T], c consumer[T], mark func(*T, int)) {
	items := make([]T, 3)
	for n := range items {
		mark(&items[n], n)
	}
	if b.InsertWait(context.Background(), items[0]) != nil || !b.Insert(items[1]) || b.InsertMany(items[2:]) != 1 {
		panic(name + ": an Insert failed")
	}
	got := make([]T, 3)
	got[0], _ = c.Take()
	got[1], _ = c.TakeWait(context.Background())
	c.TakeMany(got[2:])
	for i := range items {
		if items[i] != got[0] && items[i] != got[1] && items[i] != got[2] {
			panic(name + ": an item is lost")
		}
	}
}
