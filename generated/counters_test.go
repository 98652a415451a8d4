package generated

import (
	"fmt"
	"testing"
	"time"
)

// leap moves a drained bag on by whole laps of its directory. Consumer 1 is left where it was.
func (b *TickBag) leap(laps uint64) {
	positions := laps * tickBagDirectorySize * tickBagBlockSize
	p, c := &b.producers[0], &b.consumers[0]
	for _, position := range []*uint64{&p.position, &p.limit, &p.freed, &c.position, &c.end} {
		*position += positions
	}
	for i := range b.store.directory {
		b.store.directory[i].Add(laps << tickBagIndexBits)
	}
}

func TestCountersPass32Bits(t *testing.T) {
	const lap = tickBagDirectorySize * tickBagBlockSize
	for counter, laps := range map[string]uint64{
		"position":     1 << 32 / lap,
		"block number": 1 << 32 / tickBagDirectorySize,
		"lap":          1 << 32,
	} {
		t.Run(counter, func(t *testing.T) {
			b := new(TickBag)
			p := tickBagClaimProducer(t, b)
			consumers := []TickBagConsumer{tickBagClaimConsumer(t, b), tickBagClaimConsumer(t, b)}
			var in, out time.Duration
			fillAndDrain := func(c TickBagConsumer) {
				for p.Insert(in) {
					in++
				}
				if in-out != tickBagCapacity {
					t.Fatalf("full with %d items", in-out)
				}
				for x, ok := c.Take(); ok; x, ok = c.Take() {
					if x != out {
						t.Fatalf("Take = %d, want %d", x, out)
					}
					out++
				}
				if in != out {
					t.Fatalf("empty with %d items", in-out)
				}
			}
			for range 4 {
				fillAndDrain(consumers[0])
			}
			b.leap(laps - 8)
			for round := range 40 {
				fillAndDrain(consumers[round/15%2])
			}
			if got := b.producers[0].position / lap; got <= laps {
				t.Fatalf("stopped at lap %d, short of %d", got, laps)
			}
		})
	}
}

// A misaligned 64-bit atomic panics on 32-bit targets, where CI runs this too.
func TestAnyOffsetInAStruct(t *testing.T) {
	user := new(struct {
		_      byte
		first  TickBag
		_      uint32
		second TickBag
	})
	for i, b := range []*TickBag{&user.first, &user.second} {
		t.Run(fmt.Sprint(i), func(t *testing.T) { tickBagCheckCapacityAndOrder(t, b) })
	}
}

var globalBag IntBag

func TestAsAGlobal(t *testing.T) { intBagCheckCapacityAndOrder(t, &globalBag) }

// A consumer that stalls with a block pinned must cost the others nothing, and must find that
// block untouched when it goes on.
func TestStalledConsumerKeepsItsBlock(t *testing.T) {
	b := new(TickBag)
	p, busy, stalled := tickBagClaimProducer(t, b), tickBagClaimConsumer(t, b), tickBagClaimConsumer(t, b)
	pass := func(c TickBagConsumer, items int) {
		for i := range time.Duration(items) {
			if !p.Insert(i) {
				t.Fatal("an empty bag is full")
			}
			if x, ok := c.Take(); !ok || x != i {
				t.Fatalf("Take = %d, %t, want %d", x, ok, i)
			}
		}
	}
	pass(busy, 11)
	pass(stalled, 1)
	pinned := stalled.state.block
	before := *pinned
	pass(busy, 1000)
	if *pinned != before {
		t.Fatal("the producer reused a pinned block")
	}
	pass(stalled, 10)
}

func TestRingPositionsPass32Bits(t *testing.T) {
	const start = 1<<32 - 1<<32%pipeCapacity - pipeCapacity
	b := new(Pipe)
	p, c := &b.producers[0], &b.consumers[0]
	p.limit, c.limit, p.lap, c.lap = start, start, start, start
	b.head.Store(start)
	b.tail.Store(start)
	t.Run("single", func(t *testing.T) { pipeCheckCapacityAndOrder(t, b) })
	t.Run("batches", func(t *testing.T) { pipeCheckBatchesAndLen(t, b) })
}
