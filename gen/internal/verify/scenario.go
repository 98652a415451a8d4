package verify

import (
	"fmt"
	"slices"
	"strings"
)

type opKind uint8

const (
	insert opKind = iota
	take
	reclaim // Release, then a new claim
)

// An op is one call by a thread.
type op struct {
	kind  opKind
	items []byte // what it inserts; each item of a scenario has a number of its own, from 1
}

// The results of an Insert. That of a Take is its item, or nothing.
const (
	refused  = "\x00"
	accepted = "\x01"
)

func (o op) String() string {
	switch o.kind {
	case insert:
		return fmt.Sprintf("Insert(%d)", o.items[0])
	case take:
		return "Take()"
	}
	return "Release and claim"
}

func (o op) showResult(result string) string {
	switch {
	case o.kind == reclaim:
		return "done"
	case o.kind == insert && result == accepted:
		return "OK"
	case o.kind == insert:
		return "FULL"
	case result == "":
		return "EMPTY"
	}
	return fmt.Sprint(result[0])
}

type role string

const (
	producer role = "producer"
	consumer role = "consumer"
)

// A thread makes its calls in order, through a handle that was claimed before any thread started.
type thread struct {
	role role
	name string
	ops  []int // indexes into the scenario's
}

// A scenario is a small program whose every schedule is tried.
type scenario struct {
	threads []thread
	ops     []op
	items   byte
}

// maxItems leaves 255 for a value that was never inserted.
const maxItems = 254

// add appends a thread.
func (s *scenario) add(r role, ops ...op) *scenario {
	peers := 1
	for _, t := range s.threads {
		if t.role == r {
			peers++
		}
	}
	t := thread{role: r, name: fmt.Sprintf("%s %d", r, peers)}
	for _, o := range ops {
		o.items = slices.Clone(o.items)
		for i := range o.items {
			s.items++
			o.items[i] = s.items
		}
		t.ops, s.ops = append(t.ops, len(s.ops)), append(s.ops, o)
	}
	s.threads = append(s.threads, t)
	return s
}

var (
	insertOne = op{kind: insert, items: make([]byte, 1)}
	takeOne   = op{kind: take}
	reclaimIt = op{kind: reclaim}
)

// polling is the scenario of the -inserts and -takes flags.
func polling(producers, inserts int, takes ...int) *scenario {
	s := new(scenario)
	for range producers {
		s.add(producer, slices.Repeat([]op{insertOne}, inserts)...)
	}
	for _, n := range takes {
		s.add(consumer, slices.Repeat([]op{takeOne}, n)...)
	}
	return s
}

// String lists each thread's calls, as "producer 1: Insert×3; consumer 1: Take".
func (s *scenario) String() string {
	var threads []string
	for _, t := range s.threads {
		var runs []string
		last, count := "", 0
		for _, id := range t.ops {
			name, _, _ := strings.Cut(s.ops[id].String(), "(")
			if name != last {
				runs, last, count = append(runs, name), name, 0
			}
			if count++; count > 1 {
				runs[len(runs)-1] = fmt.Sprintf("%s×%d", name, count)
			}
		}
		threads = append(threads, t.name+": "+strings.Join(runs, ", "))
	}
	return strings.Join(threads, "; ")
}
