package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/plan"
)

// blindStore turns a compare-and-swap of a counter into a store that always wins.
func blindStore(counter string) edit.Edit {
	return replace(`!b\.`+counter+`\.CompareAndSwap\(at, (.*)\) \{`, "b."+counter+".Swap($1) < 0 {")
}

var (
	evictorAndTaker  = Stocked(2).Add(Evictor, InsertEvict).Add(Consumer, Take.Times(3))
	evictorAndCloser = Stocked(2).Add(Evictor, InsertEvict).Add(Observer, CloseBag, Closed)
	closedThenUsed   = Fresh().Add(Producer, Insert).Add(Consumer, Take).Add(Observer, CloseBag)
	stalledInsert    = Polling(2, 1, 1)
	stalledTake      = Stocked(2).Add(Producer, Insert).Add(Consumer, Take).Add(Consumer, Take)
)

var openRingMutants = []mutant{
	{
		name: "open ring: the stamp before the item", bag: anyToAny, want: racy,
		edit:     replace(`(cell\.item = \*x)\s+(cell\.stamp.*)`, "$2;$1"),
		scenario: Polling(1, 1, 1),
	},
	{
		name: "open ring: freed before it is read", bag: anyToAny, want: racy,
		edit:     replace(`(\*x = cell\.item)\s+(cell\.stamp.*)`, "$2;$1"),
		scenario: Polling(1, 3, 1),
	},
	{
		name: "open ring: the tail is stored", bag: anyToAny, want: racy,
		edit:     blindStore("tail"),
		scenario: stalledInsert,
	},
	{
		name: "open ring: the head is stored", bag: anyToAny, want: notLinearizable,
		edit:     blindStore("head"),
		scenario: stalledTake,
	},
	{
		name: "open ring: full without the head", bag: anyToAny, want: notLinearizable,
		edit:     always(`b\.head\.Load\(\)\+bagLap == at`),
		scenario: stalledTake,
	},
	{
		name: "open ring: empty without the tail", bag: anyToAny, want: notLinearizable,
		edit:     always(`b\.tail\.Load\(\)&\^bagClosedBit == at`),
		scenario: stalledInsert,
	},
	{
		name: "open ring: a Take leaves the cell full", bag: anyToAny, want: stuck,
		edit:     dropLine(`cell\.stamp\.Store\(b\.freeStamp\(at \+ bagLap`),
		scenario: Polling(1, 3, 1),
	},
	{
		name: "open ring: a batch looks at one cell", bag: anyToAny, want: notLinearizable,
		edit:     replace(`cells\[n\]\.stamp\.Load`, "cells[0].stamp.Load"),
		scenario: Fresh().Add(Producer, Insert).Add(Consumer, TakeMany(2)),
	},
	{
		name: "open ring: a position runs into the gap", bag: anyToAny.capacity(3), want: notLinearizable,
		edit:     dropLine(`return at&\^\(bagLap-1\) \+ bagLap`),
		scenario: Polling(1, 4, 1),
	},
	{
		name: "one consumer: the stamp before the item", bag: anyToOne, want: racy,
		edit:     replace(`(cell\.item\[0\] = \*x)\s+(cell\.stamp\.Store.*)`, "$2;$1"),
		scenario: Polling(1, 1, 1),
	},
	{
		name: "one consumer: head before the item", bag: anyToOne, want: racy,
		edit:     replace(`(cell\.item = .*)\s+(b\.head.*)`, "$2;$1"),
		scenario: Polling(1, 3, 1),
	},
	{
		name: "one consumer: a batch is stamped first", bag: anyToOne, want: racy,
		edit:     replace(`(?s)(for i := range.*?\n\t\})\s+(cells\[0\][^\n]*)`, "$2\n$1").In("tryInsertRun"),
		scenario: Fresh().Add(Producer, InsertMany(2)).Add(Consumer, TakeMany(2)),
	},
	{
		name: "one consumer: a batch writes its other stamps plainly", bag: anyToOne, want: racy,
		edit:     replace(`cells\[i\]\.item\[0\] = xs\[i\]`, "$0; if i > 0 { cells[i].stamp.value = at + uint64(i) + 1 }"),
		scenario: BatchBesideWaker(anyToOne.sized()),
	},
	{
		name: "one consumer: a batch's stamp is forgotten", bag: anyToOne, want: stuck,
		edit:     always(`at >= b\.filled`),
		scenario: Fresh().Add(Producer, InsertMany(2)).Add(Consumer, Take.Times(2)),
	},
	{
		name: "one consumer: no limit", bag: anyToOne, want: notLinearizable,
		edit:     never(`at >= b\.limit\.Load\(\)`),
		scenario: Polling(1, 3, 1),
	},
	{
		name: "one consumer: empty without the tail", bag: anyToOne, want: notLinearizable,
		edit:     always(`b\.tail\.Load\(\)&\^bagClosedBit == at`),
		scenario: stalledInsert,
	},
	{
		name: "one consumer: full is open to the pacer", bag: anyToOne, want: notStrong,
		edit:     replace(`(?s)(case !paused.*?)(case b\.head\.Load\(\)\+bagLap == at):`, "$2 && (paused || !b.producerPacer.isDue(at)):\nreturn false\n$1 $2:").In("insertSlowly"),
		scenario: Stocked(2).Add(Producer, Insert).Add(Producer, Insert).Add(Consumer, Take.Times(3)),
	},
	{
		name: "one consumer: an Insert waits for the one before", bag: anyToOne, want: insertWaits,
		edit:     replace(`cell\.item\[0\] = \*x`, "for at > 0 && b.cells[0].stamp.Load() == 0 {}; $0"),
		scenario: stalledInsert,
	},
	{
		name: "evicting: no bit", bag: anyToAny, want: notLinearizable,
		edit:     replace(`at\|bagEvictingBit`, "at"),
		scenario: evictorAndTaker,
	},
	{
		name: "evicting: empty ignores the bit", bag: anyToAny, want: notLinearizable,
		edit:     replace(`bagClosedBit == at`, "(bagClosedBit|bagEvictingBit) == at"),
		scenario: evictorAndTaker,
	},
	{
		name: "evicting: Close ignores the bit", bag: anyToAny, want: notLinearizable,
		edit:     replace(`at&bagEvictingBit != 0`, "false").In("Close"),
		scenario: evictorAndCloser,
	},
	{
		name: "evicting: the bit stays after a loss", bag: anyToAny, want: stuck,
		edit:     drop(`b\.tail\.Store\(at\)`).In("tryEvict"),
		scenario: evictorAndTaker,
	},
	{
		name: "evicting: the head is not contested", bag: anyToAny, want: notLinearizable,
		edit:     replace(`!(b\.head\.CompareAndSwap\(oldest, oldest\+1\))`, "!$1 && false"),
		scenario: evictorAndTaker,
	},
	{
		name: "evicting: the oldest is not waited for", bag: anyToAny, want: racy,
		edit:     replace(`cell\.stamp\.Load\(\) != b\.freeStamp\(oldest\)\+1`, "at >= bagEvictingBit"),
		scenario: Fresh().Add(Producer, Insert).Add(Evictor, InsertEvict, InsertEvict),
	},
	{
		name: "evicting: a closed bag", bag: anyToAny, want: stuck,
		edit:     never(`b\.isClosed\(\)`).In("InsertEvict"),
		scenario: evictorAndCloser,
	},
	{
		name: "closed bit: Insert ignores it", bag: anyToAny, want: stuck,
		edit:     replace(`at&bagClosedBit != 0`, "false").In("insertSlowly"),
		scenario: closedThenUsed,
	},
	{
		name: "closed bit: one consumer's Insert too", bag: anyToOne, want: stuck,
		edit:     never(`at&bagClosedBit != 0`).In("insertSlowly"),
		scenario: closedThenUsed,
	},
	{
		name: "closed bit: a Take counts it", bag: anyToAny, want: stuck,
		edit:     replace(`&\^bagClosedBit == at`, " == at"),
		scenario: closedThenUsed,
	},
	{
		name: "closed bit: stored over an Insert", bag: anyToAny, want: notLinearizable,
		edit:     replace(`b\.tail\.CompareAndSwap\(at, (at\|bagClosedBit)\)`, "b.tail.Swap($1) >= 0"),
		scenario: Fresh().Add(Producer, Insert).Add(Observer, CloseBag).Add(Observer, LenAtRest),
	},
	{
		name: "closed bit: Close wakes no taker", bag: anyToAny, want: lostWakeUp,
		edit:     drop(`b\.wakeConsumers\(\)`).In("Close"),
		scenario: TwoWaiters(CloseBag),
	},
	{
		name: "closed bit: Close wakes no inserter", bag: anyToAny, want: lostWakeUp,
		edit:     drop(`b\.wakeProducers\(\)`).In("Close"),
		scenario: Stocked(2).Add(Producer, InsertWait).Add(Observer, CloseBag),
	},
}

