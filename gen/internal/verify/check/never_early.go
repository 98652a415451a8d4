package check

import (
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
)

// NeverEarly says that Ready(n) fires before n items are there only for closing, or for a wake-up that was on
// its way to an earlier Ready.
var NeverEarly = &Property{
	standing: func(run explore.Run) Standing {
		return appliesIf(run.Scenario.Has(model.Ready) && run.Scenario.Has(model.Select) && run.Program.Bag.Guarantees.ReadyCounts)
	},
	search: func(a *analysis) answer { return a.refuteBySelect(isEarly) },
}

func isEarly(m *monitor, s selection) bool {
	isReady := func(id int) bool { return m.scenario.Ops[id].Is(model.Ready) }
	if !s.received || !isReady(s.asked()) {
		return false
	}
	askedBefore := slices.ContainsFunc(s.earlier[:len(s.earlier)-1], isReady)
	wasOnItsWay := askedBefore && s.overlapped.has(s.asked())
	return m.mostItems(s.facts, everything) < m.wanted(s) && !m.closedBy(s.begun) && !wasOnItsWay
}
