package verify

import "slices"

// A model is the sequential specification of a bag in a scenario.
type model struct {
	capacity    int // negative if unbounded
	perProducer bool
	pool        bool
	oldestFirst bool // of each producer's items
	oneOrder    bool // oldest first across producers too
	anyProducer bool // producers have no handles, so Close takes effect at once
	countsItems bool // Ready waits for all of its n
	*scenario
}

// contents is a model's state.
type contents struct {
	items     string // their numbers: oldest first if there is one order, and else sorted
	available int    // of a pool's objects
	closing   bool
	producers int  // handles that are held
	released  int  // handles that are free for claimAnother
	sawClosed bool // Closed has said so
}

func (c contents) closed() bool { return c.closing && c.producers == 0 }

// An effect is one way for an operation to take its next effect. A batch takes several.
type effect struct {
	contents
	result byte
	last   bool
}

func (m model) start() contents {
	if m.pool && !m.allOut {
		return contents{available: m.capacity}
	}
	var c contents
	if !m.anyProducer {
		c.producers = m.count(producer)
	}
	for i := range m.stock {
		c = m.insert(c, byte(i+1)).contents
	}
	return c
}

// effects lists the ways on for an operation that has taken effect so many times. claiming says
// that a call of Producer is in progress.
func (m model) effects(c contents, o op, taken int, claiming bool) (effects []effect) {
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
	case o.kind == askClosed && !c.closed():
		return []effect{{c, refused, true}}
	case o.kind == askClosed:
		// A claim holds a place for a moment before it is refused.
		if claiming && !c.sawClosed {
			effects = []effect{{c, refused, true}}
		}
		c.sawClosed = true
		return append(effects, effect{c, accepted, true})

	case o.kind == release:
		c.released++
	case o.kind == claimAnother && c.released == 0:
		return []effect{{c, refused, true}}
	case o.kind == claimAnother:
		c.released--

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

	case o.kind == insertEvict:
		return []effect{m.evict(c, o.first)}
	case o.kind == insertWait && c.closed():
		return append(effects, effect{c, closed, true})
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
	case o.takes() && c.closed():
		return append(effects, effect{c, closed, true})
	case o.takes():
		return effects

	case o.kind == poll: // an auditor judges it
		return []effect{{c, accepted, true}, {c, silent, true}}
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
	if len(rivals) == m.capacity || c.closed() {
		return effect{contents: c, result: refused}
	}
	if items = append(items, item); !m.oneOrder {
		slices.Sort(items)
	}
	c.items = string(items)
	return effect{contents: c, result: accepted}
}

// evict's result is the item that it drops, if any.
func (m model) evict(c contents, item byte) effect {
	dropped := refused
	switch {
	case c.closed():
		return effect{c, item, true}
	case len(c.items) == m.capacity:
		dropped, c.items = c.items[0], c.items[1:]
	}
	return effect{m.insert(c, item).contents, dropped, true}
}

func (m model) take(c contents, last bool) (effects []effect) {
	for i, item := range []byte(c.items) {
		// A producer's older items have lower numbers.
		isOlder := func(other byte) bool { return m.oneOrder || m.oldestFirst && m.sameProducer(other, item) }
		if !slices.ContainsFunc([]byte(c.items[:i]), isOlder) {
			rest := c
			rest.items = c.items[:i] + c.items[i+1:]
			effects = append(effects, effect{rest, item, last})
		}
	}
	return effects
}
