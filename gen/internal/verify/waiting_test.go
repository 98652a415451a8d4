package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
)

// twoBorrowersWait needs a pool of two. Each waiter keeps what it gets.
func twoBorrowersWait() *Scenario {
	return Fresh().Add(Borrower, Get, Get, Put, Put).Add(Borrower, GetWait).Add(Borrower, GetWait)
}

// waitingMutants are for parking, waking and closing.
var waitingMutants = []mutant{
	{
		name: "waiting: no try after sitting down", bag: blocks, want: lostWakeUp,
		edit:     replace(`(closed := b\.isClosed\(\)\s+if x, ok := )c\.Take\(\)`, "${1}x, false"),
		scenario: TwoWaiters(Insert, Insert),
	},
	{
		name: "waiting: a batch wakes one", bag: blocks.block(2), want: lostWakeUp,
		edit:     replace(`wakeConsumers\(len\(run\)\)`, "wakeConsumers(1)"),
		scenario: TwoWaiters(InsertMany(2)),
	},
	{
		name: "waiting: a Take wakes nobody", bag: blocks, want: lostWakeUp,
		edit:     replace(`(?m)^\t+b\.wakeProducer\(\)$`, ""),
		scenario: ParkedProducer(blocks.sized()),
	},
	{
		name: "waiting: a wake-up is not passed on", bag: blocks, want: lostWakeUp,
		edit:     drop(`b\.wakeSeatedConsumers\(1\)`).In("leave"),
		scenario: CancelledTaker(Insert, Cancel(1)),
	},
	{
		name: "closing: Release wakes nobody", bag: blocks, want: lostWakeUp,
		edit:     replace(`if b\.closing\.Load\(\) && `, "if false && "),
		scenario: ClosedAfterInsert(blocks.sized()),
	},
	{
		name: "closing: asked after the Take", bag: blocks, want: notLinearizable,
		edit:     replace(`if closed \{`, "if closed || b.isClosed() {"),
		scenario: ClosedAfterInsert(blocks.sized()),
	},
	{
		name: "closing: a claim does not look again", bag: blocks, want: notLinearizable,
		edit:     replace(`if b\.closing\.Load\(\) \{\s+p\.Release`, "if false { p.Release"),
		scenario: VisitBesideClose(),
	},
	{
		name: "closing: the latch is read last", bag: blocks, want: notStrong,
		edit: replace(
			`(?s)if b\.closedForGood\.Load\(\) \{.*?\}(.*?)return false`,
			"${1}return b.closedForGood.Load()",
		),
		scenario: WatchedClose(),
	},
	{
		name: "closing: no latch", bag: blocks, want: notLinearizable,
		edit:     dropLine(`b\.closedForGood\.Store`),
		scenario: LateClaim(),
	},
	{
		name: "seats: a waker that finds nobody looks no more", bag: blocks.block(2), want: lostWakeUp,
		edit:     drop(`b\.wakeSeatedConsumers\(bagConsumers\)`),
		scenario: SittingAgain(),
	},
	{
		name: "seats: a waiter does not say that it sits", bag: blocks, want: lostWakeUp,
		edit:     drop(`b\.consumersMaySit\.Store\(true\)`),
		scenario: TwoWaiters(Insert, Insert),
	},
	{
		name: "seats: a lone waiter sleeps as soon as it sits", bag: ring, want: lostWakeUp,
		edit:     replace(`continue`, "w = s.waiter").In("TakeWait"),
		scenario: SittingAgain(),
	},
	{
		name: "seats: a lone waiter is unseated in silence", bag: ring.capacity(4), want: lostWakeUp,
		edit:     replace(`(Swap\(nil\); w != nil \{)\s+w\.wake\(\)`, "$1").In("wakeConsumer"),
		scenario: SittingAgain(),
	},
	{
		name: "turns: no try after sitting down", bag: freeList.capacity(1), want: lostWakeUp,
		edit:     replace(`(q\.seat\.Store\(w\)\s+if) try\(\)`, "$1 false"),
		scenario: Borrowing(GetWait, 3, 1),
	},
	{
		name: "turns: a waiter sits down only once", bag: freeList.capacity(1), want: lostWakeUp,
		edit:     replace(`isFirst = true \{`, "isFirst = false {"),
		scenario: Borrowing(GetWait, 3, 1),
	},
	{
		name: "turns: the next is not seated", bag: freeList.capacity(1), want: lostWakeUp,
		edit:     dropLine(`q\.seat\.Store\(next`),
		scenario: CancelledBorrower(Put, Cancel(1)),
	},
	{
		name: "turns: the next is not woken", bag: freeList, want: lostWakeUp,
		edit:     never(`wasFirst && next != nil`),
		scenario: twoBorrowersWait(),
	},
	{
		name: "turns: no lock", bag: freeList, want: racy, slow: true,
		edit:     dropLine(`(defer )?q\.lock\.`),
		scenario: twoBorrowersWait(),
	},
	{
		name: "turns: an answer stays for the next sleep", bag: freeList.capacity(1), want: notLockFree,
		edit:     drop(`w\.state\.Store\(bagUnanswered\)`),
		scenario: Borrowing(GetWait, 3, 1),
	},
}

var silentBatch = drop(`b\.wakeConsumers?\(.*\)`).In("InsertMany")

func parksBesideBatch(s *Scenario) bool {
	return len(s.Threads) == 2 && s.Has(model.InsertMany) && s.Has(model.TakeWait)
}

var waitingLayoutMutants = []layoutMutant{
	{
		name: "the ring's InsertMany wakes nobody", layout: "ring", want: lostWakeUp,
		edit:  silentBatch,
		among: parksBesideBatch,
	},
	{
		name: "the blocks' InsertMany wakes nobody", layout: "blocks", want: lostWakeUp,
		edit:  silentBatch,
		among: parksBesideBatch,
	},
	{
		name: "the lanes' InsertMany wakes nobody", layout: "lanes", want: lostWakeUp,
		edit:  silentBatch,
		among: parksBesideBatch,
	},
	{
		name: "the open ring's InsertMany wakes nobody", layout: "open ring", want: lostWakeUp,
		edit:  silentBatch,
		among: parksBesideBatch,
	},
}
