package verify

import (
	"math/rand/v2"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A label is what the outside sees of a step.
type label struct {
	thread, choice int
	vm.Outcome
	draining bool
	overran  bool // the drain ran off the end of an array, and is excused
}

// An edge is a step. One that panics leads back to its own state, as does a blocked one
// of a thread that should never wait.
type edge struct{ to, label int32 }

// A move is a step from a state, and a path is a run of them.
type (
	move struct {
		from int32
		edge
	}
	path []move
)

// A graph is the states of a scenario, numbered breadth first from the start, which is 0.
type graph struct {
	machine  *vm.Machine
	scenario *scenario
	states   stateSet
	labels   interner[label]
	edges    []edge
	ends     []int32 // where the edges of each expanded state end
	places   interner[places]
	placesAt []int32 // by state

	raceState int32
	race      []vm.Access
}

func (g *graph) complete() bool { return len(g.ends) == g.states.len() }

// from returns the steps from a state: none if the budget ran out before it was expanded.
func (g *graph) from(state int32) []edge {
	switch {
	case int(state) >= len(g.ends):
		return nil
	case state == 0:
		return g.edges[:g.ends[0]]
	}
	return g.edges[g.ends[state-1]:g.ends[state]]
}

// A budget bounds a search by counts, never by time, so that verdicts are the same on every machine.
type budget struct {
	states   int
	progress func(states int)
}

// These scale the other bounds to the number of states.
const (
	bytesPerState        = 160
	instructionsPerState = 1000
	nodesPerState        = 2
)

// explore tries every schedule.
func explore(m *vm.Machine, s *scenario, start []byte, b budget) (*graph, error) {
	if err := scout(m, s, start); err != nil {
		return nil, err
	}
	for {
		m.Learned = false
		if g, err := search(m, s, start, b); err != nil || !m.Learned {
			return g, err
		}
	}
}

// scout takes seeded random walks, so that the machine has learned most of what is shared before
// the search begins.
func scout(m *vm.Machine, s *scenario, start []byte) error {
	const walks, quietWalks, steps, work = 300, 30, 300, 20_000_000
	random := rand.New(rand.NewPCG(1, 1))
	for walk, quiet := 0, 0; walk < walks && quiet < quietWalks && m.Work < work; walk++ {
		m.Load(start)
		m.Learned = false
		var at places
		thread := 0
		for range steps {
			if random.IntN(1+walk%8) == 0 || m.Finished(thread) {
				thread = random.IntN(m.Threads())
			}
			if m.Finished(thread) || !s.hasTurn(at, thread) {
				continue
			}
			choice := random.Int()
			if s.isDraining(at, thread) {
				choice = 0
			}
			next, outcome, err := m.Step(thread, choice)
			if err != nil {
				return err
			}
			if next != nil {
				m.Load(next)
				at = s.after(at, thread, outcome)
			}
		}
		if quiet++; m.Learned {
			quiet = 0
		}
	}
	return nil
}

func search(m *vm.Machine, s *scenario, start []byte, b budget) (*graph, error) {
	g := &graph{machine: m, scenario: s}
	g.states.add(start)
	g.placesAt = []int32{g.places.id(places{})}
	limit, workLimit := b.states, m.Work+b.states*instructionsPerState
	for state := int32(0); int(state) < g.states.len(); state++ {
		if m.Learned {
			// This search will not count. Going on a little lets it learn more before the next.
			limit = min(limit, 2*g.states.len())
		}
		if g.states.len() > limit || g.states.bytes > b.states*bytesPerState || m.Work > workLimit {
			break
		}
		if state%(1<<14) == 0 {
			b.progress(g.states.len())
		}
		if err := g.expand(state); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (g *graph) expand(state int32) error {
	m := g.machine
	m.Load(g.states.at(state))
	s, at := g.scenario, g.places.values[g.placesAt[state]]
	for thread := range m.Threads() {
		if m.Finished(thread) || !s.hasTurn(at, thread) {
			continue
		}
		draining := s.isDraining(at, thread)
		for choice, choices := 0, 1; choice < choices; choice++ {
			next, outcome, err := m.Step(thread, choice)
			if err != nil {
				return err
			}
			if outcome.Blocked && g.scenario.mayPark(thread) {
				break // it is parked
			}
			to := state
			if next != nil {
				to = g.states.add(next)
			}
			if int(to) == len(g.placesAt) {
				id := g.placesAt[state]
				if outcome.Returned {
					id = g.places.id(s.after(at, thread, outcome))
				}
				g.placesAt = append(g.placesAt, id)
			}
			if !draining { // which needs to go only one way
				choices = outcome.Choices
			}
			step := label{thread, choice, outcome, draining, draining && s.drain.excuses(outcome)}
			g.edges = append(g.edges, edge{to, g.labels.id(step)})
		}
	}
	g.ends = append(g.ends, int32(len(g.edges)))
	if g.race == nil {
		g.raceState, g.race = state, m.Race()
	}
	return nil
}

// unfinished counts the threads of the loaded state that have more to do.
func (g *graph) unfinished() (threads int) {
	for thread := range g.machine.Threads() {
		if !g.machine.Finished(thread) {
			threads++
		}
	}
	return threads
}

// shortest searches breadth first for a node that is a goal. next lists a node's steps.
func shortest[Node comparable](start Node, next func(Node, func(move, Node)), isGoal func(Node) bool) (p path, goal Node, found bool) {
	type visit struct {
		node   Node
		via    move
		parent int32
	}
	queue, seen := []visit{{node: start}}, map[Node]struct{}{start: {}}
	for i := 0; i < len(queue); i++ {
		if goal = queue[i].node; isGoal(goal) {
			for ; i > 0; i = int(queue[i].parent) {
				p = append(p, queue[i].via)
			}
			slices.Reverse(p)
			return p, goal, true
		}
		next(goal, func(via move, node Node) {
			if _, known := seen[node]; !known {
				seen[node], queue = struct{}{}, append(queue, visit{node, via, int32(i)})
			}
		})
	}
	return nil, goal, false
}

func (g *graph) pathBetween(from, to int32) path {
	return g.pathAlong(func(edge) bool { return true }, from, to)
}

func (g *graph) pathAlong(follows func(edge) bool, from, to int32) path {
	p, _, _ := shortest(from, func(state int32, visit func(move, int32)) {
		for _, e := range g.from(state) {
			if follows(e) {
				visit(move{state, e}, e.to)
			}
		}
	}, func(state int32) bool { return state == to })
	return p
}
