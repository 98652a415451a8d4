package check

import (
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/internal/plan"
)

// InsertNeverWaits is for an algorithm in which only a Take may wait. It says that there is no cycle of
// steps by Insert and InsertMany alone.
var InsertNeverWaits = &Property{
	standing: func(run explore.Run) Standing {
		g := run.Program.Bag.Guarantees
		return appliesIf(!g.IsLockFree() && g.Insert >= plan.LockFree)
	},
	search: func(a *analysis) answer {
		if a.waitCycle() == nil {
			return answer{}
		}
		isOtherCall := func(o model.Op) bool { return !o.Is(model.Insert, model.InsertMany) }
		inserts := func(e explore.Edge) bool {
			return a.moves(e) && !a.Scenario.ThreadHas(a.LabelOf(e).Thread, isOtherCall)
		}
		if cycle := a.findCycle(inserts); cycle != nil {
			return a.refuteByCycle(cycle)
		}
		return answer{}
	},
}
