// Package atomic stands in for sync/atomic in a generated bag, and may stall before each operation.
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

func LoadUint32(at *uint32) uint32           { stall(); return atomic.LoadUint32(at) }
func StoreUint32(at *uint32, x uint32)       { stall(); atomic.StoreUint32(at, x) }
func SwapUint32(at *uint32, x uint32) uint32 { stall(); return atomic.SwapUint32(at, x) }
func AddUint32(at *uint32, x uint32) uint32  { stall(); return atomic.AddUint32(at, x) }

func CompareAndSwapUint32(at *uint32, old, x uint32) bool {
	stall()
	return atomic.CompareAndSwapUint32(at, old, x)
}

func LoadUint64(at *uint64) uint64           { stall(); return atomic.LoadUint64(at) }
func StoreUint64(at *uint64, x uint64)       { stall(); atomic.StoreUint64(at, x) }
func SwapUint64(at *uint64, x uint64) uint64 { stall(); return atomic.SwapUint64(at, x) }

func CompareAndSwapUint64(at *uint64, old, x uint64) bool {
	stall()
	return atomic.CompareAndSwapUint64(at, old, x)
}

// The types that generated code uses, with the methods that it calls.
type (
	Bool           struct{ v atomic.Bool }
	Int32          struct{ v atomic.Int32 }
	Uint32         struct{ v atomic.Uint32 }
	Uint64         struct{ v atomic.Uint64 }
	Pointer[T any] struct{ v atomic.Pointer[T] }
)

func (a *Bool) Load() bool   { stall(); return a.v.Load() }
func (a *Bool) Store(x bool) { stall(); a.v.Store(x) }

func (a *Int32) Load() int32       { stall(); return a.v.Load() }
func (a *Int32) Store(x int32)     { stall(); a.v.Store(x) }
func (a *Int32) Add(x int32) int32 { stall(); return a.v.Add(x) }

func (a *Uint32) Load() uint32   { stall(); return a.v.Load() }
func (a *Uint32) Store(x uint32) { stall(); a.v.Store(x) }

func (a *Uint64) Load() uint64                      { stall(); return a.v.Load() }
func (a *Uint64) Store(x uint64)                    { stall(); a.v.Store(x) }
func (a *Uint64) Add(x uint64) uint64               { stall(); return a.v.Add(x) }
func (a *Uint64) CompareAndSwap(old, x uint64) bool { stall(); return a.v.CompareAndSwap(old, x) }

func (a *Pointer[T]) Load() *T                      { stall(); return a.v.Load() }
func (a *Pointer[T]) Store(x *T)                    { stall(); a.v.Store(x) }
func (a *Pointer[T]) Swap(x *T) *T                  { stall(); return a.v.Swap(x) }
func (a *Pointer[T]) CompareAndSwap(old, x *T) bool { stall(); return a.v.CompareAndSwap(old, x) }
