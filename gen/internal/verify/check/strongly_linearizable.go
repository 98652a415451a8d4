package check

import (
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
)

// StronglyLinearizable says that a linearizer which can never take a decision back survives every schedule.
var StronglyLinearizable = &Property{
	standing: func(run explore.Run) Standing { return promisedIf(run.Program.Bag.Guarantees.Strong) },
	search: func(a *analysis) answer {
		l := a.linearization()
		switch {
		case l.lost == nil:
			return answer{overspent: l.overspent}
		case l.illegal != nil:
			return answer{refuted: true}
		}
		win := l.lost.winningStrategy(l.lost.start())
		return refutedBy(Counterexample{Trace: a.Replay(win.path), Refutations: a.refutations(win.replies)})
	},
}

// A strategy is how the scheduler wins: a path, and then a reply to each commitment that the linearizer
// could have made.
type strategy struct {
	path    explore.Path
	replies []reply
}

type reply struct {
	to Commitment
	strategy
}

// winningStrategy beats every commitment of a history.
func (h *histories) winningStrategy(from history) strategy {
	path, fork, found := h.nearestFork(from)
	if found {
		win := strategy{path: path}
		for _, c := range h.members[fork.set] {
			straight := strategy{path: h.illegal(h.narrowed(fork, c))}
			win.replies = append(win.replies, reply{h.commitments.Values[c], straight})
		}
		return win
	}

	members := h.members[from.set]
	if len(members) == 1 {
		e := h.winningStep(position{from.state, members[0]})
		rest := h.winningStrategy(h.across(from, e))
		rest.path = append(explore.Path{{From: from.state, Edge: e}}, rest.path...)
		return rest
	}
	var win strategy
	for _, c := range members {
		win.replies = append(win.replies, reply{h.commitments.Values[c], h.winningStrategy(h.narrowed(from, c))})
	}
	return win
}

// nearestFork finds a history whose every commitment falls to a straight path. Most games are lost at one.
func (h *histories) nearestFork(from history) (path explore.Path, fork history, found bool) {
	isFork := func(node history) bool {
		survives := func(c int32) bool { return !h.canFail(h.narrowed(node, c)) }
		return !slices.ContainsFunc(h.members[node.set], survives)
	}
	// Two continuations are easier to follow than a shorter path with more.
	isNarrowFork := func(node history) bool { return len(h.members[node.set]) <= 2 && isFork(node) }
	if path, fork, found = h.nearest(from, isNarrowFork); found {
		return path, fork, true
	}
	return h.nearest(from, isFork)
}

// refutations lets the commitments that fall to one straight path share it.
func (a *analysis) refutations(replies []reply) (all []Refutation) {
	var firsts []reply // of each refutation
	for _, r := range replies {
		at := slices.IndexFunc(firsts, func(first reply) bool {
			return first.replies == nil && r.replies == nil && slices.Equal(first.path, r.path)
		})
		if at >= 0 {
			all[at].Commitments = append(all[at].Commitments, r.to)
			continue
		}
		firsts = append(firsts, r)
		all = append(all, Refutation{[]Commitment{r.to}, a.Replay(r.path), a.refutations(r.replies)})
	}
	return all
}
