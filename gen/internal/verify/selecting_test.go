package verify_test

import (
	. "github.com/baggen-go/baggen/gen/internal/verify/catalog"
)

const (
	ringsSignal  = `select \{\s+case \*signal <- struct\{\}\{\}:\s+default:\s+\}`
	drainsSignal = `select \{\s+case <-\*signal:(?s:.*?)default:\s+\}`
)

var (
	tightBlocks = blocks.capacity(1)
	indexedOne  = indexed.consumers(1)

	missesReady = replace(`b\.mustWakeConsumers?\(\)`, "$0 && b.consumerAsked.Load() == b.consumerAnswered.Load()")
	missesRoom  = replace(`b\.mustWakeProducers?\(\)`, "$0 && b.producerAsked.Load() == b.producerAnswered.Load()")

	noLookAfterAsk = replace(`(Asked\.Add\(1\)\s+if) .* \{`, "$1 true {")
	noLookAfterAll = replace(`(Signal\.ask\(.*\)\s+if) .* \{`, "$1 false {")
	answersFirst   = replace(
		`(?P<ask>if asked := .*\{)(?P<rings>(?s:.*?))(?P<answer>b\.consumerAnswered\.Store\(asked\))`,
		"${ask}${answer};${rings}",
	).In("wakeConsumers?")
)

