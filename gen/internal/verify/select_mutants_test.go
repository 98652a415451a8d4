package verify

const (
	late  = "A channel fires late"
	early = "A channel fires early"

	ringsSignal   = `select \{\s+case \*signal <- struct\{\}\{\}:\s+default:\s+\}`
	drainsSignal  = `select \{\s+case <-\*signal:(?s:.*?)default:\s+\}`
	orConsumerAsk = ` \|\| b\.consumerAsked\.Load\(\) != b\.consumerAnswered\.Load\(\)`
	orProducerAsk = ` \|\| b\.producerAsked\.Load\(\) != b\.producerAnswered\.Load\(\)`
	orReady       = ` \|\| b\.consumerSignal\.wanted\.Load\(\) != 0`
	orRoom        = ` \|\| b\.producerSignal\.wanted\.Load\(\) != 0`
)

var (
	tightBlocks = blocks.capacity(1)
	indexedOne  = indexed.consumers(1)

	noLookAfterAsk = edit{`(so will answer it\.\s+if) .* \{`, "$1 true {"}
	noLookAfterAll = edit{`(so will fire the channel\.\s+if) .* \{`, "$1 false {"}
	answersFirst   = within("wakeConsumers?", edit{`(?P<ask>if asked := .*\{)(?P<rings>(?s:.*?))(?P<answer>b\.consumerAnswered\.Store\(asked\))`, "${ask}${answer};${rings}"})
)

// handleSelectMutants are for the sides that have handles.
var handleSelectMutants = map[string]mutant{
	"Ready: no look after the ask":           {tightBlocks, noLookAfterAsk, twoSelectors(blocks.bag(), oneInsert), late},
	"Ready: no ask":                          {tightBlocks, without(`b\.consumerAsked\.Add`), twoSelectors(blocks.bag(), oneInsert), late},
	"Ready: a look that succeeds is silent":  {tightBlocks, within("Ready", edit{ringsSignal, ""}), twoSelectors(blocks.bag(), oneInsert), late},
	"Ready: only one selector is rung":       {tightBlocks, edit{`range b\.consumerSignals`, "range b.consumerSignals[:1]"}, twoSelectors(blocks.bag(), oneInsert), late},
	"Ready: an Insert wakes no selector":     {ring, within("Insert", edit{orConsumerAsk, ""}), askingAgain(2, oneTake), late},
	"Ready: a batch wakes no selector":       {ring, within("InsertMany", edit{orConsumerAsk, ""}), nextLap(batch(insertMany, 2)), late},
	"Ready: Close wakes no selector":         {tightBlocks, within("Close", edit{orConsumerAsk, ""}), closedBesideClaim(), late},
	"Ready: Release wakes no selector":       {tightBlocks, within("Release", edit{orConsumerAsk, ""}), twoSelectors(blocks.bag(), bare(closeHandle)), late},
	"Ready: closing is not looked for":       {tightBlocks, edit{`(s\.peek\(.*\)) && !b\.isClosed\(\)`, "$1"}, twoSelectors(blocks.bag(), bare(closeHandle)), late},
	"Ready: answered before it is rung":      {indexed, answersFirst, twoWakers(indexed.bag()), late},
	"Ready: a later ask is answered too":     {tightBlocks, edit{`consumerAnswered\.Store\(asked\)`, "consumerAnswered.Store(b.consumerAsked.Load())"}, askingAgain(2, oneTake), late},
	"Ready: no drain":                        {ring, within("Ready", edit{drainsSignal, ""}), changingMind(1, 2), early},
	"Ready: the drain follows the ask":       {blocks, edit{`(` + drainsSignal + `)\s+(b\.\w+Asked\.Add\(1\))`, "$2;$1"}, spentRing(), late},
	"Ready: a parked call uses up the ring":  {blocks.block(2), edit{`n--\n`, "return\n"}, parkedBesideSelector(), late},
	"Ready: a Release answers for everybody": {tightBlocks, edit{`b\.consumerSignals\[s\.place\]\.Store\(nil\)`, "$0; b.consumerAnswered.Store(b.consumerAsked.Load())"}, releasedBesideSelector(), late},
	"Ready: peek stops at a taken item":      {blocks, within("peek", edit{` == 0 \{`, " != 0 { return false } else {"}), overtakenLook(), late},
	"Ready: peek tries one lane":             {lanes, within("hasItem", edit{`range s\.cursors`, "range s.cursors[:1]"}), twoWakers(lanes.bag()), late},

	"counting: answered before it is rung":     {ring, edit{`(` + ringsSignal + `)(\s+\}\s+b\.consumerAnswered)`, "b.consumerAnswered.Store(asked);$1$2"}, twoWakers(ring.bag()), late},
	"counting: a waker ignores n":              {anyToOne, within("wakeConsumer", edit{`b\.Len\(\) < n`, "n < 0"}), changingMind(1, 2), early},
	"counting: a waker ignores closing":        {ring, within("wakeConsumer", edit{` && !b\.isClosed\(\)`, ""}), closedShort(ring.bag()), late},
	"counting: too few items answer the ask":   {ring, within("wakeConsumer", edit{`return\n`, "b.consumerAnswered.Store(asked); return\n"}), changingMind(1, 2), late},
	"counting: the first n stays":              {ring, edit{`b\.wanted\.Load\(\) != int32\(n\)`, "b.wanted.Load() == 0"}, changingMind(2, 0), late},
	"counting: n is above the capacity":        {indexedOne, never(`n > bagCapacity`), beyondCapacity(indexedOne.bag()), late},
	"counting: n is below 1":                   {ring, never(`n < 1`), changingMind(2, 0), early},
	"counting: holds misses a batch":           {ring, edit{`b\.batchEnd\.Load\(\) >= end \|\| `, ""}, nextLap(batch(insertMany, 2)), late},
	"counting: holds misses a stamp":           {ring, never(`b\.cells\[\(end-1\).* >= end`), nextLap(oneInsert, oneInsert), late},
	"counting: holds counts from the start":    {ring, edit{`b\.head\.Load\(\) \+ uint64\(n\)`, "uint64(n)"}, nextLap(oneInsert, oneInsert), early},
	"counting: holds trusts an old floor":      {indexedOne, always(`b\.ring\[oldest.* <= oldest/bagCapacity\*2\+1`), nextLap(oneInsert, oneInsert), early},
	"counting: holds looks one item too far":   {indexedOne, edit{`uint64\(n\) - 1`, "uint64(n)"}, nextLap(oneInsert, oneInsert), late},
	"Room: no look after the ask":              {indexed.capacity(1), noLookAfterAsk, twoWantRoom(indexed.capacity(1).bag()), late},
	"Room: only one selector is rung":          {indexed.capacity(1), edit{`range b\.producerSignals`, "range b.producerSignals[:1]"}, twoWantRoom(indexed.capacity(1).bag()), late},
	"Room: a Take wakes no selector":           {tightBlocks, edit{orProducerAsk, ""}, askingForRoomAgain(tightBlocks.bag()), late},
	"Room: a batch wakes no selector":          {ring.capacity(1), within("TakeMany", edit{orProducerAsk, ""}), askingForRoomAgain(tightBlocks.bag()), late},
	"Room: the selector of another lane rings": {lanes, edit{`producerSignals\[place\]`, "producerSignals[0]"}, twoWantRoom(lanes.bag()), late},
}

