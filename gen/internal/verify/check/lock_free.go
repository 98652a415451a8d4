package check

import "github.com/baggen-go/baggen/gen/internal/verify/explore"

// LockFree says that there is no cycle in which threads take steps and no call completes, and no deadlock.
var LockFree = &Property{
	standing: func(run explore.Run) Standing { return promisedIf(run.Program.Bag.Guarantees.IsLockFree()) },
	search: func(a *analysis) answer {
		cycle := a.waitCycle()
		switch {
		case !a.Program.Bag.Guarantees.IsLockFree():
			_, deadlocks := a.findDeadlock()
			return answer{refuted: cycle != nil || deadlocks}
		case cycle != nil:
			return a.refuteByCycle(cycle)
		}
		return a.refuteByDeadlock()
	},
}
