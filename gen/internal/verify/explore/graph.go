package explore

import "github.com/baggen-go/baggen/gen/internal/verify/vm"

// A Label is what the outside sees of a step.
type Label struct {
	Thread int
	vm.Outcome
	Draining bool
	Overran  bool // the drain ran off the end of an array, which is no fault

	choice int
}

// An Edge is a step. One that panics leads back to its own state, as does a blocked one
// of a thread that should never wait.
type Edge struct{ To, Label int32 }

// A Race is two accesses that conflict, and a state in which both are next.
type Race struct {
	State    int32
	Accesses []vm.Access
}

// A Graph is the states of a run, numbered breadth first from the start, which is 0.
type Graph struct {
	Run        // whose scenario ends with the drain
	Race *Race // the nearest; nil if there is none

	explorer explorer
	states   stateSet
	labels   Interner[Label]
	edges    []Edge
	ends     []int32 // where the edges of each expanded state end

	finished   Interner[finished]
	finishedAt []int32 // by state
}

// Len is the number of states.
func (g *Graph) Len() int { return g.states.len() }

// Expanded is the number of states, from 0 on, whose steps are known.
func (g *Graph) Expanded() int { return len(g.ends) }

// Complete reports that the budget was enough to expand every state.
func (g *Graph) Complete() bool { return g.Expanded() == g.Len() }

// From returns the steps from a state: none if the budget ran out before it was expanded.
func (g *Graph) From(state int32) []Edge {
	switch {
	case int(state) >= len(g.ends):
		return nil
	case state == 0:
		return g.edges[:g.ends[0]]
	}
	return g.edges[g.ends[state-1]:g.ends[state]]
}

// Labels lists those of all edges, by their numbers.
func (g *Graph) Labels() []Label { return g.labels.Values }

// LabelOf is what the outside sees of a step.
func (g *Graph) LabelOf(e Edge) *Label { return &g.labels.Values[e.Label] }

// IsFinal reports whether every thread has finished in a state.
func (g *Graph) IsFinal(state int32) bool {
	m := g.explorer.machine
	m.Load(g.states.at(state))
	for thread := range m.Threads() {
		if !m.Finished(thread) {
			return false
		}
	}
	return true
}

// Ran returns the keys of the program's branches that some schedule entered.
func (g *Graph) Ran() map[string]bool { return g.explorer.machine.Ran(g.Program.File) }

// WithPlainSteps explores the run again, and also interrupts threads between their plain accesses, which
// only a racy program can notice. It spends g, whose paths can no longer be replayed.
func (g *Graph) WithPlainSteps() (*Graph, error) {
	g.explorer.machine.PlainSteps = true
	return g.explorer.explore()
}

// An Interner numbers distinct values from 0.
type Interner[T comparable] struct {
	Values []T
	ids    map[T]int32
}

// ID is a value's index in Values, to which it is added if it is new.
func (in *Interner[T]) ID(value T) int32 {
	if id, known := in.ids[value]; known {
		return id
	}
	if in.ids == nil {
		in.ids = map[T]int32{}
	}
	id := int32(len(in.Values))
	in.Values = append(in.Values, value)
	in.ids[value] = id
	return id
}
