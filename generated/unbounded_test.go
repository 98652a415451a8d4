package generated

import (
	"runtime"
	"testing"
)

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// stallAnInsert does what an Insert does before it writes its item, and returns the rest.
func (b *Backlog) stallAnInsert() (finish func(x int)) {
	tail := b.tail.Load()
	m := b.allocated.Add(1) - 1
	cell := &b.extend(tail, m).cells[m%backlogSegmentSize]
	return func(x int) {
		cell.item, cell.ready = x, 1
		b.watch.Store(0)
	}
}

func (b *Backlog) segments() (n int) {
	for segment := b.head.Load(); segment != nil; segment = segment.next.Load() {
		n++
	}
	return n
}

func passThrough(t *testing.T, p BacklogProducer, c BacklogConsumer, items, atOnce int) {
	for range items / atOnce {
		for i := range atOnce {
			p.Insert(i)
		}
		for range atOnce {
			if _, ok := c.Take(); !ok {
				t.Fatal("an item is missing")
			}
		}
	}
}

func TestMemoryFollowsTheContents(t *testing.T) {
	for name, run := range map[string]struct{ items, atOnce int }{"stream": {10_000_000, 1}, "backlog": {5_000_000, 5_000_000}} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() {
				t.Skip("moves millions of items")
			}
			before := liveBytes()
			b := new(Backlog)
			p, c := backlogClaimProducer(t, b), backlogClaimConsumer(t, b)
			passThrough(t, backlogClaimProducer(t, b), backlogClaimConsumer(t, b), 10, 1) // then these two sit idle
			passThrough(t, p, c, run.items, run.atOnce)
			if live := liveBytes() - before; live > 4<<20 {
				t.Errorf("%d bytes are live", live)
			}
			runtime.KeepAlive(b)
		})
	}
}

// A Take walks the list of segments, so a short list is a quick Take.
func TestAStalledInsertHoldsBackOneSegment(t *testing.T) {
	b := new(Backlog)
	p, c := backlogClaimProducer(t, b), backlogClaimConsumer(t, b)
	finish := b.stallAnInsert()
	passThrough(t, p, c, 100*backlogSegmentSize, 1)
	if n := b.segments(); n > 3 {
		t.Errorf("a Take walks %d segments", n)
	}
	finish(-1)
	if x, ok := backlogClaimConsumer(t, b).Take(); x != -1 || !ok {
		t.Errorf("Take = %d, %t, want the stalled item", x, ok)
	}
	if _, ok := c.Take(); ok || b.segments() != 1 {
		t.Errorf("after the last item, Take = %t with %d segments", ok, b.segments())
	}
}
