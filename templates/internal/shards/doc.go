// Package shards writes the bag that owes no order, and so can keep each core to its own memory.
//
// The capacity is split into shards, two for each of GOMAXPROCS at the first call, of at least 32 items each and at
// most 256 in all. A shard is a ring with a lock bit. A call starts at its home, which it finds from the address of
// its stack. If that is full or locked, it moves its home. If it is empty, it steals the oldest item of another
// shard, and brings the rest of the older half home. A call waits for a locked shard only if no other will do.
//
// "Empty" needs a watch, as in lanes. A search leaves a token there, sees every shard unlocked and empty, and then
// confirms the token. Until the next Insert erases it, a Take fails after one read. A steal that moves items erases
// it too, or the search could pass the thief's home just before they arrive. A second watch does the same for "full".
//
//	Insert, Take   take effect on erasing their watch, or reading no token there, under a shard's lock
//	full, empty    on reading a confirmed token
//	Close          on setting a bit in the watch that Inserts erase
//
// A Take gets the newest item of its home, which is still in the cache, and keeps a tree of tasks small. So that none
// starves, one Take in 256 is a visit. That gets the oldest item of the next shard, if no Take has been there since
// the last visit, or else of its own.
//
// A Take and an Insert each lock and unlock a shard. That is four locked instructions to sync.Pool's none, which
// stays on its core with the runtime's help.
package shards
