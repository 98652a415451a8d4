package explore

import (
	"math/rand/v2"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A Budget bounds a search by counts, never by time, so that verdicts are the same on every machine.
type Budget struct {
	States   int
	Progress func(states int) // may be nil
}

// These scale the other bounds to the number of states.
const (
	bytesPerState        = 160
	instructionsPerState = 1000
)

type explorer struct {
	Run
	machine *vm.Machine
	start   []byte
	budget  Budget
}

// explore searches until the machine learns nothing more about what is shared.
func (x explorer) explore() (*Graph, error) {
	if err := x.scout(); err != nil {
		return nil, err
	}
	for {
		x.machine.Learned = false
		if g, err := x.search(); err != nil || !x.machine.Learned {
			return g, err
		}
	}
}

// scout takes seeded random walks, so that the machine has learned most of what is shared before
// the search begins.
func (x explorer) scout() error {
	const walks, quietWalks, work = 300, 30, 20_000_000
	m, random := x.machine, rand.New(rand.NewPCG(1, 1))
	for walk, quiet := 0, 0; walk < walks && quiet < quietWalks && m.Work < work; walk++ {
		m.Load(x.start)
		m.Learned = false
		if err := x.walk(random, 1+walk%8); err != nil {
			return err
		}
		quiet++
		if m.Learned {
			quiet = 0
		}
	}
	return nil
}

// walk keeps to one thread for stint steps, on average.
func (x explorer) walk(random *rand.Rand, stint int) error {
	const steps = 300
	m, s := x.machine, x.Scenario
	var done finished
	thread := 0
	for range steps {
		if random.IntN(stint) == 0 || m.Finished(thread) {
			thread = random.IntN(m.Threads())
		}
		if m.Finished(thread) || !s.hasTurn(done, thread) {
			continue
		}
		choice := random.Int()
		if s.isDraining(done, thread) {
			choice = 0
		}
		next, outcome, err := m.Step(thread, choice)
		if err != nil {
			return err
		}
		if next != nil {
			m.Load(next)
			done = s.after(done, thread, outcome)
		}
	}
	return nil
}

func (x explorer) search() (*Graph, error) {
	m, b := x.machine, x.budget
	g := &Graph{Run: x.Run, explorer: x}
	g.states.add(x.start)
	g.finishedAt = []int32{g.finished.ID(finished{})}
	limit, workLimit := b.States, m.Work+b.States*instructionsPerState
	for state := int32(0); int(state) < g.Len(); state++ {
		if m.Learned {
			// This search will not count. Going on a little lets it learn more before the next.
			limit = min(limit, 2*g.Len())
		}
		if g.Len() > limit || g.states.bytes > b.States*bytesPerState || m.Work > workLimit {
			break
		}
		if state%(1<<14) == 0 && b.Progress != nil {
			b.Progress(g.Len())
		}
		if err := g.expand(state); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (g *Graph) expand(state int32) error {
	m := g.explorer.machine
	m.Load(g.states.at(state))
	done := g.finished.Values[g.finishedAt[state]]
	for thread := range m.Threads() {
		if m.Finished(thread) || !g.Scenario.hasTurn(done, thread) {
			continue
		}
		if err := g.addSteps(state, done, thread); err != nil {
			return err
		}
	}
	g.ends = append(g.ends, int32(len(g.edges)))
	if g.Race == nil {
		if accesses := m.Race(); accesses != nil {
			g.Race = &Race{state, accesses}
		}
	}
	return nil
}

// addSteps adds an edge for each way that a thread's next step can go.
func (g *Graph) addSteps(state int32, done finished, thread int) error {
	s := g.Scenario
	draining := s.isDraining(done, thread)
	for choice, choices := 0, 1; choice < choices; choice++ {
		next, outcome, err := g.explorer.machine.Step(thread, choice)
		if err != nil {
			return err
		}
		if outcome.Blocked && s.ThreadHas(thread, model.Op.Waits) {
			break // it is parked
		}
		to := state
		if next != nil {
			to = g.states.add(next)
		}
		if isNew := int(to) == len(g.finishedAt); isNew {
			id := g.finishedAt[state]
			if outcome.Returned {
				id = g.finished.ID(s.after(done, thread, outcome))
			}
			g.finishedAt = append(g.finishedAt, id)
		}
		if !draining { // which needs to go only one way
			choices = outcome.Choices
		}
		label := Label{Thread: thread, Outcome: outcome, Draining: draining, choice: choice}
		label.Overran = draining && s.drain.overran(outcome)
		g.edges = append(g.edges, Edge{to, g.labels.ID(label)})
	}
	return nil
}
