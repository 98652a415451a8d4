package catalog

import (
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/internal/plan"
)

// A scenario is written as Full(bag).Add(Producer, InsertWait).Add(Consumer, Take.Times(2)).
type (
	Scenario = explore.Scenario
	Ops      = explore.Ops
)

// The roles.
const (
	Producer = explore.Producer
	Consumer = explore.Consumer
	Courier  = explore.Courier
	Evictor  = explore.Evictor
	Borrower = explore.Borrower
	Observer = explore.Observer
)

// The calls that move one item.
var (
	Insert      = Ops{{Call: model.Insert, Count: 1}}
	InsertWait  = Ops{{Call: model.InsertWait, Count: 1}}
	InsertEvict = Ops{{Call: model.InsertEvict, Count: 1}}
	Visit       = Ops{{Call: model.Visit, Count: 1}}
	Take        = Ops{{Call: model.Take, Count: 1}}
	TakeWait    = Ops{{Call: model.TakeWait, Count: 1}}
)

// The calls that have no count.
var (
	Get          = Ops{{Call: model.Get}}
	GetWait      = Ops{{Call: model.GetWait}}
	ClosePool    = Ops{{Call: model.ClosePool}}
	Put          = Ops{{Call: model.Put}}
	Peek         = Ops{{Call: model.Peek}}
	Len          = Ops{{Call: model.Len}}
	LenAtRest    = Ops{{Call: model.LenAtRest}}
	Cap          = Ops{{Call: model.Cap}}
	Release      = Ops{{Call: model.Release}}
	Reclaim      = Ops{{Call: model.Reclaim}}
	StaleRelease = Ops{{Call: model.StaleRelease}}
	ClaimAnother = Ops{{Call: model.ClaimAnother}}
	CloseBag     = Ops{{Call: model.CloseBag}}
	CloseHandle  = Ops{{Call: model.CloseHandle}}
	Closed       = Ops{{Call: model.Closed}}
	Room         = Ops{{Call: model.Room}}
	SelectRoom   = Ops{{Call: model.Room}, {Call: model.Select}}
)

// InsertMany inserts a batch.
func InsertMany(items int) Ops { return Ops{{Call: model.InsertMany, Count: items}} }

// TakeMany takes a batch.
func TakeMany(items int) Ops { return Ops{{Call: model.TakeMany, Count: items}} }

// How long a TakeBatch lingers.
const (
	NoLinger = model.NoLinger
	Briefly  = model.Briefly
	ForEver  = model.ForEver
)

// TakeBatch waits for one item, and lingers for the rest.
func TakeBatch(items int, linger model.Linger) Ops {
	return Ops{{Call: model.TakeBatch, Count: items, Linger: linger}}
}

// All iterates until it has so many items.
func All(items int) Ops { return Ops{{Call: model.All, Count: items}} }

// Ready asks for a channel, and abandons it.
func Ready(items int) Ops { return Ops{{Call: model.Ready, Count: items}} }

// SelectReady asks for a channel, and looks at it once.
func SelectReady(items int) Ops { return append(Ready(items), model.Op{Call: model.Select}) }

// Cancel ends a context that a wait was given with Until.
func Cancel(context int) Ops { return Ops{{Call: model.Cancel, Context: context}} }

// producerClose is a producer's last call.
func producerClose(bag Bag) Ops {
	if bag.Producers == plan.Any {
		return CloseBag
	}
	return CloseHandle
}

// Fresh begins a scenario on a bag or a pool that has just been made.
func Fresh() *Scenario { return new(Scenario) }

// Stocked begins one whose bag already holds so many items.
func Stocked(items int) *Scenario { return explore.Stocked(items) }

// Full begins one whose bag has no room.
func Full(bag Bag) *Scenario { return Stocked(bag.Capacity) }

// onOldestGo begins one in which a wait asks its context for Done, and not for Err.
func onOldestGo() *Scenario { return &Scenario{Go: "go1.21"} }

// exhausted begins one whose pool has every object out.
func exhausted() *Scenario { return &Scenario{AllOut: true} }

// withRival adds a second consumer if the bag has one.
func withRival(bag Bag, s *Scenario, ops ...Ops) *Scenario {
	if threadsOn(bag.Consumers) > 1 {
		s.Add(Consumer, ops...)
	}
	return s
}
