package model

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
)

// A Model is the sequential specification of a bag or a pool, in one scenario.
type Model struct {
	Spec  plan.Spec // its Capacity is never left to run time
	Order plan.Order

	Owners    []int // the thread that inserts each item, from item 1 on
	Producers int   // threads that start as one
	Stock     int   // items that are in the bag at the start
	AllOut    bool  // a pool starts with every object out
}

// A State is what a model holds between two effects.
type State struct {
	Items     string // their numbers: oldest first if there is one order, and else sorted
	Available int    // of a pool's objects

	closing   bool
	producers int  // handles that are held
	released  int  // handles that are free for ClaimAnother
	sawClosed bool // Closed has said so
}

func (s State) closed() bool { return s.closing && s.producers == 0 }

// An Effect is one way for an operation to take its next effect. A batch takes several.
type Effect struct {
	State  State // afterwards
	Result byte
	Last   bool
}

// ends is the only effect of a call that now returns.
func ends(s State, result byte) []Effect { return []Effect{{s, result, true}} }

// goesOn is the only effect of a call that has more to take.
func goesOn(s State, result byte) []Effect { return []Effect{{s, result, false}} }

// Start is the state before any thread runs.
func (m Model) Start() State {
	if m.Spec.IsPool() && !m.AllOut {
		return State{Available: m.Spec.Capacity}
	}
	var s State
	if m.Spec.Producers != plan.Any { // without handles, Close takes effect at once
		s.producers = m.Producers
	}
	for i := range m.Stock {
		s, _ = m.insert(s, byte(i+1))
	}
	return s
}

// Effects lists the ways on for an operation that has taken effect so many times. There are none while it
// must wait. claiming says that a call of Producer is in progress.
func (m Model) Effects(s State, o Op, taken int, claiming bool) (effects []Effect) {
	switch {
	case o.Is(ClosePool):
		return m.closePool(s, o, taken)
	case o.Is(Visit):
		effects = m.visit(s, o, taken)
	case o.Is(Release, ClaimAnother):
		effects = handOver(s, o)
	case o.Is(CloseBag, CloseHandle):
		effects = closeBag(s, o, taken)
	case o.Is(Closed):
		effects = askClosed(s, claiming)
	case o.OnPool():
		effects = m.borrow(s, o)
	case o.Is(InsertEvict):
		effects = m.evict(s, o.First)
	case o.Inserts():
		effects = m.insertNext(s, o, taken)
	case o.Is(TakeBatch):
		effects = m.takeBatch(s, o, taken)
	case o.Is(Peek):
		effects = m.peek(s)
	case o.Takes():
		effects = m.takeNext(s, o, taken)
	case o.Is(Select): // other properties judge its answer
		effects = append(ends(s, Accepted), ends(s, Silent)...)
	case o.Is(LenAtRest):
		effects = ends(s, byte(len(s.Items)+s.Available))
	case o.Is(Len):
		for estimate := range m.Most() + 1 {
			effects = append(effects, ends(s, byte(estimate))...)
		}
	default:
		effects = ends(s, Accepted)
	}
	if o.Waits() && o.Context != 0 && taken == 0 {
		return append(ends(s, Cancelled), effects...)
	}
	return effects
}

// Most is how many items the bag can hold in the scenario.
func (m Model) Most() int {
	switch {
	case !m.Spec.Bounded():
		return len(m.Owners)
	case m.Spec.PerProducer:
		return m.Spec.Capacity * max(m.Producers, 1)
	}
	return m.Spec.Capacity
}

// visit takes effect three times: for the claim, the Insert and the Release.
func (m Model) visit(s State, o Op, taken int) []Effect {
	switch {
	case taken == 0 && s.closing:
		return ends(s, WasClosed)
	case taken == 0:
		s.producers++
		return goesOn(s, Accepted)
	case taken == 1:
		return goesOn(m.insert(s, o.First))
	}
	s.producers--
	return ends(s, Accepted)
}

func handOver(s State, o Op) []Effect {
	switch {
	case o.Is(Release):
		s.released++
	case s.released == 0:
		return ends(s, Refused)
	default:
		s.released--
	}
	return ends(s, Accepted)
}

// closeBag takes effect a second time for a handle, which it releases.
func closeBag(s State, o Op, taken int) []Effect {
	if taken == 1 {
		s.producers--
		return ends(s, Accepted)
	}
	s.closing = true
	if o.Is(CloseHandle) {
		return goesOn(s, Accepted)
	}
	return ends(s, Accepted)
}

