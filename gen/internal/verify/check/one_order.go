package check

import (
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/internal/plan"
)

// OneOrder says that every history has a legal order as one queue that all producers share.
var OneOrder = &Property{
	standing: func(run explore.Run) Standing {
		if orderIsAdvice(run) {
			return Advice
		}
		return appliesIf(requiredOrder(run) == plan.OneOrder)
	},
	search: func(a *analysis) answer {
		switch l := a.linearization(); {
		case l.illegal != nil:
			return answer{refuted: true}
		case !orderIsAdvice(a.Run): // so that search was of a queue already
			return answer{overspent: l.overspent}
		}
		return a.refuteByHistory(a.linearize(plan.OneOrder))
	},
}

// orderIsAdvice lets a user's file for the index ring's spec return its items in any order.
func orderIsAdvice(run explore.Run) bool {
	return run.Program.UserWritten && run.Program.Bag.Algorithm == plan.IndexRing
}

// requiredOrder is the one that linearizability is judged by.
func requiredOrder(run explore.Run) plan.Order {
	if orderIsAdvice(run) {
		return plan.AnyOrder
	}
	return run.Program.Bag.Guarantees.Order
}
