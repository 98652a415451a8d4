// Package model lists the calls that a scenario can make, and says what a correct bag or pool may answer.
//
// A new call is a constant in op.go and a case in Model.Effects. Package explore then needs the Go that makes it.
package model

import (
	"fmt"
	"slices"
)

// A Call is what an operation does. Its value is its name in a report.
type Call string

// The calls that move items.
const (
	Insert      Call = "Insert"
	InsertMany  Call = "InsertMany"
	InsertWait  Call = "InsertWait"
	InsertEvict Call = "InsertEvict"
	Take        Call = "Take"
	TakeMany    Call = "TakeMany"
	TakeWait    Call = "TakeWait"
	TakeBatch   Call = "TakeBatch"
	All         Call = "All" // until it has so many items
)

// The calls of a pool.
const (
	Get     Call = "Get"
	GetWait Call = "GetWait"
	Put     Call = "Put" // of the thread's newest object, if it has any

	ClosePool Call = "the pool's Close"
)

// The calls that only look.
const (
	Peek      Call = "Peek"
	Len       Call = "Len"
	LenAtRest Call = "Len at rest"
	Cap       Call = "Cap"
)

// The calls on handles.
const (
	Release      Call = "Release"
	Reclaim      Call = "Release and claim"
	StaleRelease Call = "Release, claim and a stale Release"
	// ClaimAnother is for a scenario whose threads started with every handle of that side.
	// An observer claims a producer.
	ClaimAnother Call = "claim another"
	Visit        Call = "claim, Insert and Release" // by a thread that has no handle
)

// The calls that close, select and cancel.
const (
	CloseBag    Call = "the bag's Close"
	CloseHandle Call = "Close"
	Closed      Call = "Closed"
	Ready       Call = "Ready"
	Room        Call = "Room"
	Select      Call = "select" // with a default case, on the channel that the call before returned
	Cancel      Call = "cancel"
)

// A Linger is how long a TakeBatch waits for the rest of its items. Its value is its name in a report.
type Linger string

// The lingers.
const (
	NoLinger Linger = "no linger"
	Briefly  Linger = "briefly"  // the timer may expire at any moment
	ForEver  Linger = "for ever" // it never does
)

// An Op is one call by a thread.
type Op struct {
	Call  Call
	Count int  // of the items that it inserts, takes or asks for
	First byte // the number of the first that it inserts; a scenario numbers its items from 1

	Linger Linger // of a TakeBatch

	// Context is that of a wait, or the one that a Cancel ends. Number 0 never ends.
	Context int
	// Relieves is a context that a wait cancels if it succeeds, so that a rival can give up.
	Relieves int

	// Turn holds it back until every operation of an earlier turn has returned.
	Turn int
}

// Is reports whether the operation makes one of the calls.
func (o Op) Is(calls ...Call) bool { return slices.Contains(calls, o.Call) }

// Inserts reports whether the operation brings items of its own.
func (o Op) Inserts() bool { return o.Is(Insert, InsertMany, InsertWait, InsertEvict, Visit) }

// Takes reports whether it is a consumer's call for items.
func (o Op) Takes() bool { return o.Is(Take, TakeMany, TakeWait, TakeBatch, All) }

// Waits reports whether it may park.
func (o Op) Waits() bool { return o.Is(InsertWait, TakeWait, TakeBatch, GetWait, ClosePool, All) }

// OnPool reports whether it moves an object of a pool.
func (o Op) OnPool() bool { return o.Is(Get, GetWait, Put) }

func (o Op) String() string {
	switch {
	case o.Is(InsertMany):
		return fmt.Sprintf("%s(%d..%d)", o.Call, o.First, int(o.First)+o.Count-1)
	case o.Is(TakeBatch):
		return fmt.Sprintf("%s(%d, %s)", o.Call, o.Count, o.Linger)
	case o.Is(TakeMany, All, Ready):
		return fmt.Sprintf("%s(%d)", o.Call, o.Count)
	case o.Inserts():
		return fmt.Sprintf("%s(%d)", o.Call, o.First)
	case o.Takes(), o.OnPool(), o.Is(Peek, Len, Closed, Room):
		return string(o.Call) + "()"
	}
	return string(o.Call)
}

// A result has a byte for each time that the call takes effect: one of these, an item, or a length.
// 255 is a value that was never inserted.
const (
	Refused   byte = 0 // full, empty, or no
	Accepted  byte = 1
	Silent    byte = 251 // a channel was not receivable
	Skipped   byte = 252 // a Put had no object
	WasClosed byte = 253
	Cancelled byte = 254
)

// MaxItems is how many items a result can tell apart.
const MaxItems = 250