func askClosed(s State, claiming bool) (effects []Effect) {
	if !s.closed() {
		return ends(s, Refused)
	}
	// A claim holds a place for a moment before it is refused.
	if claiming && !s.sawClosed {
		effects = ends(s, Refused)
	}
	s.sawClosed = true
	return append(effects, ends(s, Accepted)...)
}

// borrow only counts a pool's objects, since the driver notices one that is out twice. It also notices a Get that
// succeeds though it began after Close. One that began before may.
func (m Model) borrow(s State, o Op) (effects []Effect) {
	after := s
	switch {
	case o.Is(Put) && s.Available == m.Spec.Capacity:
		return ends(s, Skipped)
	case o.Is(Put):
		after.Available++
		return append(ends(s, Skipped), ends(after, Accepted)...)
	case s.Available > 0:
		after.Available--
		effects = ends(after, Accepted)
	}
	switch {
	case o.Waits() && s.closing:
		return append(effects, ends(s, WasClosed)...)
	case !o.Waits() && (s.closing || s.Available == 0):
		return append(effects, ends(s, Refused)...)
	}
	return effects
}

// closePool takes effect a second time once every object is in, or when it gives up.
func (m Model) closePool(s State, o Op, taken int) (effects []Effect) {
	if taken == 0 {
		s.closing = true
		return goesOn(s, Accepted)
	}
	if o.Context != 0 {
		effects = ends(s, Cancelled)
	}
	if s.Available == m.Spec.Capacity {
		effects = append(effects, ends(s, Accepted)...)
	}
	return effects
}

func (m Model) insertNext(s State, o Op, taken int) []Effect {
	if o.Waits() && s.closed() {
		return ends(s, WasClosed)
	}
	next, result := m.insert(s, o.First+byte(taken))
	switch {
	case result == Refused && o.Waits():
		return nil
	case result == Refused, taken+1 == o.Count:
		return ends(next, result)
	}
	return goesOn(next, result)
}

func (m Model) sameProducer(a, b byte) bool { return m.Owners[a-1] == m.Owners[b-1] }

func (m Model) insert(s State, item byte) (next State, result byte) {
	items, rivals := []byte(s.Items), 0
	for _, other := range items {
		if !m.Spec.PerProducer || m.sameProducer(item, other) {
			rivals++
		}
	}
	if rivals == m.Spec.Capacity || s.closed() {
		return s, Refused
	}
	items = append(items, item)
	if m.Order != plan.OneOrder {
		slices.Sort(items)
	}
	s.Items = string(items)
	return s, Accepted
}

// evict's result is the item that it drops, if any.
func (m Model) evict(s State, item byte) []Effect {
	if s.closed() {
		return ends(s, item)
	}
	dropped := Refused
	if len(s.Items) == m.Spec.Capacity {
		dropped, s.Items = s.Items[0], s.Items[1:]
	}
	s, _ = m.insert(s, item)
	return ends(s, dropped)
}

func (m Model) takeNext(s State, o Op, taken int) (effects []Effect) {
	switch {
	case s.Items == "" && !o.Waits():
		return ends(s, Refused)
	case s.Items == "" && s.closed():
		return ends(s, WasClosed)
	}
	for i, item := range []byte(s.Items) {
		// A producer's older items have lower numbers.
		goesFirst := func(other byte) bool {
			return m.Order == plan.OneOrder || m.Order == plan.ProducerOrder && m.sameProducer(other, item)
		}
		if !slices.ContainsFunc([]byte(s.Items[:i]), goesFirst) {
			rest := s
			rest.Items = s.Items[:i] + s.Items[i+1:]
			effects = append(effects, Effect{rest, item, taken+1 == o.Count})
		}
	}
	return effects
}

// takeBatch ends short only on an empty bag, and only if something can have ended its lingering.
func (m Model) takeBatch(s State, o Op, taken int) []Effect {
	switch {
	case o.Count == 0:
		return ends(s, Refused)
	case taken == 0, s.Items != "":
		return m.takeNext(s, o, taken)
	case o.Linger != ForEver, o.Context != 0, s.closed():
		return ends(s, Refused)
	}
	return nil
}

// peek shows what a Take could return.
func (m Model) peek(s State) []Effect {
	effects := m.takeNext(s, Op{Call: Take, Count: 1}, 0)
	for i := range effects {
		effects[i].State = s
	}
	return effects
}
