package check

import (
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
)

// A component is a largest sorted set of states that can all reach each other, by at least one step.
type component []int32

// first is the state that is nearest to the start.
func (c component) first() int32 { return c[0] }

// keeps narrows a choice of steps to those that end in the component.
func (c component) keeps(follows func(explore.Edge) bool) func(explore.Edge) bool {
	return func(e explore.Edge) bool {
		_, inside := slices.BinarySearch(c, e.To)
		return inside && follows(e)
	}
}

func (a *analysis) everyState() []int32 {
	states := make([]int32, a.Len())
	for i := range states {
		states[i] = int32(i)
	}
	return states
}

// components finds those among some sorted states, by Tarjan's search. It keeps a stack of its own, since a
// path can be millions of steps long.
func (a *analysis) components(states []int32, follows func(explore.Edge) bool) (components []component) {
	type call struct {
		place, lowest int32 // in states; the lowest rank that it reaches
		cyclic        bool
		rest          []explore.Edge
	}
	const unseen, settled = 0, -1
	var (
		ranks     = make([]int32, len(states)) // its position in unsettled, from 1
		unsettled []int32
		calls     []call
	)
	enter := func(place int32) {
		unsettled = append(unsettled, place)
		ranks[place] = int32(len(unsettled))
		calls = append(calls, call{place: place, lowest: ranks[place], rest: a.From(states[place])})
	}
	leave := func(done call) {
		calls = calls[:len(calls)-1]
		rank := ranks[done.place]
		if done.lowest < rank {
			caller := &calls[len(calls)-1]
			caller.lowest, caller.cyclic = min(caller.lowest, done.lowest), true
			return
		}
		var c component
		for _, place := range unsettled[rank-1:] {
			ranks[place] = settled
			if done.cyclic {
				c = append(c, states[place])
			}
		}
		unsettled = unsettled[:rank-1]
		if done.cyclic {
			slices.Sort(c)
			components = append(components, c)
		}
	}
	for root := range int32(len(states)) {
		if ranks[root] == unseen {
			enter(root)
		}
		for len(calls) > 0 {
			top := &calls[len(calls)-1]
			if len(top.rest) == 0 {
				leave(*top)
				continue
			}
			e := top.rest[0]
			top.rest = top.rest[1:]
			switch place, among := slices.BinarySearch(states, e.To); {
			case !among || !follows(e) || ranks[place] == settled:
			case ranks[place] == unseen:
				enter(int32(place))
			default:
				top.lowest, top.cyclic = min(top.lowest, ranks[place]), true
			}
		}
	}
	return components
}
