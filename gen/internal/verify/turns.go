package verify

import (
	"math"
	"slices"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// places is how many of its operations each thread has finished. A drain never counts as finished.
type places [vm.MaxThreads]int16

// current is the operation that a thread is in, or else its next one.
func (s *scenario) current(at places, thread int) (id int, found bool) {
	if ops := s.threads[thread].ops; int(at[thread]) < len(ops) {
		return ops[at[thread]], true
	}
	return 0, false
}

func (s *scenario) after(at places, thread int, outcome vm.Outcome) places {
	if outcome.Returned && !s.isDraining(at, thread) {
		at[thread]++
	}
	return at
}

// hasTurn reports that no other thread has an operation of an earlier stage left. Holding a thread back
// only leaves schedules out, and orders nothing for the search for races.
func (s *scenario) hasTurn(at places, thread int) bool {
	mine, found := s.current(at, thread)
	for other := range s.threads {
		if theirs, busy := s.current(at, other); found && busy && s.ops[theirs].stage < s.ops[mine].stage {
			return false
		}
	}
	return true
}

// A drain is the last operation of a scenario: Takes or Gets until one fails. A lost item shows as a
// failure that comes too soon.
type drain struct {
	calls      int  // at most; 0 until the scenario is drained
	mayOverrun bool // an array that has no room for these calls is no fault
}

// mostGetsInDrain bounds the states of a -source pool, whose capacity is not shrunk.
const mostGetsInDrain = 65

// drained copies a scenario, and ends the copy with a drain. That falls to a thread that takes already, if
// there is one, so the subject needs no handle to spare.
func (s *scenario) drained(subject subject) *scenario {
	c := *s
	c.threads, c.ops = slices.Clone(s.threads), slices.Clip(s.ops)
	taker := slices.IndexFunc(c.threads, func(t thread) bool { return t.role == consumer || t.role == courier || t.role == borrower })
	if taker < 0 {
		taker = len(c.threads)
		c.add(consumer)
	}
	last, calls := single(take), len(c.owners)+1
	if subject.model.pool {
		last, calls = bare(get), min(subject.model.capacity+1, mostGetsInDrain)
	}
	c.threads[taker].ops = slices.Clip(c.threads[taker].ops)
	c.stage, c.drain = math.MaxInt, drain{calls, subject.fitsOneScenario}
	return c.beside(taker, last)
}

func (s *scenario) isDrain(id int) bool { return s.drain.calls > 0 && id == len(s.ops)-1 }

func (s *scenario) isDraining(at places, thread int) bool {
	id, found := s.current(at, thread)
	return found && s.isDrain(id)
}

func (d drain) excuses(outcome vm.Outcome) bool {
	return d.mayOverrun && strings.Contains(outcome.Panic, "panic: index out of range")
}
