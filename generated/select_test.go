package generated

import (
	"context"
	"testing"
	"testing/synctest"
)

// A batcher is a bag with one consumer, whose Ready counts items.
type batcher struct {
	insert, take, close func()
	ready               func(n int) <-chan struct{}
	capacity            int
}

func batchers(t *testing.T) map[string]batcher {
	pipe, inbox, funnel := new(Pipe), NewInbox[string](100), new(Funnel)
	pipeIn, pipeOut, inboxOut := pipeClaimProducer(t, pipe), pipeClaimConsumer(t, pipe), inboxClaimConsumer(t, inbox)
	funnelIn, funnelOut := funnelClaimProducer(t, funnel), funnelClaimConsumer(t, funnel)
	return map[string]batcher{
		"ring":       {func() { pipeIn.Insert(nil) }, func() { pipeOut.Take() }, pipeIn.Close, pipeOut.Ready, pipe.Cap()},
		"open ring":  {func() { inbox.Insert("") }, func() { inboxOut.Take() }, inbox.Close, inboxOut.Ready, inbox.Cap()},
		"index ring": {func() { funnelIn.Insert(0) }, func() { funnelOut.Take() }, funnelIn.Close, funnelOut.Ready, funnel.Cap()},
	}
}

func TestReadyWaitsForItsCount(t *testing.T) {
	for name, b := range batchers(t) {
		held := 0
		for round, n := range []int{5, 60, -3, 1 << 30, 77, 2, 99} {
			b.ready(held + 1) // abandoned
			ready, want := b.ready(n), min(max(n, 1), b.capacity)
			if held > 0 && want > 1 {
				b.take() // so the count must follow the head
				held--
			}
			for ; held < want; held++ {
				if pipeFires(ready) {
					t.Fatalf("%s: Ready(%d) fired at %d items", name, n, held)
				}
				b.insert()
			}
			if !pipeFires(ready) {
				t.Fatalf("%s: Ready(%d) did not fire at %d items", name, n, held)
			}
			for ; held > round%2; held-- {
				b.take()
			}
		}
		ready := b.ready(50)
		if b.close(); !pipeFires(ready) || !pipeFires(b.ready(50)) {
			t.Errorf("%s: Ready did not fire on a closed bag", name)
		}
	}
}

func TestAHandlesSelectAllocatesOnce(t *testing.T) {
	for name, b := range batchers(t) {
		b.insert()
		<-b.ready(1)
		if allocs := testing.AllocsPerRun(100, func() { b.take(); ready := b.ready(1); b.insert(); <-ready }); allocs != 0 {
			t.Errorf("%s: %v allocations a round", name, allocs)
		}
	}
}

func TestAnAbandonedChannelCostsNobodyAWakeUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b, queue := new(IntBag), new(WorkQueue)
		p, first, second, parked := intBagClaimProducer(t, b), intBagClaimConsumer(t, b), intBagClaimConsumer(t, b), intBagClaimConsumer(t, b)
		for name, side := range map[string]struct {
			abandon, ready func(int) <-chan struct{}
			wait           func(context.Context) (int, error)
			insert         func(int) bool
		}{
			"handles": {first.Ready, second.Ready, parked.TakeWait, p.Insert},
			"any":     {queue.Ready, queue.Ready, queue.TakeWait, queue.Insert},
		} {
			side.abandon(9)
			ready, got := side.ready(1), 0
			go func() { got, _ = side.wait(t.Context()) }()
			synctest.Wait()
			side.insert(7)
			if synctest.Wait(); got != 7 || !intBagFires(ready) {
				t.Errorf("%s: the parked consumer got %d, or the selecting one was not woken", name, got)
			}
		}
	})
}

func TestAbandonedCallsShareOneChannel(t *testing.T) {
	b := new(WorkQueue)
	ready := b.Ready(9)
	if b.Ready(3) != ready || b.Ready(20) != ready {
		t.Fatal("a later call made another channel")
	}
	b.InsertMany([]int{1, 2})
	early := workQueueFires(ready)
	if b.Insert(3); early || !workQueueFires(ready) {
		t.Error("it did not fire at the lowest count asked for")
	}
}

func TestRoomMeansTheProducersOwnLane(t *testing.T) {
	b := new(FanIn)
	full, other, c := fanInClaimProducer(t, b), fanInClaimProducer(t, b), fanInClaimConsumer(t, b)
	full.InsertMany(make([]string, fanInLaneCapacity))
	room := full.Room()
	if fanInFires(room) || !fanInFires(other.Room()) {
		t.Fatal("Room goes by the wrong lane")
	}
	if c.Take(); !fanInFires(room) {
		t.Error("Room did not fire")
	}
}

func TestClosedStaysTrueDuringALateClaim(t *testing.T) {
	b := new(IntBag)
	if b.Close(); !b.Closed() {
		t.Fatal("a bag with no producer is open after Close")
	}
	if _, _ = b.claimProducer(); !b.Closed() {
		t.Error("a claim that will be refused opened it again")
	}
}

// A channel that outlived its handle would be used outside the bubble that made it, which is fatal.
func TestReleasedHandlesSelectInOneBubbleAfterAnother(t *testing.T) {
	pipe := new(Pipe)
	for range 2 {
		synctest.Test(t, func(t *testing.T) {
			p, c := pipeClaimProducer(t, pipe), pipeClaimConsumer(t, pipe)
			defer p.Release()
			defer c.Release()
			items := make([]pipeItem, pipe.Cap())
			ready := c.Ready(1)
			p.InsertMany(items)
			room := p.Room()
			c.TakeMany(items)
			if !pipeFires(ready) || !pipeFires(room) {
				t.Error("a channel did not fire")
			}
		})
	}
}
