package check

import (
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A Counterexample is a trace from the start that refutes a property. At most one of the fields after
// Trace is set. If none is, the trace's last step is the fault.
type Counterexample struct {
	Property *Property
	explore.Run
	Trace explore.Trace

	Race        []vm.Access   // two that are both next, and conflict
	Cycle       explore.Trace // steps that can then repeat for ever
	Deadlock    bool          // no thread can then move
	Refutations []Refutation  // one for whatever a linearizer may have decided by then
}

// rank puts first the faults that tend to cause others.
func (c Counterexample) rank() int {
	switch {
	case c.Race != nil:
		return 0
	case c.Cycle != nil:
		return 1
	}
	return 2
}

// A Refutation is a continuation that has no legal order after any of some commitments.
type Refutation struct {
	Commitments []Commitment
	Trace       explore.Trace
	Refutations []Refutation // if the linearizer has a choice again after that trace
}

// A Commitment is what a linearizer has decided so far: the bag's contents, and for each pending
// operation whether it has taken effect, and with what result.
type Commitment struct {
	State   model.State
	Threads [vm.MaxThreads]PendingOp
}

// A PendingOp is the operation that a thread is in.
type PendingOp struct {
	Op     int    // an index into the scenario's
	Result string // so far

	active, decided bool
}