// openSelectMutants are for the sides that share one channel.
var openSelectMutants = map[string]mutant{
	"shared: no look after Ready's ask":       {anyToAny, noLookAfterAll, twoSelectors(anyToAny.bag(), oneInsert), late},
	"shared: no look after Room's ask":        {anyToAny, noLookAfterAll, twoWantRoom(anyToAny.bag()), late},
	"shared: cleared before it is closed":     {anyToAny, edit{`close\(s\.channel\)`, "s.wanted.Store(0); $0"}, twoWakers(anyToAny.bag()), late},
	"shared: the first n stays":               {anyToAny, never(`n < s\.wanted\.Load\(\)`), differentCounts(), late},
	"shared: the last n counts":               {anyToAny, always(`n < s\.wanted\.Load\(\)`), differentCounts(), late},
	"shared: each ask makes a channel":        {anyToAny, always(`s\.channel == nil`), twoSelectors(anyToAny.bag(), oneInsert), late},
	"shared: the tail is counted first":       {anyToAny, edit{`b\.holds\(n\)`, "(b.Len() >= n)"}, evictedWhileCounting(anyToAny.bag()), late},
	"shared: no lock":                         {anyToAny, without(`(defer )?s\.lock\.`), twoSelectors(anyToAny.bag(), oneInsert), racy},
	"shared: a waker ignores closing":         {anyToAny, within("wakeConsumers", edit{` \|\| b\.isClosed\(\)`, ""}), closedShort(anyToAny.bag()), late},
	"shared: Close wakes no Ready":            {anyToAny, within("Close", edit{orReady, ""}), twoSelectors(anyToAny.bag(), bare(closeBag)), late},
	"shared: Close wakes no Room":             {anyToAny, within("Close", edit{orRoom, ""}), closedWithoutRoom(anyToAny.bag()), late},
	"shared: a parked call uses up the ring":  {anyToAny, edit{wakeTakers, "$0; return"}, parkedBesideSelector(), late},
	"line: a waiter that was not rung serves": {anyToAny, edit{`if wasRung \{`, "if true {"}, parkingTwice(anyToAny.bag()), lostWakeUp},
	"line: the gate stays open":               {anyToAny, edit{`(woken in vain(?s:.*?))me\.gate\.Add\(1\)`, "$1"}, parkingTwice(anyToAny.bag()), notLinearizable},
	"line: a waiter serves another context":   {anyToAny, edit{` \|\| me\.done != done`, ""}, changingContext(), lostWakeUp},
}
