package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
)

const (
	wakeTakers = `b\.consumerLine\.wake\(\)`
	wakeMakers = `b\.producerLine\.wake\(\)`
)

var (
	parkedTaker    = Fresh().Add(Producer, Insert).Add(Consumer, TakeWait)
	parkedInserter = Stocked(2).Add(Producer, InsertWait).Add(Consumer, Take)
)

// twoBorrowersWait needs a pool of two. Each waiter keeps what it gets.
func twoBorrowersWait() *Scenario {
	return Fresh().Add(Borrower, Get, Get, Put, Put).Add(Borrower, GetWait).Add(Borrower, GetWait)
}

// waitingMutants are for parking, waking and closing.
var waitingMutants = []mutant{
	{
		name: "waiting: no try after hanging the bell", bag: blocks, want: lostWakeUp,
		edit:     replace(`if !try\(\) \{`, "if true {"),
		scenario: TwoWaiters(Insert, Insert),
	},
	{
		name: "waiting: a batch wakes one", bag: blocks.block(2), want: lostWakeUp,
		edit:     replace(`wakeConsumers\(len\(run\)\)`, "wakeConsumers(1)"),
		scenario: TwoWaiters(InsertMany(2)),
	},
	{
		name: "waiting: a Take wakes nobody", bag: blocks, want: lostWakeUp,
		edit:     dropLine(`b\.wakeProducer\(0\)`),
		scenario: ParkedProducer(blocks.sized()),
	},
	{
		name: "waiting: a ring is not passed on", bag: blocks, want: lostWakeUp,
		edit:     replace(`(case !woken:\s+)b\.wakeConsumers\(1\)`, "$1"),
		scenario: CancelledTaker(Insert, Cancel(1)),
	},
	{
		name: "closing: Release wakes nobody", bag: blocks, want: lostWakeUp,
		edit:     replace(`if b\.closing\.Load\(\) && `, "if false && "),
		scenario: ClosedAfterInsert(blocks.sized()),
	},
	{
		name: "closing: asked after the Take", bag: blocks, want: notLinearizable,
		edit:     swapped(`closed := s\.bag`, `x, ok = c\.Take\(\)`),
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
		name: "line: an Insert wakes nobody", bag: anyToAny, want: lostWakeUp,
		edit:     drop(wakeTakers),
		scenario: parkedTaker,
	},
	{
		name: "line: a Take wakes nobody", bag: anyToOne, want: lostWakeUp,
		edit:     drop(wakeMakers),
		scenario: parkedInserter,
	},
	{
		name: "line: no try after hanging the bell", bag: anyToAny, want: lostWakeUp,
		edit:     replace(`(l\.bell\.Store\(me\)\s+if) try\(\)`, "$1 false"),
		scenario: parkedTaker,
	},
	{
		name: "line: the bell is hung only once", bag: anyToAny, want: lostWakeUp, slow: true,
		edit:     replace(`isFirst = true \{`, "isFirst = false {"),
		scenario: Fresh().Add(Producer, Insert, Insert).Add(Consumer, TakeWait).Add(Consumer, TakeWait),
	},
	{
		name: "line: the next bell is not hung", bag: freeList.capacity(1), want: lostWakeUp,
		edit:     dropLine(`l\.bell\.Store\(next`),
		scenario: CancelledBorrower(Put, Cancel(1)),
	},
	{
		name: "line: the next bell is not rung", bag: freeList, want: lostWakeUp,
		edit:     never(`previous == nil && next != nil`),
		scenario: twoBorrowersWait(),
	},
	{
		name: "line: no lock", bag: anyToAny, want: racy, slow: true,
		edit:     dropLine(`(defer )?l\.lock\.`),
		scenario: TwoWaiters(CloseBag),
	},
	{
		name: "line: a later waiter leaves as the first", bag: freeList.capacity(1), want: lostWakeUp,
		edit:     replace(`if previous == nil \{`, "if true {"),
		scenario: CancelledBorrower(Cancel(1), Put),
	},
}

var reusedWaiterMutants = []mutant{
	{
		name: "line: a waiter that was not rung serves", bag: anyToAny, want: lostWakeUp,
		edit:     replace(`if wasRung \{`, "if true {"),
		scenario: ParkingTwice(anyToAny.sized()),
	},
	{
		name: "line: the gate stays open", bag: anyToAny, want: notLinearizable,
		edit:     replace(`(l\.overtaken\.Store\(bagOvertakes\)\s+if me\.done == nil \{\s+)me\.gate\.Add\(1\)`, "$1"),
		scenario: ParkingTwice(anyToAny.sized()),
	},
	{
		name: "line: a waiter serves another context", bag: anyToAny, want: lostWakeUp,
		edit:     drop(` \|\| me\.done != done`),
		scenario: ChangingContext(),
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
