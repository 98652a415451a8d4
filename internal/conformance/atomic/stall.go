package atomic

import (
	"math/bits"
	"runtime"
	"sync/atomic"
)

var draws atomic.Uint64

// Seed starts the sequence of stalls again. Which goroutine gets each is still up to the scheduler.
func Seed(seed uint64) { draws.Store(seed << 32) }

// Stalls reports how many operations could have stalled since Seed.
func Stalls() int { return int(uint32(draws.Load())) }

// stall is seldom, and each doubling of its length half as likely. The longest let others go round a bag.
func stall() {
	x := draws.Add(1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>31) * 0xbf58476d1ce4e5b9
	if rarity := min(bits.LeadingZeros64(x), 18) - 5; rarity >= 0 {
		for range 1 << rarity {
			runtime.Gosched()
		}
	}
}
