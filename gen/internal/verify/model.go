package verify

import "slices"

// A model is the sequential specification of a bag in a scenario.
type model struct {
	capacity    int // negative if unbounded
	perProducer bool
	pool        bool
	oldestFirst bool // of each producer's items
	*scenario
}

// contents is a model's state.
type contents struct {
	items     string // their numbers, in order
	available int    // of a pool's objects
	closing   bool
	producers int // handles that are held
}

// An effect is one way for an operation to take its next effect. A batch takes several.
type effect struct {
	contents
	result byte
	last   bool
}

func (m model) start() contents {
	if m.pool {
		return contents{available: m.capacity}
	}
	return contents{producers: m.count(producer)}
}

// effects lists the ways on for an operation that has taken effect so many times.
func (m model) effects(c contents, o op, taken int) (effects []effect) {
	if o.waits() && o.context != 0 {
		effects = []effect{{c, cancelled, true}}
	}
	switch {
	case o.kind == visit && taken == 0 && c.closing:
		return []effect{{c, closed, true}}
	case o.kind == visit && taken == 0:
		c.producers++
		return []effect{{c, accepted, false}}
	case o.kind == visit && taken == 1:
		e := m.insert(c, o.first)
		return []effect{{e.contents, e.result, false}}
	case o.kind == visit, o.kind == closeHandle && taken == 1:
		c.producers--
	case o.kind == closeBag, o.kind == closeHandle:
		c.closing = true
		return []effect{{c, accepted, o.kind == closeBag}}

	case o.kind == put && c.available == m.capacity:
		return []effect{{c, skipped, true}}
	case o.kind == put:
		return []effect{{c, skipped, true}, {contents{available: c.available + 1}, accepted, true}}
	case o.onPool() && c.available > 0:
		return append(effects, effect{contents{available: c.available - 1}, accepted, true})
	case o.kind == get:
		return []effect{{c, refused, true}}
	case o.kind == getWait:
		return effects

	case o.inserts():
		e := m.insert(c, o.first+byte(taken))
		if e.result == refused && o.waits() {
			return effects
		}
		return append(effects, effect{e.contents, e.result, e.result == refused || taken+1 == o.count})
	case o.takes() && c.items != "":
		return append(effects, m.take(c, taken+1 == o.count)...)
	case o.takes() && !o.waits():
		return []effect{{c, refused, true}}
	case o.takes() && c.closing && c.producers == 0:
		return append(effects, effect{c, closed, true})
	case o.takes():
		return effects

	case o.kind == finalLength:
		return []effect{{c, byte(len(c.items) + c.available), true}}
	case o.kind == length:
		for estimate := range m.most() + 1 {
			effects = append(effects, effect{c, byte(estimate), true})
		}
		return effects
	}
	return []effect{{c, accepted, true}}
}

// most is how many items the bag can hold in the scenario.
func (m model) most() int {
	switch {
	case m.capacity < 0:
		return len(m.owners)
	case m.perProducer:
		return m.capacity * max(m.count(producer), 1)
	}
	return m.capacity
}

func (m model) sameProducer(a, b byte) bool { return m.owners[a-1] == m.owners[b-1] }

func (m model) insert(c contents, item byte) effect {
	items := []byte(c.items)
	rivals := slices.DeleteFunc(slices.Clone(items), func(other byte) bool { return m.perProducer && !m.sameProducer(item, other) })
	if len(rivals) == m.capacity {
		return effect{contents: c, result: refused}
	}
	c.items = string(slices.Sorted(slices.Values(append(items, item))))
	return effect{contents: c, result: accepted}
}

func (m model) take(c contents, last bool) (effects []effect) {
	for i, item := range []byte(c.items) {
		// A producer's items have consecutive numbers, oldest first.
		if !m.oldestFirst || i == 0 || !m.sameProducer(c.items[i-1], item) {
			rest := c
			rest.items = c.items[:i] + c.items[i+1:]
			effects = append(effects, effect{rest, item, last})
		}
	}
	return effects
}
