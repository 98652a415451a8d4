package core

import . "github.com/baggen-go/baggen/templates/internal/code"

// A PoolCore is one algorithm's part of a pool. Its bodies have the pool in B, and Put has the
// object's number in Index.
type PoolCore struct {
	Traits

	Consts           []Const
	Types            Steps
	Shared           []Group
	Slot             Group // lies beside each object
	Construct        Steps // sets up a run-time capacity
	Get, Put, Length Steps
	HasObject        Expr // whether a Get could succeed; it may err towards yes
	// Count is a hint of how many could, which may stop at enough. A compact pool needs none.
	Count   func(enough Expr) Expr
	Inline  bool // Get is short enough to copy into its callers
	Helpers Steps
	Probe   Probe
	Cost    string // of a call, for the reader
}

// What a pool's core and its shell share.
var (
	Index        = Name("i")
	Slots        = B.Dot("slots")
	ReturnAllOut = Return(Nil, False)
)

// Lend ends a Get that has won an object.
func Lend(index Expr) Stmt { return Return(Slots.At(index).Dot("object").Addr(), True) }

// RefusePut panics.
func (s Subject) RefusePut(what string) Stmt { return Panic(s.Name + ": Put of " + what) }

// RefuseSecondPut panics.
func (s Subject) RefuseSecondPut() Stmt { return s.RefusePut("an object that is not out") }
