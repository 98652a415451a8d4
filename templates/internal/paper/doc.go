// Package paper writes the paper's four algorithms, step by step. It departs from the listings in these ways, which
// the paper's proofs do not cover.
//
// In all of them:
//
//   - A flag stands for "not ⊥", since Go cannot read an arbitrary type atomically. The item is read after the
//     test&set is won, and before the hazard is dropped.
//   - A test&set is read before it is tried, so losers do not write its cache line. Without that read, polling would
//     also wrap a fetch-add flag back to 0.
//
// In Figures 3, 4 and 5:
//
//   - Locations count from 0, and "any free location" is the lowest, which keeps the cache warm.
//   - In 3 and 4, a private flag, started, stands for the initial TS[1] = 1, since the zero value must be ready.
//   - In 4 and 5, an ABA-detecting register is a 64-bit counter that writers add to. It does not wrap in practice.
//   - In 5, Allocated is a bitmap that is read and written a word at a time, since it does not fit one register past
//     64 locations. A location stays in it until its item is taken, so no Take misses one.
//
// In Figure 2:
//
//   - Done is a watch, as in lanes, which saves an Insert a locked instruction while nobody finds the bag empty.
//   - The infinite arrays are linked segments. Linking one is the only compare-and-swap, and allocates. So Insert is
//     lock-free, where the paper's is wait-free.
//   - Each consumer keeps a cursor, and a list of the holes behind it: slots claimed but not yet written. That is
//     amortized constant time even with a stalled inserter, where the listing scans from 1.
//   - A Take unlinks segments whose items are all taken, and handles hold positions, not pointers. So an idle handle
//     keeps nothing alive.
package paper
