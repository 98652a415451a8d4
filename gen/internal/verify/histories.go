package verify

import (
	"encoding/binary"
	"slices"
)

// histories follows every commitment at once, as a linearizer with hindsight would. A history has no
// legal order exactly when none is left.
type histories struct {
	*game
	sets    interner[string]
	members [][]int32
	steps   map[[2]int32]int32
	doomed  map[history]bool
	visited int
}

// A history stands for all executions that reach a state with the same set of commitments.
type history struct{ state, set int32 }

const noCommitment int32 = 0

func newHistories(gm *game) *histories {
	h := &histories{game: gm, steps: map[[2]int32]int32{}, doomed: map[history]bool{}}
	h.setOf()
	return h
}

func (h *histories) setOf(commitments ...int32) int32 {
	commitments = slices.Compact(slices.Sorted(slices.Values(commitments)))
	var key []byte
	for _, c := range commitments {
		key = binary.AppendUvarint(key, uint64(c))
	}
	id := h.sets.id(string(key))
	if int(id) == len(h.members) {
		h.members = append(h.members, commitments)
	}
	return id
}

func (h *histories) across(from history, e edge) history {
	key := [2]int32{from.set, e.label}
	set, known := h.steps[key]
	if !known {
		var next []int32
		for _, c := range h.members[from.set] {
			next = append(next, h.after(c, e.label)...)
		}
		set = h.setOf(next...)
		h.steps[key] = set
	}
	return history{e.to, set}
}

func (h *histories) nearest(from history, isGoal func(history) bool) (path, history, bool) {
	h.visited = 0
	return shortest(from, func(node history, visit func(move, history)) {
		if h.visited++; h.visited > h.limit/nodesPerState {
			h.overspent = true
			return
		}
		for _, e := range h.from(node.state) {
			visit(move{node.state, e}, h.across(node, e))
		}
	}, isGoal)
}

func (h *histories) start() history { return history{0, h.setOf(nothingDecided)} }

// illegal returns a shortest execution that has no legal order.
func (h *histories) illegal(from history) (p path, found bool) {
	p, _, found = h.nearest(from, func(node history) bool { return node.set == noCommitment })
	return p, found
}

func (h *histories) canFail(node history) bool {
	fails, known := h.doomed[node]
	if node.set == noCommitment || known || len(h.doomed) > h.limit/nodesPerState {
		return fails || node.set == noCommitment
	}
	h.doomed[node] = false
	fails = slices.ContainsFunc(h.from(node.state), func(e edge) bool { return h.canFail(h.across(node, e)) })
	h.doomed[node] = fails
	return fails
}

// A dilemma is a schedule, after which each commitment that the linearizer could make has a
// continuation that refutes it.
type dilemma struct {
	schedule path
	horns    []horn
}

type horn struct {
	commitment commitment
	dilemma
}

// explain shows how the scheduler wins against every commitment of a history.
func (h *histories) explain(from history) dilemma {
	single := func(node history, c int32) history { return history{node.state, h.setOf(c)} }
	// Most games are lost at one fork, from which each continuation is a straight line.
	isFork := func(node history) bool {
		return !slices.ContainsFunc(h.members[node.set], func(c int32) bool { return !h.canFail(single(node, c)) })
	}
	// Two continuations are easier to follow than a shorter schedule with more.
	schedule, fork, found := h.nearest(from, func(node history) bool { return len(h.members[node.set]) <= 2 && isFork(node) })
	if !found {
		schedule, fork, found = h.nearest(from, isFork)
	}
	if members := h.members[from.set]; !found && len(members) == 1 {
		e := h.from(from.state)[h.positions[position{from.state, members[0]}]]
		rest := h.explain(h.across(from, e))
		return dilemma{append(path{{from.state, e}}, rest.schedule...), rest.horns}
	} else if !found {
		fork = from
	}
	d := dilemma{schedule: schedule}
	for _, c := range h.members[fork.set] {
		var refutation dilemma
		if found {
			refutation.schedule, _ = h.illegal(single(fork, c))
		} else {
			refutation = h.explain(single(fork, c))
		}
		d.horns = append(d.horns, horn{h.commitments.values[c], refutation})
	}
	return d
}
