package check

import (
	"slices"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
)

// A linearizer follows the steps of a graph, and lists the commitments that can explain them.
//
// It decides only when an operation returns, and no more than it must to explain that return. That
// loses nothing, for strong linearizability either: cut a linearization after its last completed
// operation, and the cuts of longer executions still extend those of shorter ones.
type linearizer struct {
	graph       *explore.Graph
	model       model.Model
	commitments explore.Interner[Commitment]
	memo        map[[2]int32][]int32
}

const nothingDecided int32 = 0

func newLinearizer(g *explore.Graph, m model.Model) *linearizer {
	l := &linearizer{graph: g, model: m, memo: map[[2]int32][]int32{}}
	l.commitments.ID(Commitment{State: m.Start()})
	return l
}

// after returns the commitments that can follow one across a step.
func (l *linearizer) after(from, label int32) []int32 {
	key := [2]int32{from, label}
	next, known := l.memo[key]
	if known {
		return next
	}
	c, step := l.commitments.Values[from], l.graph.Labels()[label]
	if step.Called {
		c.Threads[step.Thread] = PendingOp{active: true, Op: step.Op}
	}
	switch {
	case step.Overran:
		next = []int32{from}
	case step.Panic != "":
	case step.Returned:
		l.decideUntil(c, step, func(c Commitment) { next = append(next, l.commitments.ID(c)) })
		slices.Sort(next)
		next = slices.Compact(next)
	default:
		next = []int32{l.commitments.ID(c)}
	}
	l.memo[key] = next
	return next
}

// decideUntil lets pending operations take effect, in every order, until the returning one has.
func (l *linearizer) decideUntil(c Commitment, returning explore.Label, found func(Commitment)) {
	if mine := c.Threads[returning.Thread]; mine.decided {
		if mine.Result == returning.Result {
			c.Threads[returning.Thread] = PendingOp{}
			found(c)
		}
		return
	}
	ops := l.graph.Scenario.Ops
	isClaiming := func(p PendingOp) bool { return p.active && p.Result == "" && ops[p.Op].Is(model.Visit) }
	claiming := slices.ContainsFunc(c.Threads[:], isClaiming)
	for t, pending := range c.Threads {
		if !pending.active || pending.decided {
			continue
		}
		for _, effect := range l.model.Effects(c.State, ops[pending.Op], len(pending.Result), claiming) {
			next := c
			next.State = effect.State
			next.Threads[t].decided = effect.Last
			next.Threads[t].Result += string([]byte{effect.Result})
			if t != returning.Thread || strings.HasPrefix(returning.Result, next.Threads[t].Result) {
				l.decideUntil(next, returning, found)
			}
		}
	}
}
