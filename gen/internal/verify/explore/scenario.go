package explore

import (
	"fmt"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
)

// A Role says which handles a thread starts with.
type Role string

// The roles, as a report names them.
const (
	Producer Role = "producer"
	Consumer Role = "consumer"
	Courier  Role = "courier"   // calls on both sides
	Evictor  Role = "evictor"   // of a bag without handles
	Borrower Role = "goroutine" // of a pool
	Observer Role = "observer"  // has no handle
)

var sides = []Role{Producer, Consumer}

// A Thread makes its calls in order, through a handle that was claimed before any thread started, if
// its side has handles.
type Thread struct {
	Role Role
	Name string
	Ops  []int // indexes into the scenario's

	holds []int // a pool's objects that it starts with; it puts the last back first
}

// A Scenario is a few threads that each make a few calls. If it waits, then every wait must be
// able to end, so that a lost wake-up is a deadlock.
type Scenario struct {
	Title  string // stands for the calls of a scenario that is too long to list
	Stock  int    // items that the first thread inserts before any starts; Stocked sets it
	IsUsed bool   // an item has passed through the bag before that
	Go     string // what runtime.Version returns, if not a version of today
	AllOut bool   // a pool's objects are all got before any thread starts

	Threads []Thread
	Ops     []model.Op

	owners []int // the thread that inserts each item, from item 1 on
	turn   int   // of the calls that are added next
	drain  drain
}

// Stocked begins a scenario whose bag already holds so many items, which saves the states of filling it.
func Stocked(items int) *Scenario { return &Scenario{Stock: items, owners: make([]int, items)} }

// Ops are operations that a thread makes one after another.
type Ops []model.Op

// Times repeats the operations.
func (ops Ops) Times(n int) Ops { return slices.Repeat(ops, n) }

// Until gives the last operation, which waits, a context that can be cancelled: number 1 or 2.
func (ops Ops) Until(context int) Ops {
	ops = slices.Clone(ops)
	ops[len(ops)-1].Context = context
	return ops
}

// Relieving has the last operation cancel a rival's context if it succeeds.
func (ops Ops) Relieving(context int) Ops {
	ops = slices.Clone(ops)
	ops[len(ops)-1].Relieves = context
	return ops
}

// Add appends a thread.
func (s *Scenario) Add(role Role, ops ...Ops) *Scenario {
	name := fmt.Sprintf("%s %d", role, s.Count(role)+1)
	s.Threads = append(s.Threads, Thread{Role: role, Name: name})
	return s.Beside(len(s.Threads)-1, ops...)
}

// Holding gives the last thread some objects of a pool that has all out. They are numbered in the order
// of their Gets.
func (s *Scenario) Holding(objects ...int) *Scenario {
	s.Threads[len(s.Threads)-1].holds = objects
	return s
}

// Then gives a thread more calls, which start when all the calls so far have returned.
func (s *Scenario) Then(thread int, ops ...Ops) *Scenario {
	s.turn++
	return s.Beside(thread, ops...)
}

// Beside gives a thread more calls, which race with the others since the last Then.
func (s *Scenario) Beside(thread int, ops ...Ops) *Scenario {
	for _, o := range slices.Concat(ops...) {
		if o.Inserts() {
			o.First = byte(len(s.owners) + 1)
			s.owners = append(s.owners, slices.Repeat([]int{thread}, o.Count)...)
		}
		if o.Is(model.LenAtRest) {
			s.turn++
		}
		o.Turn = s.turn
		s.Threads[thread].Ops = append(s.Threads[thread].Ops, len(s.Ops))
		s.Ops = append(s.Ops, o)
	}
	return s
}

// Count is how many threads have a role.
func (s *Scenario) Count(role Role) (threads int) {
	for _, t := range s.Threads {
		if t.Role == role {
			threads++
		}
	}
	return threads
}

// Has reports whether some thread makes a call.
func (s *Scenario) Has(call model.Call) bool {
	return slices.ContainsFunc(s.Ops, func(o model.Op) bool { return o.Is(call) })
}

// Waits reports whether some thread may park.
func (s *Scenario) Waits() bool { return slices.ContainsFunc(s.Ops, model.Op.Waits) }

// ThreadHas reports whether one of a thread's operations matches.
func (s *Scenario) ThreadHas(thread int, matches func(model.Op) bool) bool {
	return slices.ContainsFunc(s.Threads[thread].Ops, func(id int) bool { return matches(s.Ops[id]) })
}
