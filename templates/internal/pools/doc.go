// Package pools writes the two algorithms of a pool.
//
// # Home slots
//
// Each object has a test&set flag, which Get wins and Put resets. Objects come into use in order. A Get takes the
// next only after a scan of all that are in use, during which no Put finished. It learns that from a watch, as lanes
// does. If every object is in use it then fails, and so does each Get until the next Put.
//
// The first 32 objects are homes, whose flags lie on cache lines of their own. A Get starts at one of those in use,
// which it picks by the address of its stack. One that loses a race for its home brings another into use. So
// goroutines on different cores soon stop touching the same line.
//
// If that home and its neighbour are out, Get takes the lowest free object of the rest, the reserve. A bit for each 8
// objects, and another for each section of 64 to 512, says which parts had nothing to give. These are hints: a wrong
// one costs time, but never hides an object. Each section has a watch too, so a scan reads only those that a Put has
// touched.
//
// # The free list
//
// With cas, the available objects form a list. A stalled Get must not mistake an object that left and came back for
// one that stayed, so the head has a tag that counts pushes. The tag has the bits that the index leaves: 53 at
// capacity 1,024, and 39 at the largest or with a run-time capacity.
//
// Close claims every object for good, as a Get would, and destroys those that are marked as having been lent. So it
// needs no step of its own in either algorithm.
package pools
