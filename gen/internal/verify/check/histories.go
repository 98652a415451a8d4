package check

import (
	"encoding/binary"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
)

// histories follows every commitment at once, as a linearizer with hindsight would. A history has no
// legal order exactly when none is left.
type histories struct {
	*game
	sets    explore.Interner[string]
	members [][]int32 // by set
	steps   map[[2]int32]int32
	doomed  map[history]bool
}

// A history stands for all executions that reach a state with the same set of commitments.
type history struct{ state, set int32 }

const noCommitment int32 = 0

func newHistories(gm *game) *histories {
	h := &histories{game: gm, steps: map[[2]int32]int32{}, doomed: map[history]bool{}}
	h.setOf()
	return h
}

func (h *histories) start() history { return history{0, h.setOf(nothingDecided)} }

// narrowed keeps one commitment of a history.
func (h *histories) narrowed(node history, commitment int32) history {
	return history{node.state, h.setOf(commitment)}
}

func (h *histories) setOf(commitments ...int32) int32 {
	commitments = slices.Compact(slices.Sorted(slices.Values(commitments)))
	var key []byte
	for _, c := range commitments {
		key = binary.AppendUvarint(key, uint64(c))
	}
	id := h.sets.ID(string(key))
	if int(id) == len(h.members) {
		h.members = append(h.members, commitments)
	}
	return id
}

func (h *histories) across(from history, e explore.Edge) history {
	key := [2]int32{from.set, e.Label}
	set, known := h.steps[key]
	if !known {
		var next []int32
		for _, c := range h.members[from.set] {
			next = append(next, h.after(c, e.Label)...)
		}
		set = h.setOf(next...)
		h.steps[key] = set
	}
	return history{e.To, set}
}

func (h *histories) nearest(from history, isGoal func(history) bool) (explore.Path, history, bool) {
	left := h.limit / nodesPerState
	next := func(node history, visit func(explore.Move, history)) {
		if left--; left < 0 {
			h.overspent = true
			return
		}
		for _, e := range h.graph.From(node.state) {
			visit(explore.Move{From: node.state, Edge: e}, h.across(node, e))
		}
	}
	return explore.Shortest(from, next, isGoal)
}

// illegal returns a shortest execution that has no legal order, or nil.
func (h *histories) illegal(from history) explore.Path {
	path, _, _ := h.nearest(from, func(node history) bool { return node.set == noCommitment })
	return path
}

// canFail reports whether some execution from a history has no legal order.
func (h *histories) canFail(node history) bool {
	if node.set == noCommitment {
		return true
	}
	fails, known := h.doomed[node]
	if known || len(h.doomed) > h.limit/nodesPerState {
		return fails
	}
	h.doomed[node] = false
	leadsToFailure := func(e explore.Edge) bool { return h.canFail(h.across(node, e)) }
	fails = slices.ContainsFunc(h.graph.From(node.state), leadsToFailure)
	h.doomed[node] = fails
	return fails
}
