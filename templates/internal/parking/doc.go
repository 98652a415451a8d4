// Package parking writes how calls wait.
//
// A waiter stands for a parked call. It sleeps on its bell, a channel with room for one signal. If it has no handle
// and its context cannot end, it sleeps on its gate instead. That is a sync.Cond, which belongs to no synctest
// bubble, so any later call may use the waiter again.
//
// A call puts its waiter where the other side will see it, looks at the bag once more, and sleeps. Every Insert and
// Take ends by looking for a waiter. Either the last look sees the item, or the Insert sees the waiter.
//
// # In a bag that is not lock-free
//
// The waker finishes the parked call, as on a channel (Served):
//
//   - An Insert that finds a consumer parked and the bag empty gives it the item, and touches no cell. Both take
//     effect at its read of a tail that equals the head. That is a hand-off.
//   - If an item lies in a cell and a consumer is parked, the waker runs a Take for it.
//   - If a Take has made room and a producer is parked, it runs an Insert for it. That is a refill.
//
// Each side's waiters lie in a wait queue, whose lock a waker only tries. If that is taken, the waker goes on its
// way, and whoever unlocks the queue looks at the bag again. A call that gives up leaves under the lock, so it is
// either served or has moved nothing. A consumer that finds no other parked, and whose context cannot end, waits in a
// seat inside the bag, which needs no lock. A compact bag has neither that seat nor hand-off.
//
// # In one that is
//
// No waker may hold a lock, so it only wakes the call to try again. Each handle has a seat to wait in (Seats). The
// callers of a pool take turns at one (Turns): a mutex guards their list, but only calls that wait take it. In a
// shortage the first, on leaving, gets objects for those behind it.
package parking
