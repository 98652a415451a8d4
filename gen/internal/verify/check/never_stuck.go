package check

import "github.com/baggen-go/baggen/gen/internal/verify/explore"

// NeverStuck is for an algorithm that is not lock-free. It says that there is no deadlock, and no cycle in
// which every thread that can move does.
var NeverStuck = &Property{
	standing: func(run explore.Run) Standing { return appliesIf(!run.Program.Bag.Guarantees.IsLockFree()) },
	search: func(a *analysis) answer {
		if a.waitCycle() != nil {
			if cycle := a.findFairCycle(); cycle != nil {
				return a.refuteByCycle(cycle)
			}
		}
		return a.refuteByDeadlock()
	},
}
