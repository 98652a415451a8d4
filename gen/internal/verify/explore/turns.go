package explore

import "github.com/baggen-go/baggen/gen/internal/verify/vm"

// finished is how many of its operations each thread has finished. A drain never counts.
type finished [vm.MaxThreads]int16

// current is the operation that a thread is in, or else its next one.
func (s *Scenario) current(done finished, thread int) (id int, found bool) {
	if ops := s.Threads[thread].Ops; int(done[thread]) < len(ops) {
		return ops[done[thread]], true
	}
	return 0, false
}

func (s *Scenario) after(done finished, thread int, outcome vm.Outcome) finished {
	if outcome.Returned && !s.isDraining(done, thread) {
		done[thread]++
	}
	return done
}

// hasTurn reports that no other thread has an operation of an earlier turn left. Holding a thread back
// only leaves schedules out, and orders nothing for the search for races.
func (s *Scenario) hasTurn(done finished, thread int) bool {
	mine, found := s.current(done, thread)
	if !found {
		return true
	}
	for other := range s.Threads {
		if theirs, busy := s.current(done, other); busy && s.Ops[theirs].Turn < s.Ops[mine].Turn {
			return false
		}
	}
	return true
}
