package verify

import (
	"cmp"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// cycle looks for a reachable cycle of the steps that it follows. Each thread's count of finished
// operations is part of a state, so no operation completes on a cycle. A thread that waits for a lock
// is a cycle of one step.
func (g *graph) cycle(follows func(edge) bool) (prefix, cycle path, found bool) {
	loops := g.loops(g.everyState(), follows)
	if len(loops) == 0 {
		return nil, nil, false
	}
	nearest := slices.MinFunc(loops, func(a, b loop) int { return cmp.Compare(a.first(), b.first()) })
	state, inside := nearest.first(), nearest.keeps(follows)
	for _, e := range g.from(state) {
		if inside(e) {
			if round := append(path{{state, e}}, g.pathAlong(inside, e.to, state)...); cycle == nil || len(round) < len(cycle) {
				cycle = round
			}
		}
	}
	return g.pathBetween(0, state), cycle, true
}

// fairCycle looks for a reachable cycle on which every thread that can ever move does. So a thread
// that waits for a lock gets it in the end, if it keeps coming free, as with a sync.Mutex.
func (g *graph) fairCycle() (prefix, cycle path, found bool) {
	for loops := g.loops(g.everyState(), g.runs); len(loops) > 0; loops = loops[1:] {
		l := loops[0]
		inside := l.keeps(g.runs)
		var turns [vm.MaxThreads]*move // a step of each thread that stays in the loop
		for _, state := range l {
			for _, e := range g.from(state) {
				if thread := g.step(e).thread; turns[thread] == nil && inside(e) {
					turns[thread] = &move{state, e}
				}
			}
		}
		starved := func(e edge) bool { return !g.step(e).Blocked && turns[g.step(e).thread] == nil }
		fair := slices.DeleteFunc(slices.Clone(l), func(state int32) bool { return slices.ContainsFunc(g.from(state), starved) })
		if len(fair) < len(l) {
			loops = append(loops, g.loops(fair, g.runs)...)
			continue
		}
		at := l.first()
		for _, turn := range turns {
			if turn != nil {
				cycle, at = append(append(cycle, g.pathAlong(inside, at, turn.from)...), *turn), turn.to
			}
		}
		return g.pathBetween(0, l.first()), append(cycle, g.pathAlong(inside, at, l.first())...), true
	}
	return nil, nil, false
}

// deadlock looks for a state in which threads are parked or wait for a lock, and none can move.
func (g *graph) deadlock() (state int32, found bool) {
	for state := range int32(len(g.ends)) {
		if !slices.ContainsFunc(g.from(state), func(e edge) bool { return !g.step(e).Blocked }) {
			if g.machine.Load(g.states.at(state)); g.unfinished() > 0 {
				return state, true
			}
		}
	}
	return 0, false
}

func (g *graph) step(e edge) *label { return &g.labels.values[e.label] }

// moves accepts a step that does not panic, and runs one that is not blocked either.
func (g *graph) moves(e edge) bool { return g.step(e).Panic == "" }
func (g *graph) runs(e edge) bool  { return g.moves(e) && !g.step(e).Blocked }
