package verify

import (
	"math/bits"
	"slices"
)

// A ledger is what a history has settled about the channels of Ready and Room. Their promises speak of
// calls that have returned, not of when those took effect, so no linearizer is needed to judge them.
// Each set has a bit for an operation or an item, and a scenario that selects has few of either.
type ledger struct {
	begun, returned uint64 // operations
	inserted, gone  uint64 // items, by calls that have returned
	overlapped      uint64 // operations during which another thread was in a call
	fault           fault  // of the last step
}

type fault uint8

const (
	firedLate fault = iota + 1
	firedEarly
)

// An auditor keeps the ledgers of one graph.
type auditor struct {
	model
	graph   *graph
	ledgers interner[ledger]
	memo    map[[2]int32]int32
}

func newAuditor(m model, g *graph) *auditor {
	m.scenario = g.scenario
	a := &auditor{model: m, graph: g, memo: map[[2]int32]int32{}}
	a.ledgers.id(ledger{inserted: 1<<(m.stock+1) - 2})
	return a
}

// find returns a shortest execution that ends in the fault, and reports whether the budget was enough.
func (a *auditor) find(f fault, b budget) (schedule path, found, complete bool) {
	type node struct{ state, ledger int32 }
	left := b.states * nodesPerState
	schedule, _, found = shortest(node{}, func(from node, visit func(move, node)) {
		if left--; left < 0 {
			return
		}
		for _, e := range a.graph.from(from.state) {
			visit(move{from.state, e}, node{e.to, a.across(from.ledger, e)})
		}
	}, func(n node) bool { return a.ledgers.values[n.ledger].fault == f })
	return schedule, found, found || left >= 0
}

func (a *auditor) across(from int32, e edge) int32 {
	key := [2]int32{from, e.label}
	to, known := a.memo[key]
	if !known {
		to = a.ledgers.id(a.after(a.ledgers.values[from], a.graph.step(e)))
		a.memo[key] = to
	}
	return to
}

func (l ledger) pending() uint64 { return l.begun &^ l.returned }

func (a *auditor) after(l ledger, step *label) ledger {
	if l.fault = 0; step.Panic != "" || step.draining {
		return l
	}
	if step.Called {
		if l.begun |= 1 << step.Op; bits.OnesCount64(l.pending()) > 1 {
			l.overlapped |= l.pending() & a.where(func(o op) bool { return o.kind == ready && a.countsItems })
		}
	}
	if !step.Returned {
		return l
	}
	calls := a.threads[step.thread].ops
	at := slices.IndexFunc(calls, func(id int) bool { return l.pending()>>id&1 != 0 })
	o := a.ops[calls[at]]
	l.returned |= 1 << calls[at]
	if o.kind == poll {
		l.fault = a.audit(l, step.thread, calls[:at], step.Result == string(accepted))
	}
	l.book(o, step.Result)
	return l
}

// book enters the items that a call has moved.
func (l *ledger) book(o op, result string) {
	if o.kind == visit && len(result) > 1 {
		result = result[1:2] // the Insert's, between the claim's and the Release's
	}
	for i, b := range []byte(result) {
		if o.kind == insertEvict || o.inserts() && b == accepted {
			l.inserted |= 1 << (int(o.first) + i)
		}
		if (o.kind == insertEvict || o.takes()) && b != refused {
			l.gone |= 1 << b // any other result is beyond the last bit
		}
	}
}

// audit judges a thread's look at its channel. The last of its earlier calls is the one that returned it.
func (a *auditor) audit(l ledger, thread int, earlier []int, fired bool) fault {
	id := earlier[len(earlier)-1]
	asked, n := a.ops[id], max(a.ops[id].count, 1)
	if a.capacity > 0 {
		n = min(n, a.most())
	}
	switch {
	case asked.kind == room && !fired && (a.capacity < 0 || a.mostItems(l, a.laneOf(thread)) < a.capacity || a.isClosed(l)),
		asked.kind == ready && !fired && (a.leastItems(l) >= n || a.isClosed(l)):
		return firedLate
	case asked.kind == ready && fired && a.countsItems:
		askedBefore := slices.ContainsFunc(earlier[:len(earlier)-1], func(id int) bool { return a.ops[id].kind == ready })
		wasOnItsWay := askedBefore && l.overlapped>>id&1 != 0
		if a.mostItems(l, everyItem) < n && !a.closedBy(l.begun) && !wasOnItsWay {
			return firedEarly
		}
	}
	return 0
}

const everyItem = ^uint64(0)

// laneOf is the items that compete for room with a thread's.
func (a *auditor) laneOf(thread int) (items uint64) {
	for i, owner := range a.owners {
		if owner == thread || !a.perProducer {
			items |= 1 << (i + 1)
		}
	}
	return items
}

// leastItems is how many the bag holds if each pending call has taken all that it can, and inserted nothing.
func (a *auditor) leastItems(l ledger) int {
	n := bits.OnesCount64(l.inserted &^ l.gone)
	for id, o := range a.ops {
		if l.pending()>>id&1 != 0 && o.takes() {
			n -= o.count
		}
	}
	return n
}

// mostItems is how many of some items it holds if each has done the opposite.
func (a *auditor) mostItems(l ledger, among uint64) int {
	items := l.inserted
	for id, o := range a.ops {
		if l.pending()>>id&1 != 0 && o.inserts() {
			items |= (1<<o.count - 1) << o.first
		}
	}
	return bits.OnesCount64(items &^ l.gone & among)
}

// isClosed reports that the calls which closed the bag have returned, and that no claim is in the way.
func (a *auditor) isClosed(l ledger) bool {
	return a.closedBy(l.returned) && l.pending()&a.where(func(o op) bool { return o.kind == visit }) == 0
}

// closedBy reports whether some operations include a Close, and leave no producer holding a handle.
func (a *auditor) closedBy(ops uint64) bool {
	among := func(kind opKind) int {
		return bits.OnesCount64(ops & a.where(func(o op) bool { return o.kind == kind }))
	}
	return among(closeBag)+among(closeHandle) > 0 && (a.anyProducer || among(closeHandle) == a.count(producer))
}

func (a *auditor) where(matches func(op) bool) (ops uint64) {
	for id, o := range a.ops {
		if matches(o) {
			ops |= 1 << id
		}
	}
	return ops
}
