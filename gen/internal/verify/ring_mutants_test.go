package verify

const (
	stuck       = "Stuck, although every thread keeps running"
	insertWaits = "An Insert waits"
)

// never and always replace a condition, and keep its variables in use.
func never(condition string) edit  { return edit{`(` + condition + `)`, "false && ($1)"} }
func always(condition string) edit { return edit{`(` + condition + `)`, "(true || $1)"} }

// within confines an edit to the first match after the start of a method.
func within(method string, e edit) edit {
	return edit{`(?P<before>\) ` + method + `\((?s:.*?))` + e.from, "${before}" + e.to}
}

// blindStore turns a compare-and-swap of a counter into a store that always wins.
func blindStore(counter string) edit {
	return edit{`b\.` + counter + `\.CompareAndSwap\(\w+, (.*)\) \{`, "(b." + counter + ".Swap($1) >= 0) {"}
}

var (
	oneInsert, oneTake, oneEvict = single(insert), single(take), single(insertEvict)

	evictorAndTaker  = stocked(2).add(evictor, oneEvict).add(consumer, times(3, oneTake)...)
	evictorAndCloser = stocked(2).add(evictor, oneEvict).add(observer, bare(closeBag), bare(askClosed))
	closedThenUsed   = new(scenario).add(producer, oneInsert).add(consumer, oneTake).add(observer, bare(closeBag))
	parkedTaker      = new(scenario).add(producer, oneInsert).add(consumer, single(takeWait))
	parkedInserter   = stocked(2).add(producer, single(insertWait)).add(consumer, oneTake)
	stalledInsert    = new(scenario).add(producer, oneInsert).add(producer, oneInsert).add(consumer, oneTake)
	stalledTake      = stocked(2).add(producer, oneInsert).add(consumer, oneTake).add(consumer, oneTake)
)

const (
	evictingBit = `1<<bagEvictingBit`
	wakeTakers  = `b\.consumerLine\.wake\(\)`
	wakeMakers  = `b\.producerLine\.wake\(\)`
)

