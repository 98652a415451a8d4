package check

import (
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/internal/plan"
)

// Linearizable says that every history has a legal order.
var Linearizable = &Property{
	standing: alwaysPromised,
	search:   func(a *analysis) answer { return a.refuteByHistory(a.linearization()) },
}

// A linearization is the outcome of pitting a linearizer against the scheduler.
type linearization struct {
	lost      *histories   // nil if the linearizer wins
	illegal   explore.Path // a shortest execution that has no legal order; nil if there is none
	overspent bool
}

func (a *analysis) linearize(order plan.Order) linearization {
	gm, linearizerWins := playGame(newLinearizer(a.Graph, a.Model(order)), a.budget)
	if linearizerWins {
		return linearization{overspent: gm.overspent}
	}
	gm.overspent = false // a loss is final
	h := newHistories(gm)
	illegal := h.illegal(h.start())
	return linearization{lost: h, illegal: illegal, overspent: gm.overspent}
}

func (a *analysis) refuteByHistory(l linearization) answer {
	if l.illegal == nil {
		return answer{overspent: l.overspent}
	}
	found := refutedBy(Counterexample{Trace: a.Replay(l.illegal)})
	found.overspent = l.overspent
	return found
}
