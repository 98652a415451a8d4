// Package atomic stands in for sync/atomic in a generated bag, and runs a hook before each operation.
package atomic

import (
	"sync/atomic"
	"unsafe"
)

// Before hears of each access. By default it may stall.
var Before = func(unsafe.Pointer, bool) { stall() }

func read[T any](at *T) *T { Before(unsafe.Pointer(at), false); return at }

// Written tells the hook of a write, which may be a plain one.
func Written[T any](at *T) *T { Before(unsafe.Pointer(at), true); return at }

func LoadUint32(at *uint32) uint32           { return atomic.LoadUint32(read(at)) }
func StoreUint32(at *uint32, x uint32)       { atomic.StoreUint32(Written(at), x) }
func SwapUint32(at *uint32, x uint32) uint32 { return atomic.SwapUint32(Written(at), x) }
func AddUint32(at *uint32, x uint32) uint32  { return atomic.AddUint32(Written(at), x) }

func CompareAndSwapUint32(at *uint32, old, x uint32) bool {
	return atomic.CompareAndSwapUint32(Written(at), old, x)
}

func LoadUint64(at *uint64) uint64           { return atomic.LoadUint64(read(at)) }
func StoreUint64(at *uint64, x uint64)       { atomic.StoreUint64(Written(at), x) }
func SwapUint64(at *uint64, x uint64) uint64 { return atomic.SwapUint64(Written(at), x) }

func CompareAndSwapUint64(at *uint64, old, x uint64) bool {
	return atomic.CompareAndSwapUint64(Written(at), old, x)
}

// The types that generated code uses, with the methods that it calls.
type (
	Bool           struct{ v atomic.Bool }
	Int32          struct{ v atomic.Int32 }
	Uint32         struct{ v atomic.Uint32 }
	Uint64         struct{ v atomic.Uint64 }
	Pointer[T any] struct{ v atomic.Pointer[T] }
)

func (a *Bool) Load() bool   { return read(a).v.Load() }
func (a *Bool) Store(x bool) { Written(a).v.Store(x) }

func (a *Int32) Load() int32       { return read(a).v.Load() }
func (a *Int32) Store(x int32)     { Written(a).v.Store(x) }
func (a *Int32) Add(x int32) int32 { return Written(a).v.Add(x) }

func (a *Uint32) Load() uint32         { return read(a).v.Load() }
func (a *Uint32) Store(x uint32)       { Written(a).v.Store(x) }
func (a *Uint32) Swap(x uint32) uint32 { return Written(a).v.Swap(x) }

func (a *Uint64) Load() uint64                      { return read(a).v.Load() }
func (a *Uint64) Store(x uint64)                    { Written(a).v.Store(x) }
func (a *Uint64) Add(x uint64) uint64               { return Written(a).v.Add(x) }
func (a *Uint64) CompareAndSwap(old, x uint64) bool { return Written(a).v.CompareAndSwap(old, x) }

func (a *Pointer[T]) Load() *T                      { return read(a).v.Load() }
func (a *Pointer[T]) Store(x *T)                    { Written(a).v.Store(x) }
func (a *Pointer[T]) Swap(x *T) *T                  { return Written(a).v.Swap(x) }
func (a *Pointer[T]) CompareAndSwap(old, x *T) bool { return Written(a).v.CompareAndSwap(old, x) }
