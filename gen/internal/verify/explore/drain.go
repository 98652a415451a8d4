package explore

import (
	"math"
	"slices"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A drain is the last operation of a scenario: Takes or Gets until one fails. A lost item shows as a
// failure that comes too soon.
type drain struct {
	calls      int  // at most; 0 until the scenario is drained
	mayOverrun bool // an array that has no room for these calls is no fault
}

// mostGetsInDrain bounds the states of a -source pool, whose capacity is not shrunk.
const mostGetsInDrain = 65

// drained copies a scenario, and ends the copy with a drain. That falls to a thread that takes already, if
// there is one, so the program needs no handle to spare.
func (s *Scenario) drained(p Program) *Scenario {
	c := *s
	c.Threads, c.Ops = slices.Clone(s.Threads), slices.Clip(s.Ops)
	canTake := func(t Thread) bool { return t.Role == Consumer || t.Role == Courier || t.Role == Borrower }
	taker := slices.IndexFunc(c.Threads, canTake)
	if taker < 0 {
		taker = len(c.Threads)
		c.Add(Consumer)
	}
	c.Threads[taker].Ops = slices.Clip(c.Threads[taker].Ops)

	last, calls := model.Op{Call: model.Take, Count: 1}, len(c.owners)+1
	if p.Bag.IsPool() {
		last, calls = model.Op{Call: model.Get}, min(p.Bag.Capacity+1, mostGetsInDrain)
	}
	c.turn = math.MaxInt
	c.drain = drain{calls: calls, mayOverrun: p.UserWritten}
	return c.Beside(taker, Ops{last})
}

func (s *Scenario) isDrain(id int) bool { return s.drain.calls > 0 && id == len(s.Ops)-1 }

func (s *Scenario) isDraining(done finished, thread int) bool {
	id, found := s.current(done, thread)
	return found && s.isDrain(id)
}

func (d drain) overran(outcome vm.Outcome) bool {
	return d.mayOverrun && strings.Contains(outcome.Panic, "panic: index out of range")
}
