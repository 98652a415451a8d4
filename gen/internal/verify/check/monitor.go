package check

import (
	"math/bits"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/internal/plan"
)

// A bitSet holds operations or items. A scenario that selects has few of either.
type bitSet uint64

const everything = ^bitSet(0)

func (s bitSet) has(member int) bool { return s>>member&1 != 0 }
func (s bitSet) len() int            { return bits.OnesCount64(uint64(s)) }

// itemRange has count items, from the first on.
func itemRange(first byte, count int) bitSet { return (1<<count - 1) << first }

// facts are what a history has settled about the channels of Ready and Room. Their promises speak of
// calls that have returned, not of when those took effect, so no linearizer is needed to judge them.
type facts struct {
	begun, returned bitSet // operations
	inserted, gone  bitSet // items, by calls that have returned
	overlapped      bitSet // calls of a Ready that counts, during which another thread was in a call
}

func (f facts) pending() bitSet { return f.begun &^ f.returned }

// A selection is a thread's look at its channel, with the facts just after it.
type selection struct {
	facts
	thread   int
	earlier  []int // the thread's operations before it
	received bool
}

// asked is the operation that returned the channel.
func (s selection) asked() int { return s.earlier[len(s.earlier)-1] }

// A monitor follows the facts along the paths of one graph.
type monitor struct {
	model.Model
	scenario *explore.Scenario
	counting bitSet // the calls of a Ready that waits for all of its n
}

func newMonitor(g *explore.Graph) *monitor {
	m := &monitor{Model: g.Model(plan.AnyOrder), scenario: g.Scenario}
	if g.Program.Bag.Guarantees.ReadyCounts {
		m.counting = m.callsOf(model.Ready)
	}
	return m
}

// refuteBySelect looks for a shortest execution that ends in a faulty selection.
func (a *analysis) refuteBySelect(isFaulty func(*monitor, selection) bool) answer {
	type judged struct {
		facts
		faulty bool // the last step was
	}
	type node struct{ state, judged int32 }
	m := newMonitor(a.Graph)
	var known explore.Interner[judged]
	start := node{judged: known.ID(judged{facts: facts{inserted: itemRange(1, m.Stock)}})}

	memo := map[[2]int32]int32{}
	across := func(from int32, e explore.Edge) int32 {
		key := [2]int32{from, e.Label}
		to, found := memo[key]
		if !found {
			after, selected := m.after(known.Values[from].facts, a.LabelOf(e))
			to = known.ID(judged{after, selected != nil && isFaulty(m, *selected)})
			memo[key] = to
		}
		return to
	}
	left := a.budget.States * nodesPerState
	next := func(from node, visit func(explore.Move, node)) {
		if left--; left < 0 {
			return
		}
		for _, e := range a.From(from.state) {
			visit(explore.Move{From: from.state, Edge: e}, node{e.To, across(from.judged, e)})
		}
	}
	path, _, found := explore.Shortest(start, next, func(n node) bool { return known.Values[n.judged].faulty })
	if !found {
		return answer{overspent: left < 0}
	}
	return refutedBy(Counterexample{Trace: a.Replay(path)})
}

// after also returns the selection that a step ends, if it ends one.
func (m *monitor) after(f facts, step *explore.Label) (facts, *selection) {
	if step.Panic != "" || step.Draining {
		return f, nil
	}
	if step.Called {
		f.begun |= 1 << step.Op
		if f.pending().len() > 1 {
			f.overlapped |= f.pending() & m.counting
		}
	}
	if !step.Returned {
		return f, nil
	}
	calls := m.scenario.Threads[step.Thread].Ops
	at := slices.IndexFunc(calls, f.pending().has)
	f.returned |= 1 << calls[at]
	o := m.scenario.Ops[calls[at]]
	if o.Is(model.Select) {
		return f, &selection{f, step.Thread, calls[:at], step.Result == string(model.Accepted)}
	}
	f.noteItems(o, step.Result)
	return f, nil
}

// noteItems adds those that a call has moved.
func (f *facts) noteItems(o model.Op, result string) {
	if o.Is(model.Visit) && len(result) > 1 {
		result = result[1:2] // the Insert's, between the claim's and the Release's
	}
	evicts := o.Is(model.InsertEvict)
	for i, b := range []byte(result) {
		if evicts || o.Inserts() && b == model.Accepted {
			f.inserted |= 1 << (int(o.First) + i)
		}
		if (evicts || o.Takes()) && b != model.Refused {
			f.gone |= 1 << b // any other result is beyond the last bit
		}
	}
}

// wanted is the n of a selection's Ready, within what the bag can hold.
func (m *monitor) wanted(s selection) int {
	n := max(m.scenario.Ops[s.asked()].Count, 1)
	if m.Spec.Bounded() {
		return min(n, m.Most())
	}
	return n
}

// laneOf is the items that compete for room with a thread's.
func (m *monitor) laneOf(thread int) (items bitSet) {
	for i, owner := range m.Owners {
		if owner == thread || !m.Spec.PerProducer {
			items |= 1 << (i + 1)
		}
	}
	return items
}

// leastItems is how many the bag holds if each pending call has taken all that it can, and inserted nothing.
func (m *monitor) leastItems(f facts) int {
	n := (f.inserted &^ f.gone).len()
	for id, o := range m.scenario.Ops {
		if f.pending().has(id) && o.Takes() {
			n -= o.Count
		}
	}
	return n
}

// mostItems is how many of some items it holds if each has done the opposite.
func (m *monitor) mostItems(f facts, among bitSet) int {
	items := f.inserted
	for id, o := range m.scenario.Ops {
		if f.pending().has(id) && o.Inserts() {
			items |= itemRange(o.First, o.Count)
		}
	}
	return (items &^ f.gone & among).len()
}

// isClosed reports that the calls which closed the bag have returned, and that no claim is in the way.
func (m *monitor) isClosed(f facts) bool {
	return m.closedBy(f.returned) && f.pending()&m.callsOf(model.Visit) == 0
}

// closedBy reports whether some operations include a Close, and leave no producer holding a handle.
func (m *monitor) closedBy(ops bitSet) bool {
	ofBag, ofHandles := ops&m.callsOf(model.CloseBag), ops&m.callsOf(model.CloseHandle)
	allReleased := m.Spec.Producers == plan.Any || ofHandles.len() == m.Producers
	return ofBag|ofHandles != 0 && allReleased
}

func (m *monitor) callsOf(call model.Call) (ops bitSet) {
	for id, o := range m.scenario.Ops {
		if o.Is(call) {
			ops |= 1 << id
		}
	}
	return ops
}
