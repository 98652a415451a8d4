package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
)

var (
	ofOne      = anyToAny.capacity(1).noSpin()
	ofOneToOne = anyToOne.capacity(1).noSpin()
	ofTwo      = anyToAny.noSpin()

	// refillsAnyway fills the cell of a closed bag's tail.
	refillsAnyway = replace(`case closed:`, `case closed && func() bool {
		at := b.tail.Load()
		cell, lap := &b.cells[at%bagLap], at&^bagClosedBit&^(bagLap-1)
		if cell.stamp.Load() != lap || !b.tail.CompareAndSwap(at, b.next(at)) {
			return false
		}
		cell.item = w.item
		cell.stamp.Store(lap + 1)
		return true
	}():
		b.producerQueue.answer(w, bagServed)
	case closed:`).In("tryRefill")
)

// servingMutants are for the calls that finish a parked one.
var servingMutants = []mutant{
	{
		name: "hand-off: past older items", bag: ofTwo, want: notLinearizable,
		edit:     always(`b\.isEmptyAndOpen\(\)`).In("tryHandOff"),
		scenario: RivalHandOffs(),
	},
	{
		name: "hand-off: on a closed bag", bag: ofOne, want: notLinearizable,
		edit:     replace(`b\.tail\.Load\(\)`, "$0&^bagClosedBit").In("isEmptyAndOpen"),
		scenario: HandOffBesideClose(),
	},
	{
		name: "hand-off: answered before the item", bag: ofOne, want: racy,
		edit:     swapped(`w\.item = \*x`, `b\.answerConsumer`).In("tryHandOff"),
		scenario: RivalHandOffs(),
	},
	{
		name: "hand-off: the seat is not contested", bag: ofOne, want: racy,
		edit:     replace(`CompareAndSwap\(bagSeated, bagClaimed\)`, "Swap(bagClaimed) >= 0"),
		scenario: RivalHandOffs(),
	},
	{
		name: "hand-off: a consumer is not put back", bag: ofOne, want: lostWakeUp,
		edit:     drop(`w\.state\.Store\(bagSeated\)`),
		scenario: HandOffBesideTake(),
	},
	{
		name: "hand-off: nobody is woken", bag: ofOne, want: lostWakeUp,
		edit:     drop(`w\.wake\(\)`).In("handOff"),
		scenario: RivalHandOffs(),
	},
	{
		name: "hand-off: a cancelled wait drops its answer", bag: ofOne, want: notLinearizable,
		edit:     replace(`<-w\.bell\s+\}`, "return x, ctx.Err() }").In("TakeWait"),
		scenario: CancelledHandOff(),
	},
	{
		name: "hand-off: to a wait that has given up", bag: ofOneToOne, want: racy,
		edit:     drop(`b\.consumerQueue\.cancel\(w\)`),
		scenario: CancelledHandOff(),
	},
	{
		name: "serving: an Insert that passed the consumer leaves it", bag: ofOneToOne, want: lostWakeUp,
		edit:     replace(`b\.mustWakeConsumer\(\)`, "b.consumerAsked.Load() != b.consumerAnswered.Load()").In("Insert"),
		scenario: RivalHandOffs(),
	},
	{
		name: "serving: no look after a consumer parks", bag: ofOne, want: lostWakeUp,
		edit:     never(`b\.hasItem\(b\.head\.Load\(\)\)`).In("TakeWait"),
		scenario: RivalHandOffs(),
	},
	{
		name: "serving: no look for closing", bag: ofOne, want: lostWakeUp,
		edit:     drop(` \|\| b\.isClosed\(\)`).In("TakeWait"),
		scenario: TwoWaiters(CloseBag),
	},
	{
		name: "serving: refused before the bag is drained", bag: ofOne, want: notLinearizable,
		edit:     never(`b\.Len\(\) != 0`).In("serveConsumers"),
		scenario: DrainedAfterClose(),
	},
	{
		name: "serving: one consumer at a time", bag: ofTwo, want: lostWakeUp,
		edit:     replace(`w\.wake\(\)`, "$0; return").In("serveConsumers"),
		scenario: TwoWaiters(InsertMany(2)),
	},
	{
		name: "serving: a wait that gives up leaves the queue unserved", bag: ofOne, want: lostWakeUp,
		edit:     replace(`(cancel\(w\))\s+b\.serveConsumers\(\)`, "$1"),
		scenario: CancelledTaker(Cancel(1), Insert),
	},
	{
		name: "serving: a served consumer does not announce its room", bag: ofOne, want: late,
		edit:     replace(`case bagRefused:`, "case bagServed: return x, nil\n$0").In("TakeWait"),
		scenario: ServedForSelector(ofOne.sized()),
	},
	{
		name: "refill: a Take makes none", bag: ofOneToOne, want: lostWakeUp,
		edit:     drop(`b\.serveProducers\(\)`).In("wakeProducers"),
		scenario: RefillBesideInsert(ofOne.sized()),
	},
	{
		name: "refill: no look after a producer parks", bag: ofOne, want: lostWakeUp,
		edit:     never(`b\.hasRoom\(b\.tail\.Load\(\)\)`).In("InsertWait"),
		scenario: RefillForSelector(ofOne.sized()),
	},
	{
		name: "refill: served although it lost the room", bag: ofOne, want: notLinearizable,
		edit:     replace(`b\.tryInsert\(&w\.item\)`, "$0 || true"),
		scenario: RefillBesideInsert(ofOne.sized()),
	},
	{
		name: "refill: after Close", bag: ofOne, want: notLinearizable,
		edit:     refillsAnyway,
		scenario: RefillBesideClose(ofOne.sized()),
	},
	{
		name: "refill: a cancelled wait drops its answer", bag: ofOne, want: notLinearizable,
		edit:     replace(`<-w\.bell\s+\}`, "return ctx.Err() }").In("InsertWait"),
		scenario: CancelledRefill(ofOne.sized()),
	},
	{
		name: "refill: from a wait that has given up", bag: ofOne, want: notLinearizable,
		edit:     drop(`b\.producerQueue\.cancel\(w\)`),
		scenario: CancelledRefill(ofOne.sized()),
	},
	{
		name: "refill: a served producer leaves a consumer parked", bag: ofOne, want: lostWakeUp,
		edit:     replace(`case bagRefused:`, "case bagServed: return nil\n$0").In("InsertWait"),
		scenario: RefillForParked(ofOne.sized()),
	},
	{
		name: "refill: a served producer does not announce its item", bag: ofOne, want: late,
		edit:     replace(`case bagRefused:`, "case bagServed: return nil\n$0").In("InsertWait"),
		scenario: RefillForSelector(ofOne.sized()),
	},
	{
		name: "refill: an eviction hides the room", bag: ofTwo, want: lostWakeUp,
		edit:     drop(`b\.wakeProducers\(\)`).In("InsertEvict"),
		scenario: RefillBesideEviction(),
	},
	{
		name: "wait queue: no lock", bag: ofOne, want: racy,
		edit:     replace(`(q\.state\.Swap\(bagQueueLocked\)) == bagQueueLocked`, "$1 > bagQueueLocked"),
		scenario: CancelledRefill(ofOne.sized()),
	},
	{
		name: "wait queue: an answered waiter leaves again", bag: ofOne, want: lostWakeUp,
		edit:     always(`w\.state\.Load\(\) == bagUnanswered`).In("tryLeave"),
		scenario: CancelledBeforeRival(ofOne.sized()),
	},
	{
		name: "waiter: a Signal before the sleep is lost", bag: ofOne, want: lostWakeUp,
		edit:     drop(`w\.gate\.Signal\(\)`).In("Unlock"),
		scenario: RivalHandOffs(),
	},
	{
		name: "waiter: a late Signal ends the next sleep", bag: ofTwo, want: racy,
		edit:     replace(`for !w\.isAnswered\(\)`, "if !w.isAnswered()").In("TakeWait"),
		scenario: SeatedTwice(),
	},
	{
		name: "waiter: used again before its call has collected", bag: ofTwo, want: racy,
		edit:     always(`oldest\.state\.Load\(\) == bagUnanswered`),
		scenario: TwoRefills(ofTwo.sized()),
	},
	{
		name: "waiter: used again for another context", bag: ofOne, want: lostWakeUp,
		edit:     always(`oldest\.done == done`),
		scenario: ChangingContext(ofOne.sized()),
	},
	{
		name: "waiter: its bell keeps a signal", bag: ofOneToOne, want: notLinearizable,
		edit:     replace(`<-w\.bell\s+\}`, "}").In("TakeWait"),
		scenario: CancelledAndServed(),
	},
}
