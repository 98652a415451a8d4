package objects

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
)

// A Flag is a one-bit register. It is a plain uint32, so that whoever has an array of flags to
// itself can reset them all at once.
type Flag Expr

func atomicCall(function string, args ...Expr) Expr {
	return Std("sync/atomic", function).Call(args...)
}

func (f Flag) address() Expr { return Expr(f).Addr() }

func (f Flag) IsSet() Expr   { return atomicCall("LoadUint32", f.address()).IsNot(Zero) }
func (f Flag) IsClear() Expr { return atomicCall("LoadUint32", f.address()).Is(Zero) }
func (f Flag) Raise() Expr   { return atomicCall("StoreUint32", f.address(), One) }
func (f Flag) Reset() Expr   { return atomicCall("StoreUint32", f.address(), Zero) }

// ResetInVain is a Reset that tells whether the flag was clear already.
func (f Flag) ResetInVain() Expr { return atomicCall("SwapUint32", f.address(), Zero).Is(Zero) }

// A TestAndSet is a readable, resettable test&set object.
type TestAndSet struct {
	Flag
	primitive plan.Primitive
}

// WasFirst is t&s() = 0, for a caller that has just read the flag as clear.
func (t TestAndSet) WasFirst() Expr { return primitives[t.primitive](t.address()) }

// Wins is t&s() = 0. The read in front keeps losers from writing the line, and keeps polling from
// wrapping a fetch-add flag round to 0.
func (t TestAndSet) Wins() Expr { return t.IsClear().And(t.WasFirst()) }

// IfWins is If(t.Wins(), …) for a fast path.
func (t TestAndSet) IfWins(body ...Stmt) Stmt { return If(t.IsClear(), IfAlso(t.WasFirst(), body...)) }

// Loses is the opposite of Wins.
func (t TestAndSet) Loses() Expr { return t.IsSet().Or(Not(t.WasFirst())) }

// primitives says how each primitive sets the flag at an address and learns that it was first.
var primitives = map[plan.Primitive]func(address Expr) Expr{
	plan.TestAndSet: func(address Expr) Expr { return atomicCall("SwapUint32", address, One).Is(Zero) },
	plan.FetchAdd:   func(address Expr) Expr { return atomicCall("AddUint32", address, One).Is(One) },
	plan.CAS:        func(address Expr) Expr { return atomicCall("CompareAndSwapUint32", address, Zero, One) },
}

// NewTestAndSet is the object at a place.
func NewTestAndSet(p plan.Primitive, at Expr) TestAndSet { return TestAndSet{Flag(at), p} }