func openRingWithGaps(s spec) bool {
	return s.sized().Algorithm == plan.OpenRing && !s.sized().WrapsByMasking()
}

var openRingExcuses = []excuse{
	{
		keys:   []string{`^bagStall: if steps.* #2`, `^bagStall: bagIdle`},
		isFor:  anyBag,
		reason: "a shrunk wait yields at once, since to idle is no step",
	},
	{
		keys:   []string{`\.(tryInsert|tryTake|Peek): return (x, )?false$`, `\.Take\$1: return b\.takeAlone\(\)$`},
		isFor:  openRingWithGaps,
		reason: "the test of the index spares the compiler's own, and fails only for a zero value, which then panics",
	},
	{
		keys:   []string{`: b\.giveWay\(&b\.tail`},
		isFor:  oneProducer,
		reason: "nobody else moves the tail",
	},
	{
		keys:   []string{`\.tryInsertRun: return N #2`},
		isFor:  func(s spec) bool { return oneProducer(s) && oneConsumer(s) },
		reason: "the same, for a run that is measured rather than counted",
	},
	{
		keys:   []string{`^Bag\.giveWay: `},
		isFor:  func(s spec) bool { return oneProducer(s) && oneConsumer(s) },
		reason: "nobody else moves either counter",
	},
	{
		keys:   []string{`^bagWaiterList\.push: l\.last\.next`, `^bagWaiterList\.remove: w\.(previous\.next|next\.previous)`},
		isFor:  func(s spec) bool { return (oneProducer(s) || !s.sized().ProducersPark()) && oneConsumer(s) },
		reason: "neither queue ever has two waiters",
	},
}
