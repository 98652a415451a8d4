package verify

import "slices"

// A loop is a sorted set of states that can all reach each other, by at least one step.
type loop []int32

// first is the state that is nearest to the start.
func (l loop) first() int32 { return l[0] }

// keeps narrows a choice of steps to those that end in the loop.
func (l loop) keeps(follows func(edge) bool) func(edge) bool {
	return func(e edge) bool {
		_, inside := slices.BinarySearch(l, e.to)
		return inside && follows(e)
	}
}

func (g *graph) everyState() []int32 {
	states := make([]int32, g.states.len())
	for i := range states {
		states[i] = int32(i)
	}
	return states
}

// loops finds the largest loops among some sorted states, by Tarjan's search for strongly connected
// components. It keeps a stack of its own, since a path can be millions of steps long.
func (g *graph) loops(states []int32, follows func(edge) bool) (loops []loop) {
	type call struct {
		place, lowest int32 // in states; the lowest rank that it reaches
		cyclic        bool
		rest          []edge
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
		calls = append(calls, call{place: place, lowest: ranks[place], rest: g.from(states[place])})
	}
	leave := func(done call) {
		calls = calls[:len(calls)-1]
		rank := ranks[done.place]
		if done.lowest < rank {
			caller := &calls[len(calls)-1]
			caller.lowest, caller.cyclic = min(caller.lowest, done.lowest), true
			return
		}
		var l loop
		for _, place := range unsettled[rank-1:] {
			if ranks[place] = settled; done.cyclic {
				l = append(l, states[place])
			}
		}
		if unsettled = unsettled[:rank-1]; done.cyclic {
			slices.Sort(l)
			loops = append(loops, l)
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
			switch place, among := slices.BinarySearch(states, e.to); {
			case !among || !follows(e) || ranks[place] == settled:
			case ranks[place] == unseen:
				enter(int32(place))
			default:
				top.lowest, top.cyclic = min(top.lowest, ranks[place]), true
			}
		}
	}
	return loops
}
