// Package rings writes the bags that use one array round and round. Each emitter's Invariants state its argument, and
// docs/algorithms.md its guarantees. This adds the reasons.
//
// Cells are dense, so that one cache line carries several items. Padding goes between writers, not between items.
//
// # The open ring
//
// In Vyukov's queue a call fails if it meets a cell that another call is still using. Here, as in crossbeam, it asks
// the other counter, answers "full" or "empty" only if that is true, and otherwise waits for the cell. A position
// keeps the lap in its high bits and the cell's index in its low bits, so nothing divides. Positions last for 2^61 items.
//
//	Insert, Take   take effect on moving their counter; a batch moves it once for a whole run
//	Insert, full   on reading a head that is one lap behind the tail
//	Take, empty    on reading a tail that equals the head
//	Close          with any producers, on setting a bit in the tail, so that no Insert can move it again
//	InsertEvict    if full, on moving the head; another bit holds the tail still until it has moved that too
//
// With one consumer and no InsertEvict, the consumer owns the head. Its Take reads the item and then stores the head,
// and producers check for room against a copy of that. A batch of Inserts stamps only its first cell, with the
// position at which it ends. So a batch of Takes costs one locked instruction, and a batch of Inserts two.
//
// # Segments
//
// A bag that grows has the open ring's counters, calls and waiting, and its cells lie in a list of segments. Each is
// a ring, so only a backlog adds another. The first has 128 bytes of cells, or one item, and each later one twice as
// many, up to 16 KiB, or 1 KiB in a compact bag, or the spec's block.
//
// The extent is the first position that has no cell yet. An Insert that finds the tail there moves it on: further
// round the last segment, or else into a new one. That is a link, and a bit of the extent holds off other Inserts
// meanwhile. A Take that finds the head at the start of the next segment crosses into it. Neither step moves an item
// or a counter, so calls take effect just where they do on the open ring.
//
// A link takes its segment from one place, the spare. If that is empty, the Insert first allocates one and puts it
// there, while nobody waits for it. Once segments have stopped growing, a crossing makes the old one the spare. That
// needs no hazards, since no position comes back. A Take that stalled after moving the head leaves its stamp on the
// cell, and the cell's next Insert waits for that as in any lap.
//
// # The index ring
//
// The open ring waits because an Insert joins the order before it has written its item. Here an Insert first claims a
// free cell and writes it, and then puts the cell's number into the next word of a ring. A Take empties the oldest
// word, reads the item and frees the cell. A call that fails takes effect at the read of a word that shows the bag to
// be full or empty. Each handle remembers its position, and catches up in logarithmic time. Each word counts its laps, which
// last for at least 2^52 items.
//
// # The ring
//
// With one handle on each side nobody competes for an item. Each side remembers how far the other had come, and reads
// its counter again only on getting there; a compact ring reads it every time. A batch is a copy and one write of its
// counter. One that comes up short looks again after that write, and goes on if the other side has moved.
package rings
