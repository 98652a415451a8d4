package verify

import (
	"fmt"
	"slices"
	"strings"
)

type role string

const (
	producer role = "producer"
	consumer role = "consumer"
	courier  role = "courier"   // has a handle on each side
	evictor  role = "evictor"   // of a bag without handles
	borrower role = "goroutine" // of a pool
	observer role = "observer"  // has no handle
)

// A thread makes its calls in order, through a handle that was claimed before any thread started, if
// its side has handles.
type thread struct {
	role  role
	name  string
	ops   []int // indexes into the scenario's
	holds []int // a pool's objects that it starts with; it puts the last back first
}

// A scenario is a small program whose every schedule is tried. If it waits, then every wait must be
// able to end, so that a lost wake-up is a deadlock.
type scenario struct {
	threads []thread
	ops     []op
	owners  []int  // the thread that inserts each item, from item 1 on
	stock   int    // items that the first thread inserts before any starts
	age     int    // items that pass through the bag before that
	allOut  bool   // a pool's objects are all got before any thread starts
	stage   int    // of the calls that are added next
	title   string // stands for the calls of a scenario that is too long to list
	drain   drain
}

// stocked begins a scenario whose bag already holds so many items, which saves the states of filling it.
func stocked(items int) *scenario { return &scenario{stock: items, owners: make([]int, items)} }

// aged begins a scenario whose bag has failed a Take, and then passed so many items on one by one.
func aged(items int) *scenario { return &scenario{age: items} }

// exhausted begins a scenario whose pool has every object out. They are numbered in the order of their Gets.
func exhausted() *scenario { return &scenario{allOut: true} }

// holding gives the last thread some of those objects. The others stay out.
func (s *scenario) holding(objects ...int) *scenario {
	s.threads[len(s.threads)-1].holds = objects
	return s
}

func (s *scenario) count(r role) (threads int) {
	for _, t := range s.threads {
		if t.role == r {
			threads++
		}
	}
	return threads
}

// add appends a thread.
func (s *scenario) add(r role, ops ...op) *scenario {
	s.threads = append(s.threads, thread{role: r, name: fmt.Sprintf("%s %d", r, s.count(r)+1)})
	return s.beside(len(s.threads)-1, ops...)
}

// then gives a thread more calls, which start when all the calls so far have returned.
func (s *scenario) then(thread int, ops ...op) *scenario {
	s.stage++
	return s.beside(thread, ops...)
}

// beside gives a thread more calls, which race with the others since the last then.
func (s *scenario) beside(thread int, ops ...op) *scenario {
	for _, o := range ops {
		if o.inserts() {
			o.first = byte(len(s.owners) + 1)
			s.owners = append(s.owners, slices.Repeat([]int{thread}, o.count)...)
		}
		if o.kind == finalLength {
			s.stage++
		}
		o.stage = s.stage
		s.threads[thread].ops, s.ops = append(s.threads[thread].ops, len(s.ops)), append(s.ops, o)
	}
	return s
}

func (s *scenario) longestBatch() (items int) {
	for _, o := range s.ops {
		items = max(items, o.count)
	}
	return items
}

func (s *scenario) waits() bool { return slices.ContainsFunc(s.ops, op.waits) }

func (s *scenario) has(kind opKind) bool {
	return slices.ContainsFunc(s.ops, func(o op) bool { return o.kind == kind })
}

// lensMeet reports that two calls of Len can race. One may then wait for the other, in any algorithm.
func (s *scenario) lensMeet() bool {
	return len(slices.DeleteFunc(slices.Clone(s.ops), func(o op) bool { return o.kind != length })) > 1
}

// only reports whether a thread makes no other kinds of call.
func (s *scenario) only(thread int, kinds ...opKind) bool {
	return !slices.ContainsFunc(s.threads[thread].ops, func(id int) bool { return !slices.Contains(kinds, s.ops[id].kind) })
}

// mayPark reports whether a thread makes a call that waits.
func (s *scenario) mayPark(thread int) bool {
	return slices.ContainsFunc(s.threads[thread].ops, func(id int) bool { return s.ops[id].waits() })
}

func times(n int, o op) []op { return slices.Repeat([]op{o}, n) }

// polling is the scenario of the -inserts and -takes flags.
func polling(producers, inserts int, takes ...int) *scenario {
	s := new(scenario)
	for range producers {
		s.add(producer, times(inserts, single(insert))...)
	}
	for _, n := range takes {
		s.add(consumer, times(n, single(take))...)
	}
	return s
}

// String lists each thread's calls, as "producer 1: Insert×3; consumer 1: Take".
func (s *scenario) String() string {
	if s.title != "" {
		return fmt.Sprintf("%s, in %d calls", s.title, len(s.ops)-min(s.drain.calls, 1))
	}
	var threads []string
	if s.stock > 0 {
		threads = append(threads, fmt.Sprintf("holding %d", s.stock))
	}
	if s.age > 0 {
		threads = append(threads, fmt.Sprintf("after %d items", s.age))
	}
	if s.allOut {
		threads = append(threads, "all out")
	}
	for _, t := range s.threads {
		var runs []string
		last, count, stage := opKind(""), 0, 0
		for _, id := range t.ops {
			if s.isDrain(id) {
				continue
			}
			kind, turn := s.ops[id].kind, ""
			if kind == ready {
				kind = opKind(s.ops[id].String())
			}
			if s.ops[id].stage != stage && kind != finalLength {
				turn, last = fmt.Sprintf("(turn %d) ", s.ops[id].stage+1), ""
			}
			if stage = s.ops[id].stage; kind != last {
				runs, last, count = append(runs, turn+string(kind)), kind, 0
			}
			if count++; count > 1 {
				runs[len(runs)-1] = fmt.Sprintf("%s×%d", strings.TrimSuffix(runs[len(runs)-1], fmt.Sprint("×", count-1)), count)
			}
		}
		if runs == nil {
			continue
		}
		if t.holds != nil {
			t.name += fmt.Sprint(" with ", t.holds)
		}
		threads = append(threads, t.name+": "+strings.Join(runs, ", "))
	}
	return strings.Join(threads, "; ")
}
