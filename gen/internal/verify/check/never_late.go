package check

import (
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
)

// NeverLate says that a channel from Ready or Room is receivable whenever the calls that have returned make
// its condition true, whatever the pending calls have done.
var NeverLate = &Property{
	standing: func(run explore.Run) Standing { return appliesIf(run.Scenario.Has(model.Select)) },
	search:   func(a *analysis) answer { return a.refuteBySelect(isLate) },
}

func isLate(m *monitor, s selection) bool {
	switch {
	case s.received:
		return false
	case m.isClosed(s.facts):
		return true
	case m.scenario.Ops[s.asked()].Is(model.Ready):
		return m.leastItems(s.facts) >= m.wanted(s)
	}
	return !m.Spec.Bounded() || m.mostItems(s.facts, m.laneOf(s.thread)) < m.Spec.Capacity
}
