package explore

import (
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A Move is a step from a state.
type Move struct {
	From int32
	Edge
}

// A Path is moves that follow each other.
type Path []Move

// Shortest searches breadth first for a node that is a goal. next lists a node's steps.
func Shortest[Node comparable](
	start Node, next func(from Node, visit func(Move, Node)), isGoal func(Node) bool,
) (path Path, goal Node, found bool) {
	type entry struct {
		node   Node
		via    Move
		parent int32
	}
	queue, seen := []entry{{node: start}}, map[Node]struct{}{start: {}}
	for i := 0; i < len(queue); i++ {
		node := queue[i].node
		if isGoal(node) {
			for ; i > 0; i = int(queue[i].parent) {
				path = append(path, queue[i].via)
			}
			slices.Reverse(path)
			return path, node, true
		}
		next(node, func(via Move, to Node) {
			if _, known := seen[to]; !known {
				seen[to] = struct{}{}
				queue = append(queue, entry{to, via, int32(i)})
			}
		})
	}
	return nil, goal, false
}

// PathTo is a shortest path from the start.
func (g *Graph) PathTo(state int32) Path {
	return g.PathAlong(func(Edge) bool { return true }, 0, state)
}

// PathAlong is a shortest path of the steps that it follows.
func (g *Graph) PathAlong(follows func(Edge) bool, from, to int32) Path {
	next := func(state int32, visit func(Move, int32)) {
		for _, e := range g.From(state) {
			if follows(e) {
				visit(Move{state, e}, e.To)
			}
		}
	}
	path, _, _ := Shortest(from, next, func(state int32) bool { return state == to })
	return path
}

// A Trace is what happens along a path. It does not keep the graph alive.
type Trace []Step

// A Step is one of a trace.
type Step struct {
	Label
	Access vm.Access // its Text is empty if the step touched nothing shared
}

// Replay runs a path again, to see its accesses.
func (g *Graph) Replay(path Path) (trace Trace) {
	m := g.explorer.machine
	for _, move := range path {
		label := *g.LabelOf(move.Edge)
		m.Load(g.states.at(move.From))
		_, _, _ = m.Step(label.Thread, label.choice) // it ran without error in the search
		trace = append(trace, Step{label, m.LastAccess()})
	}
	return trace
}
