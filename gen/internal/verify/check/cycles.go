package check

import (
	"cmp"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A lasso is a cycle that can be reached. Each thread's count of finished operations is part of a state, so
// no operation completes on it. A thread that waits for a lock is a cycle of one step.
type lasso struct {
	entry int32
	cycle explore.Path
}

func (a *analysis) refuteByCycle(l *lasso) answer {
	return refutedBy(Counterexample{Trace: a.Replay(a.PathTo(l.entry)), Cycle: a.Replay(l.cycle)})
}

// moves accepts a step that does not panic, and runs one that is not blocked either.
func (a *analysis) moves(e explore.Edge) bool { return a.LabelOf(e).Panic == "" }
func (a *analysis) runs(e explore.Edge) bool  { return a.moves(e) && !a.LabelOf(e).Blocked }

// findWaitCycle looks for a cycle that lock-freedom rules out.
func (a *analysis) findWaitCycle() *lasso {
	found := a.findCycle(a.moves)
	lens := 0
	for _, o := range a.Scenario.Ops {
		if o.Is(model.Len) {
			lens++
		}
	}
	if found != nil && lens > 1 { // one Len may wait for another, in any algorithm
		return a.findFairCycle()
	}
	return found
}

// findCycle looks for the nearest cycle of the steps that it follows.
func (a *analysis) findCycle(follows func(explore.Edge) bool) *lasso {
	components := a.components(a.everyState(), follows)
	if len(components) == 0 {
		return nil
	}
	nearest := slices.MinFunc(components, func(a, b component) int { return cmp.Compare(a.first(), b.first()) })
	l, inside := &lasso{entry: nearest.first()}, nearest.keeps(follows)
	for _, e := range a.From(l.entry) {
		if !inside(e) {
			continue
		}
		round := append(explore.Path{{From: l.entry, Edge: e}}, a.PathAlong(inside, e.To, l.entry)...)
		if l.cycle == nil || len(round) < len(l.cycle) {
			l.cycle = round
		}
	}
	return l
}

// findFairCycle looks for a cycle on which every thread that can ever move does. So a thread
// that waits for a lock gets it in the end, if it keeps coming free, as with a sync.Mutex.
func (a *analysis) findFairCycle() *lasso {
	for queue := a.components(a.everyState(), a.runs); len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		steps := a.stepOfEachThread(c)
		isStarved := func(e explore.Edge) bool { return !a.LabelOf(e).Blocked && steps[a.LabelOf(e).Thread] == nil }
		starves := func(state int32) bool { return slices.ContainsFunc(a.From(state), isStarved) }
		if fair := slices.DeleteFunc(slices.Clone(c), starves); len(fair) < len(c) {
			queue = append(queue, a.components(fair, a.runs)...)
			continue
		}

		var cycle explore.Path
		at, inside := c.first(), c.keeps(a.runs)
		for _, step := range steps {
			if step != nil {
				cycle = append(cycle, a.PathAlong(inside, at, step.From)...)
				cycle = append(cycle, *step)
				at = step.To
			}
		}
		return &lasso{c.first(), append(cycle, a.PathAlong(inside, at, c.first())...)}
	}
	return nil
}

// stepOfEachThread finds one that stays in the component, where the thread has any.
func (a *analysis) stepOfEachThread(c component) (steps [vm.MaxThreads]*explore.Move) {
	inside := c.keeps(a.runs)
	for _, state := range c {
		for _, e := range a.From(state) {
			if thread := a.LabelOf(e).Thread; steps[thread] == nil && inside(e) {
				steps[thread] = &explore.Move{From: state, Edge: e}
			}
		}
	}
	return steps
}

// findDeadlock looks for a state in which threads are parked or wait for a lock, and none can move.
func (a *analysis) findDeadlock() (state int32, found bool) {
	canMove := func(e explore.Edge) bool { return !a.LabelOf(e).Blocked }
	for state := range int32(a.Expanded()) {
		if !slices.ContainsFunc(a.From(state), canMove) && !a.IsFinal(state) {
			return state, true
		}
	}
	return 0, false
}

func (a *analysis) refuteByDeadlock() answer {
	state, found := a.findDeadlock()
	if !found {
		return answer{}
	}
	return refutedBy(Counterexample{Trace: a.Replay(a.PathTo(state)), Deadlock: true})
}