var openRingMutants = map[string]mutant{
	"open ring: the stamp before the item":    {anyToAny, edit{`(cell\.item = x)\s+(cell\.stamp.*)`, "$2;$1"}, polling(1, 1, 1), racy},
	"open ring: freed before it is read":      {anyToAny, edit{`(x = cell\.item)\s+(cell\.stamp.*)`, "$2;$1"}, polling(1, 3, 1), racy},
	"open ring: the tail is stored":           {anyToAny, blindStore("tail"), stalledInsert, racy},
	"open ring: the head is stored":           {anyToAny, blindStore("head"), stalledTake, notLinearizable},
	"open ring: full without the head":        {anyToAny, always(`b\.head\.Load\(\)\+bagLap == at`), stalledTake, notLinearizable},
	"open ring: empty without the tail":       {anyToAny, always(`b\.tail\.Load\(\)&\^\(1<<bagClosedBit\) == at`), stalledInsert, notLinearizable},
	"open ring: a Take leaves the cell full":  {anyToAny, without(`cell\.stamp\.Store\(at&\^\(bagLap-1\) \+ bagLap`), polling(1, 3, 1), stuck},
	"open ring: a batch looks at one cell":    {anyToAny, edit{`cells\[n\]\.stamp\.Load`, "cells[0].stamp.Load"}, new(scenario).add(producer, oneInsert).add(consumer, batch(takeMany, 2)), notLinearizable},
	"open ring: a position runs into the gap": {anyToAny.capacity(3), without(`return at&\^\(bagLap-1\) \+ bagLap`), polling(1, 4, 1), stuck},

	"one consumer: the stamp before the item":          {anyToOne, edit{`(cell\.item = x)\s+(atomic\.StoreUint32.*)`, "$2;$1"}, polling(1, 1, 1), racy},
	"one consumer: head before the item":               {anyToOne, edit{`(x, cell\.item = .*)\s+(b\.head.*)`, "$2;$1"}, polling(1, 3, 1), racy},
	"one consumer: a batch is stamped first":           {anyToOne, edit{`(?s)(for i := 1; i < len\(run\).*?\n\t\t\})(.*?uint32\(at\)\+1\))`, "$2\n$1"}, new(scenario).add(producer, batch(insertMany, 2)).add(consumer, batch(takeMany, 2)), racy},
	"one consumer: no limit":                           {anyToOne, always(`at < b\.limit\.Load\(\)`), polling(1, 3, 1), notLinearizable},
	"one consumer: empty without the tail":             {anyToOne, always(`b\.tail\.Load\(\)&\^\(1<<bagClosedBit\) == at`), stalledInsert, notLinearizable},
	"one consumer: full is open to the pacer":          {anyToOne, edit{`(?s)mayPause := (tries == 0 && \S+ >= \S+)(.*?)case mayPause`, "${2}case $1"}, stocked(2).add(producer, oneInsert).add(producer, oneInsert).add(consumer, times(3, oneTake)...), notStrong},
	"one consumer: an Insert waits for the one before": {anyToOne, edit{`cell\.item = x`, "for at > 0 && atomic.LoadUint32(&b.cells[0].stamp) == 0 {}; cell.item = x"}, stalledInsert, insertWaits},

	"evicting: no bit":                       {anyToAny, edit{`at\|` + evictingBit, "at"}, evictorAndTaker, notLinearizable},
	"evicting: empty ignores the bit":        {anyToAny, edit{`\(1<<bagClosedBit\) == at`, "(3<<bagEvictingBit) == at"}, evictorAndTaker, notLinearizable},
	"evicting: Close ignores the bit":        {anyToAny, within("Close", edit{`at&\(` + evictingBit + `\) != 0`, "false"}), evictorAndCloser, notLinearizable},
	"evicting: the bit stays after a loss":   {anyToAny, without(`b\.tail\.Store\(at\) `), evictorAndTaker, stuck},
	"evicting: the head is not contested":    {anyToAny, edit{`!(b\.head\.CompareAndSwap\(oldest, oldest\+1\))`, "!$1 && false"}, evictorAndTaker, notLinearizable},
	"evicting: the oldest is not waited for": {anyToAny, edit{`cell\.stamp\.Load\(\) != oldest.*\{`, "false {"}, new(scenario).add(producer, oneInsert).add(evictor, oneEvict, oneEvict), racy},
	"evicting: a closed bag":                 {anyToAny, within("InsertEvict", edit{`at&\(1<<bagClosedBit\) != 0`, "false"}), evictorAndCloser, stuck},

	"closed bit: Insert ignores it":          {anyToAny, within("reserve", edit{`at&\(1<<bagClosedBit\) != 0`, "false"}), closedThenUsed, stuck},
	"closed bit: one consumer's Insert too":  {anyToOne, within("reserve", edit{`at&\(1<<bagClosedBit\) != 0`, "at &^= 1 << bagClosedBit; false"}), closedThenUsed, stuck},
	"closed bit: a Take counts it":           {anyToAny, edit{`&\^\(1<<bagClosedBit\) == at`, " == at"}, closedThenUsed, stuck},
	"closed bit: stored over an Insert":      {anyToAny, edit{`b\.tail\.CompareAndSwap\(at, (at\|1<<bagClosedBit)\)`, "b.tail.Swap($1) >= 0"}, new(scenario).add(producer, oneInsert).add(observer, bare(closeBag)).add(observer, bare(finalLength)), notLinearizable},
	"closed bit: Close wakes no taker":       {anyToAny, within("Close", edit{wakeTakers, ""}), twoWaiters(bare(closeBag)), lostWakeUp},
	"closed bit: Close wakes no inserter":    {anyToAny, within("Close", edit{wakeMakers, ""}), stocked(2).add(producer, single(insertWait)).add(observer, bare(closeBag)), lostWakeUp},
	"closed bit: the line is not told of it": {anyToAny, edit{`(> 0) \|\| b\.isClosed\(\)`, "$1"}, twoWaiters(bare(closeBag)), lostWakeUp},

	"line: an Insert wakes nobody":             {anyToAny, edit{wakeTakers, ""}, parkedTaker, lostWakeUp},
	"line: a Take wakes nobody":                {anyToOne, edit{wakeMakers, ""}, parkedInserter, lostWakeUp},
	"line: no try after hanging the bell":      {anyToAny, edit{`(will find it\.\s+if) try\(\)`, "$1 false"}, parkedTaker, lostWakeUp},
	"line: the bell is hung only once":         {anyToAny, edit{`isFirst = true \{`, "isFirst = false {"}, new(scenario).add(producer, oneInsert, oneInsert).add(consumer, single(takeWait)).add(consumer, single(takeWait)), lostWakeUp},
	"line: the next bell is not hung":          {freeList.capacity(1), without(`l\.bell\.Store\(next`), cancelledBorrower(bare(put), cancelFirst), lostWakeUp},
	"line: the next bell is not rung":          {freeList, never(`previous == nil && next != nil`), twoBorrowersWait(), lostWakeUp},
	"line: no lock":                            {anyToAny, without(`(defer )?l\.lock\.`), twoWaiters(bare(closeBag)), racy},
	"line: a later waiter leaves as the first": {freeList.capacity(1), edit{`if previous == nil \{`, "if true {"}, cancelledBorrower(cancelFirst, bare(put)), lostWakeUp},
}

var indexRingMutants = map[string]mutant{
	"index ring: published before it is written": {indexed, edit{`cell\.item = x\s+(if word\.CompareAndSwap.*)`, "$1 cell.item = x"}, polling(1, 1, 1), racy},
	"index ring: freed before it is read":        {indexed.capacity(1), edit{`(x = cell\.item)\s+(atomic\.StoreUint32.*)`, "$2;$1"}, lapping().add(consumer, oneTake), racy},
	"index ring: a cell is not contested":        {indexed, edit{`atomic\.CompareAndSwapUint32\(&cell\.busy, 0, 1\)`, "atomic.SwapUint32(&cell.busy, 1) >= 0"}, stalledInsert, racy},
	"index ring: a position is not contested":    {indexed, edit{`word\.CompareAndSwap\(old, (\(old.*\|i)\)`, "word.Swap($1) >= 0"}, polling(2, 1, 2), notLinearizable},
	"index ring: an item is not contested":       {indexed, edit{`word\.CompareAndSwap\(old, (old\+1<<bagCellBits)\)`, "word.Swap($1) >= 0"}, polling(1, 1, 1, 1), notLinearizable},
	"index ring: no cells to stall with":         {indexed.capacity(1), edit{`bagCells\s+= \d+`, "bagCells = 1"}, polling(2, 1, 1), notLockFree},
	"index ring: a Take keeps its cell":          {indexed.capacity(1), edit{`(x = cell\.item)\s+atomic\.StoreUint32.*`, "$1"}, lapping(), notLockFree},
	"index ring: full from a stale position":     {indexed, edit{`(>>bagCellBits) >= (s\.position/bagCapacity\*2)\n`, "$1 == $2\n"}, polling(2, 1, 1), notLinearizable},
	"index ring: empty from a stale position":    {indexed, edit{`(>>bagCellBits) >= (s\.position/bagCapacity\*2\+1)`, "$1 == $2"}, polling(1, 2, 2, 1), notStrong},
}