// selectingMutants are for the sides that have handles.
var selectingMutants = []mutant{
	{
		name: "Ready: no look after the ask", bag: tightBlocks, want: late,
		edit:     noLookAfterAsk,
		scenario: TwoSelectors(blocks.sized(), Insert),
	},
	{
		name: "Ready: no ask", bag: tightBlocks, want: late,
		edit:     dropLine(`b\.consumerAsked\.Add`),
		scenario: TwoSelectors(blocks.sized(), Insert),
	},
	{
		name: "Ready: a look that succeeds is silent", bag: tightBlocks, want: late,
		edit:     drop(ringsSignal).In("Ready"),
		scenario: TwoSelectors(blocks.sized(), Insert),
	},
	{
		name: "Ready: only one selector is rung", bag: tightBlocks, want: late,
		edit:     replace(`range b\.consumerSignals`, "range b.consumerSignals[:1]"),
		scenario: TwoSelectors(blocks.sized(), Insert),
	},
	{
		name: "Ready: an Insert wakes no selector", bag: ring, want: late,
		edit:     missesReady.In("Insert"),
		scenario: AskingAgain(2, Take),
	},
	{
		name: "Ready: a batch wakes no selector", bag: ring, want: late,
		edit:     missesReady.In("InsertMany"),
		scenario: NextLap(InsertMany(2)),
	},
	{
		name: "Ready: Close wakes no selector", bag: tightBlocks, want: late,
		edit:     missesReady.In("Close"),
		scenario: ClosedBesideClaim(),
	},
	{
		name: "Ready: Release wakes no selector", bag: tightBlocks, want: late,
		edit:     missesReady.In("Release"),
		scenario: TwoSelectors(blocks.sized(), CloseHandle),
	},
	{
		name: "Ready: closing is not looked for", bag: tightBlocks, want: late,
		edit:     replace(`(s\.peek\(.*\)) && !b\.isClosed\(\)`, "$1"),
		scenario: TwoSelectors(blocks.sized(), CloseHandle),
	},
	{
		name: "Ready: answered before it is rung", bag: indexed, want: late,
		edit:     answersFirst,
		scenario: TwoWakers(indexed.sized()),
	},
	{
		name: "Ready: a later ask is answered too", bag: tightBlocks, want: late,
		edit:     replace(`consumerAnswered\.Store\(asked\)`, "consumerAnswered.Store(b.consumerAsked.Load())"),
		scenario: AskingAgain(2, Take),
	},
	{
		name: "Ready: no drain", bag: ring, want: early,
		edit:     drop(drainsSignal).In("Ready"),
		scenario: ChangingMind(1, 2),
	},
	{
		name: "Ready: the drain follows the ask", bag: blocks, want: late,
		edit:     replace(`(`+drainsSignal+`)\s+(b\.\w+Asked\.Add\(1\))`, "$2;$1"),
		scenario: SpentWakeUp(),
	},
	{
		name: "Ready: a parked call uses up the ring", bag: blocks.block(2), want: late,
		edit:     replace(`!b\.wakeSeatedConsumers\(n\) \{`, "b.wakeSeatedConsumers(1) { return } else if false {"),
		scenario: ParkedBesideSelector(),
	},
	{
		name: "Ready: a Release answers for everybody", bag: tightBlocks, want: late,
		edit: replace(
			`b\.consumerSignals\[s\.place\]\.Store\(nil\)`,
			"$0; b.consumerAnswered.Store(b.consumerAsked.Load())",
		),
		scenario: ReleasedBesideSelector(),
	},
	{
		name: "Ready: peek stops at a taken item", bag: blocks, want: late,
		edit:     replace(` == 0 \{`, " != 0 { return false } else {").In("peek"),
		scenario: OvertakenLook(),
	},
	{
		name: "Ready: peek tries one lane", bag: lanes, want: late,
		edit:     replace(`range s\.cursors`, "range s.cursors[:1]").In("hasItem"),
		scenario: TwoWakers(lanes.sized()),
	},
	{
		name: "counting: answered before it is rung", bag: ring, want: late,
		edit: replace(
			`(`+ringsSignal+`)(\s+\}\s+b\.consumerAnswered)`,
			"b.consumerAnswered.Store(asked);$1$2",
		),
		scenario: TwoWakers(ring.sized()),
	},
	{
		name: "counting: a waker ignores n", bag: anyToOne, want: early,
		edit:     replace(`b\.Len\(\) < n`, "n < 0").In("wakeConsumer"),
		scenario: ChangingMind(1, 2),
	},
	{
		name: "counting: a waker ignores closing", bag: ring, want: late,
		edit:     drop(` && !b\.isClosed\(\)`).In("wakeConsumer"),
		scenario: ClosedShort(ring.sized()),
	},
	{
		name: "counting: too few items answer the ask", bag: ring, want: late,
		edit:     replace(`return\n`, "b.consumerAnswered.Store(asked); return\n").In("wakeConsumer"),
		scenario: ChangingMind(1, 2),
	},
	{
		name: "counting: the first n stays", bag: ring, want: late,
		edit:     replace(`b\.wanted\.Load\(\) != int32\(n\)`, "b.wanted.Load() == 0"),
		scenario: ChangingMind(2, 0),
	},
	{
		name: "counting: n is above the capacity", bag: indexedOne, want: late,
		edit:     never(`n > bagCapacity`),
		scenario: BeyondCapacity(indexedOne.sized()),
	},
	{
		name: "counting: n is below 1", bag: ring, want: early,
		edit:     never(`n < 1`),
		scenario: ChangingMind(2, 0),
	},
	{
		name: "counting: Len counts from the start", bag: ring, want: early,
		edit:     replace(`b\.tail\.Load\(\) - oldest`, "b.tail.Load() - 0*oldest"),
		scenario: NextLap(Insert, Insert),
	},
	{
		name: "counting: holds trusts an old floor", bag: indexedOne, want: early,
		edit:     always(`bagTurnIn\(b\.ring\[oldest.* <= bagInsertTurn\(oldest\)\+bagTaken`),
		scenario: NextLap(Insert, Insert),
	},
	{
		name: "counting: holds looks one item too far", bag: indexedOne, want: late,
		edit:     replace(`uint64\(n\) - 1`, "uint64(n)"),
		scenario: NextLap(Insert, Insert),
	},
	{
		name: "Room: no look after the ask", bag: indexed.capacity(1), want: late,
		edit:     noLookAfterAsk,
		scenario: TwoWantRoom(indexed.capacity(1).sized()),
	},
	{
		name: "Room: only one selector is rung", bag: indexed.capacity(1), want: late,
		edit:     replace(`range b\.producerSignals`, "range b.producerSignals[:1]"),
		scenario: TwoWantRoom(indexed.capacity(1).sized()),
	},
	{
		name: "Room: a Take wakes no selector", bag: tightBlocks, want: late,
		edit:     missesRoom,
		scenario: AskingForRoomAgain(tightBlocks.sized()),
	},
	{
		name: "Room: a batch wakes no selector", bag: ring.capacity(1), want: late,
		edit:     missesRoom.In("TakeMany"),
		scenario: AskingForRoomAgain(tightBlocks.sized()),
	},
	{
		name: "Room: the selector of another lane rings", bag: lanes, want: late,
		edit:     replace(`producerSignals\[place\]`, "producerSignals[0]"),
		scenario: TwoWantRoom(lanes.sized()),
	},
}

