package generated

import (
	"runtime"
	"strconv"
	"sync"
	"testing"
)

func TestOpenRingPositionsPass32Bits(t *testing.T) {
	const start = 1<<32 - 2*workQueueLap
	queue := new(WorkQueue)
	queue.head.Store(start)
	queue.tail.Store(start)
	for i := range queue.cells {
		queue.cells[i].stamp.Store(start)
	}
	t.Run("many consumers", func(t *testing.T) { workQueueCheckCapacityAndOrder(t, queue) })

	inbox := NewInbox[string](37)
	inbox.head.Store(start)
	inbox.tail.Store(start)
	t.Run("one consumer", func(t *testing.T) { inboxCheckCapacityAndOrder(t, inbox) })
	if queue.head.Load() < 1<<32 || inbox.head.Load() < 1<<32 {
		t.Error("the positions stopped short")
	}
}

func TestIndexRingPositionsPass32Bits(t *testing.T) {
	for _, laps := range []uint64{1<<32/sharedBagCapacity - 2, 1<<32 - 2} {
		b := new(SharedBag)
		for i := range b.ring {
			b.ring[i].Store(2 * laps << sharedBagCellBits)
		}
		t.Run("single", func(t *testing.T) { sharedBagCheckCapacityAndOrder(t, b) })
		t.Run("batches", func(t *testing.T) { sharedBagCheckBatchesAndLen(t, b) })
	}
}

// A Take that has emptied its word, and not yet freed its cell, must not make the bag look full.
func TestStalledHandlesLeaveTheSharedCapacityWhole(t *testing.T) {
	b := new(SharedBag)
	for stalled := range sharedBagConsumers + sharedBagProducers - 1 {
		b.cells[3*stalled].busy = 1
	}
	sharedBagCheckCapacityAndOrder(t, b)
}

// stallAnInsert does what an Insert does before it writes its item, and returns the rest.
func (b *WorkQueue) stallAnInsert() (finish func(x int)) {
	at := b.tail.Load()
	b.tail.Store(at + 1)
	return func(x int) {
		cell := &b.cells[at%workQueueLap]
		cell.item = x
		cell.stamp.Store(at&^(workQueueLap-1) + 1)
	}
}

func TestATakeWaitsForAStalledInsertOnOneCore(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	b := new(WorkQueue)
	finish := b.stallAnInsert()
	b.Insert(2)
	go finish(1)
	for want := 1; want <= 2; want++ {
		if x, ok := b.Take(); x != want || !ok {
			t.Errorf("Take = %d, %t, want %d", x, ok, want)
		}
	}
}

func TestWithOneConsumerAnInsertWaitsForNobody(t *testing.T) {
	b := NewInbox[int](3)
	b.tail.Store(1) // an Insert has claimed the first cell, and never goes on
	if n := b.InsertMany([]int{1, 2, 3}); n != 2 || b.Insert(4) {
		t.Errorf("InsertMany = %d, or Insert succeeded in a full bag", n)
	}
}

func TestWithOneConsumerAnInsertDoesNotWaitForAnotherWaker(t *testing.T) {
	for name, stall := range map[string]func(*Inbox[int]){
		"the seat":       func(b *Inbox[int]) { b.seat.state.Store(inboxClaimed) },
		"the wait queue": func(b *Inbox[int]) { b.consumerQueue.state.Store(inboxQueueLocked) },
	} {
		b := NewInbox[int](3)
		stall(b)
		if !b.Insert(1) || b.InsertMany([]int{2, 3, 4}) != 2 {
			t.Errorf("with a waker stalled at %s, %d items went in", name, b.Len())
		}
	}
}

func TestAMarkerComesAfterAllThatWasInsertedBeforeIt(t *testing.T) {
	const senders, each = 8, 125
	b := NewInbox[string](senders*each + 1)
	var sending sync.WaitGroup
	for range senders {
		sending.Go(func() {
			for i := range each {
				b.Insert(strconv.Itoa(i))
			}
		})
	}
	sending.Wait()
	b.Insert("flush")
	c, before := inboxClaimConsumer(t, b), 0
	for x, _ := c.Take(); x != "flush"; x, _ = c.Take() {
		before++
	}
	if before != senders*each {
		t.Errorf("the marker came after %d items", before)
	}
}

func TestAnOpenRingAtAnyOffsetInAStruct(t *testing.T) {
	user := new(struct {
		_     uint32
		queue WorkQueue
	})
	workQueueCheckCapacityAndOrder(t, &user.queue)
}
