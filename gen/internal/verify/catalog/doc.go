// Package catalog lists the scenarios that a bag plays, and the small sizes at which it plays them.
//
// A scenario for a call goes in that call's file: polling.go, handles.go, batches.go, waiting.go, serving.go,
// closing.go, evicting.go, selecting.go, lingering.go, peeking.go or tours.go. One for an algorithm's own paths goes
// in that algorithm's file. sparse.go has those that a bag plays if it lacks some calls. A new algorithm is such a
// file, and a row in byAlgorithm. calls.go has the words that scenarios are written in.
//
// Two threads play a side that is any, and a run-time capacity is a number from 1 to 3, or up to 5 for a pool. Beyond
// filling, emptying and racing each call against the others:
//
//   - The open ring races hand-off and refill, and uses a waiter again. On it and on lanes, a scenario in which calls
//     park among three or more threads runs without spinning.
//   - Segments race linking, crossing and the reuse of the spare, each beside a stalled call. They leave out the open
//     ring's longest scenarios.
//   - Shards hide an item, room or a steal behind a search. There are two, and each is tried as the home of every
//     call.
//   - Pools try each of two homes for every Get, and reach the reserve, a lost hint and a second section. No object
//     may be destroyed twice, while it is out, or without having been lent.
//   - Ready and Room look at their channel once without waiting. Some schedule puts that look at each moment, so a
//     lost wake-up shows as a channel that is late.
//   - TakeBatch lingers briefly, on a timer that may expire at any moment, or for ever, so that a lost wake-up is a
//     deadlock. A short batch is legal only if the bag was empty and something could have ended the lingering.
//   - Two calls of Len may wait for each other, and are asked only not to be stuck.
//   - Tours take the long paths: the wrap at every offset, and the searches of a handle that has fallen laps behind.
package catalog
