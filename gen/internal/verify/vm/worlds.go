package vm

import (
	"fmt"
	"slices"
	"strings"
)

const maxWorlds = 256

// A world is one way in which setup can go. Most programs have just one. If there are more, the first
// state belongs to none of them, and any step from it picks one.
type world struct {
	fixed            heap
	readers, writers []uint16
	start            []byte
	notes            []note
}

// undecided is the first state of a program with several worlds. Other states start with their world's number + 1.
var undecided = []byte{0}

// A pick is a choice made during setup.
type pick struct{ way, ways int }

// A script is the picks of one setup. Those that it does not yet have take their first way.
type script struct {
	picks []pick
	used  int
}

func (s *script) next(ways int) int {
	if s.used == len(s.picks) {
		s.picks = append(s.picks, pick{0, ways})
	}
	s.used++
	return s.picks[s.used-1].way
}

// advance moves to the next setup, and reports whether there is one.
func (s *script) advance() bool {
	for s.used = 0; len(s.picks) > 0; s.picks = s.picks[:len(s.picks)-1] {
		last := &s.picks[len(s.picks)-1]
		if last.way++; last.way < last.ways {
			return true
		}
	}
	return false
}

// setUpWorlds runs setup in every way, and returns the first state.
func (m *Machine) setUpWorlds() ([]byte, error) {
	for more := true; more; more = m.script.advance() {
		if len(m.worlds) == maxWorlds {
			const tooMany = "%s: the checker cannot run code that can go more than %d ways before the threads start"
			lastChoice := m.sites[m.notes[len(m.notes)-1].site]
			return nil, fmt.Errorf(tooMany, m.position(lastChoice), maxWorlds)
		}
		m.heap, m.world = heap{objects: []object{{}}}, len(m.worlds)
		m.started, m.spawned, m.loaded.threads, m.assumptions, m.notes = false, nil, nil, nil, nil
		if err := m.setUp(); err != nil {
			if len(m.notes) > 0 {
				err = fmt.Errorf("%w (%s)", err, m.showNotes())
			}
			return nil, err
		}
		m.started = true
		m.fix()
		m.sharing = newSharing(len(m.memory), len(m.loaded.threads))
		m.worlds = append(m.worlds, world{m.heap, m.readers, m.writers, slices.Clone(m.save(m.loaded.threads)), m.notes})
	}
	if len(m.worlds) > 1 {
		return undecided, nil
	}
	return m.worlds[0].start, nil
}

func (m *Machine) enterWorld(n int) {
	if n != m.world {
		w := &m.worlds[n]
		m.world, m.heap, m.readers, m.writers = n, w.fixed, w.readers, w.writers
	}
}

// pickWorld is a step from the undecided state.
func (m *Machine) pickWorld() []byte {
	w := &m.worlds[m.choose(len(m.worlds))]
	m.notes = w.notes
	return w.start
}

// A note tells the reader of a counterexample which way a choice went.
type note struct {
	site int
	text string
}

func (m *Machine) notef(format string, args ...any) {
	m.notes = append(m.notes, note{m.current().id, fmt.Sprintf(format, args...)})
}

func (m *Machine) showNotes() string {
	var texts []string
	for _, n := range m.notes {
		texts = append(texts, n.text)
	}
	return "supposing " + strings.Join(texts, ", and ")
}
