// Package blocks writes the default algorithm for one producer, and lanes of it for many.
//
// # Blocks
//
// The producer writes an item into the next cell, and raises its ready flag. Consumers race for the oldest item's
// taken flag. The hard part is using a cell again: a consumer may have stalled just before its swap, and would then
// win an item that is not the one it looked at. So it first names its block of S cells in its hazard. That pins the
// block, and the producer fills a spare one instead.
//
// For capacity b and n consumers, a directory of ⌈b/S⌉ + 1 entries says which block holds which positions. There are
// n + 1 spares, and one more with Len, which also pins. An entry holds a block's index and its lap of the directory,
// not its number, so it lasts for at least 2^53 blocks at any capacity.
//
// Items, flags and hazards come from the paper's Figure 5, which scans every slot and every hazard in each Insert.
// Here a hazard's cost is paid once in S items. And since items are taken in order, one flag answers "full" and one
// cell "empty", where Figure 5 needs two Done registers.
//
//	Insert         takes effect on raising its cell's ready flag
//	Insert, full   on reading the oldest item's taken flag as clear
//	Take           on winning the cell's taken flag
//	Take, empty    on reading the next cell's ready flag as clear, or finding the next block not yet open
//
// An Insert and a Take cost one locked instruction each, and opening or pinning a block one more. InsertMany
// publishes a block's share of its items with one, since nobody reads a cell until the one before it is ready. A
// consumer that has fallen behind jumps to the directory's oldest block, and skips taken blocks and flags in doubling
// steps.
//
// The taken flags lie together, apart from the items. Only up to a capacity of 16 does each lie in its cell: the two
// ends of such a bag are never far apart, and a cache line of flags would be one more to fetch.
//
// # Lanes
//
// Each producer has a whole blocks bag, its lane, and consumers look at them one by one. Say that a Take finds lane 1
// empty. An item then arrives there, and a rival takes the last one from lane 2. The Take finds lane 2 empty too,
// though the bag never was.
//
// So Take may answer "empty" only if no Insert finished while it looked. To find that out, it leaves a token in a
// word called the watch, which every Insert erases. It then looks at every lane again, and checks that the token is
// still there. While nobody finds the bag empty, an Insert only reads the watch. The paper's Done register would cost
// each Insert a second locked instruction.
package blocks