// sharedSignalMutants are for the sides that share one channel.
var sharedSignalMutants = []mutant{
	{
		name: "shared: no look after Ready's ask", bag: anyToAny, want: late,
		edit:     noLookAfterAll,
		scenario: TwoSelectors(anyToAny.sized(), Insert),
	},
	{
		name: "shared: no look after Room's ask", bag: anyToAny, want: late,
		edit:     noLookAfterAll,
		scenario: TwoWantRoom(anyToAny.sized()),
	},
	{
		name: "shared: cleared before it is closed", bag: anyToAny, want: late,
		edit:     replace(`close\(s\.channel\)`, "s.wanted.Store(0); $0"),
		scenario: TwoWakers(anyToAny.sized()),
	},
	{
		name: "shared: the first n stays", bag: anyToAny, want: late,
		edit:     never(`n < s\.wanted\.Load\(\)`),
		scenario: DifferentCounts(),
	},
	{
		name: "shared: the last n counts", bag: anyToAny, want: late,
		edit:     always(`n < s\.wanted\.Load\(\)`),
		scenario: DifferentCounts(),
	},
	{
		name: "shared: each ask makes a channel", bag: anyToAny, want: late,
		edit:     always(`s\.channel == nil`),
		scenario: TwoSelectors(anyToAny.sized(), Insert),
	},
	{
		name: "shared: the tail is counted first", bag: anyToAny, want: late,
		edit:     replace(`b\.holds\(n\)`, "(b.Len() >= n)"),
		scenario: EvictedWhileCounting(anyToAny.sized()),
	},
	{
		name: "shared: no lock", bag: anyToAny, want: racy,
		edit:     dropLine(`(defer )?s\.lock\.`),
		scenario: TwoSelectors(anyToAny.sized(), Insert),
	},
	{
		name: "shared: a waker ignores closing", bag: anyToAny, want: late,
		edit:     drop(` \|\| b\.isClosed\(\)`).In("wakeConsumers"),
		scenario: ClosedShort(anyToAny.sized()),
	},
	{
		name: "shared: Close wakes no Ready", bag: anyToAny, want: late,
		edit:     replace(`b\.mustWakeConsumers\(\)`, "b.hasParkedConsumer()").In("Close"),
		scenario: TwoSelectors(anyToAny.sized(), CloseBag),
	},
	{
		name: "shared: Close wakes no Room", bag: anyToAny, want: late,
		edit:     replace(`b\.mustWakeProducers\(\)`, "!b.producerQueue.isEmpty()").In("Close"),
		scenario: ClosedWithoutRoom(anyToAny.sized()),
	},
	{
		name: "shared: a parked call uses up the ring", bag: anyToAny, want: late,
		edit:     replace(`b\.serveConsumers\(\)`, "if b.hasParkedConsumer() { $0; return }").In("wakeConsumers"),
		scenario: ParkedBesideSelector(),
	},
}

var selectingExcuses = []excuse{}
