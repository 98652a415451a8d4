package verify

import (
	"slices"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A commitment is what a linearizer has decided so far: the bag's contents, and for each pending
// operation whether it has taken effect, and with what result.
type commitment struct {
	contents
	threads [vm.MaxThreads]pendingOp
}

type pendingOp struct {
	active, decided bool
	op              int
	result          string // so far
}

// A linearizer follows the steps of a graph, and lists the commitments that can explain them.
//
// It decides only when an operation returns, and no more than it must to explain that return. That
// loses nothing, for strong linearizability either: cut a linearization after its last completed
// operation, and the cuts of longer executions still extend those of shorter ones.
type linearizer struct {
	model
	labels      *interner[label]
	commitments interner[commitment]
	memo        map[[2]int32][]int32
}

const nothingDecided int32 = 0

func newLinearizer(m model, g *graph) *linearizer {
	l := &linearizer{model: m, labels: &g.labels, memo: map[[2]int32][]int32{}}
	l.commitments.id(commitment{contents: m.start()})
	return l
}

// after returns the commitments that can follow one across a step.
func (l *linearizer) after(from, labelID int32) []int32 {
	key := [2]int32{from, labelID}
	next, known := l.memo[key]
	if known {
		return next
	}
	c, step := l.commitments.values[from], l.labels.values[labelID]
	if step.Called {
		c.threads[step.thread] = pendingOp{active: true, op: step.Op}
	}
	switch {
	case step.overran:
		next = []int32{from}
	case step.Panic != "":
	case step.Returned:
		l.decideUntil(c, step, func(c commitment) { next = append(next, l.commitments.id(c)) })
		slices.Sort(next)
		next = slices.Compact(next)
	default:
		next = []int32{l.commitments.id(c)}
	}
	l.memo[key] = next
	return next
}

// decideUntil lets pending operations take effect, in every order, until the returning one has.
func (l *linearizer) decideUntil(c commitment, returning label, found func(commitment)) {
	if mine := c.threads[returning.thread]; mine.decided {
		if mine.result == returning.Result {
			c.threads[returning.thread] = pendingOp{}
			found(c)
		}
		return
	}
	claiming := slices.ContainsFunc(c.threads[:], func(p pendingOp) bool { return p.active && p.result == "" && l.ops[p.op].kind == visit })
	for t, pending := range c.threads {
		if !pending.active || pending.decided {
			continue
		}
		for _, e := range l.effects(c.contents, l.ops[pending.op], len(pending.result), claiming) {
			next := c
			next.contents, next.threads[t].decided = e.contents, e.last
			next.threads[t].result += string([]byte{e.result})
			if t != returning.thread || strings.HasPrefix(returning.Result, next.threads[t].result) {
				l.decideUntil(next, returning, found)
			}
		}
	}
}

// An interner numbers distinct values from 0.
type interner[T comparable] struct {
	values []T
	ids    map[T]int32
}

func (in *interner[T]) id(value T) int32 {
	id, known := in.ids[value]
	if !known {
		if in.ids == nil {
			in.ids = map[T]int32{}
		}
		id = int32(len(in.values))
		in.values, in.ids[value] = append(in.values, value), id
	}
	return id
}
