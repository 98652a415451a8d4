package vm

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

type accessKind uint8

const (
	plainRead accessKind = iota
	plainWrite
	atomicRead
	atomicWrite
	channelOperation
	kindBits = 3
)

func (k accessKind) writes() bool { return k == plainWrite || k == atomicWrite }
func (k accessKind) plain() bool  { return k <= plainWrite }

// An access is one instruction's use of a run of words.
type access struct {
	address word
	size    int
	site    int
	kind    accessKind
}

func (a access) conflictsWith(b access) bool {
	overlap := a.address < b.address+word(b.size) && b.address < a.address+word(a.size)
	return overlap && (a.kind.writes() || b.kind.writes()) && (a.kind.plain() || b.kind.plain())
}

func (a access) conflictsWithPending(threads []thread) bool {
	return slices.ContainsFunc(threads, func(t thread) bool { return slices.ContainsFunc(t.pending, a.conflictsWith) })
}

// sharing tracks who touches what.
//
// A word of a fixed object that no other thread writes, or that only one thread uses, needs no
// scheduling point. The machine learns which words those are as it runs, so a search counts only if
// it learned nothing from its start to its end.
type sharing struct {
	readers, writers []uint16 // threads, by fixed word

	// Learned is set when a word turns out to be shared more widely than was known.
	Learned bool

	// PlainSteps makes each shared plain access a step of its own, as a racy program needs.
	PlainSteps bool

	accesses []access   // of the running thread, since it last synchronized
	upcoming [][]access // of each thread, from then up to and including its next synchronizing access
}

func newSharing(words, threads int) sharing {
	return sharing{readers: make([]uint16, words), writers: make([]uint16, words), upcoming: make([][]access, threads)}
}

func (m *Machine) isContended(address word, size int, kind accessKind) (contended bool) {
	n := objectOf(notNil(address))
	if !m.started || size == 0 {
		return false
	}
	if n >= m.fixedObjects {
		return true
	}
	me, start := uint16(1)<<m.thread, m.objects[n].base+offsetOf(address)
	for i := start; i < start+size; i++ {
		mine, rivals := &m.readers[i], m.writers[i]&^me
		if kind.writes() {
			mine, rivals = &m.writers[i], (m.writers[i]|m.readers[i])&^me
		}
		if rivals != 0 {
			contended, m.Learned = true, m.Learned || *mine&me == 0
		}
		*mine |= me
	}
	return contended
}

// record notes an access that is not a step of its own.
func (m *Machine) record(address word, size int, kind accessKind) {
	if m.isContended(address, size, kind) {
		m.accesses = append(m.accesses, access{address, size, m.current().id, kind})
	}
}

// touch asks to make an access. If it returns false, the step has ended before the instruction.
func (m *Machine) touch(address word, size int, kind accessKind) bool {
	if kind.plain() && !m.PlainSteps {
		m.record(address, size, kind)
		return true
	}
	return !m.isContended(address, size, kind) || m.synchronize(access{address: address, size: size, kind: kind})
}

func (m *Machine) synchronize(a access) bool {
	if !m.started {
		return true
	}
	if m.synchronized {
		m.pause()
		return false
	}
	a.site = m.current().id
	m.foresee(a)
	m.synchronized, m.accesses, m.event = true, m.accesses[:0], event{access: a, operation: a.kind.String()}
	return true
}

// foresee notes what the running thread can do next, beside what its earlier choices did.
func (m *Machine) foresee(last ...access) {
	upcoming := m.upcoming[m.thread]
	if m.choice == 0 {
		upcoming = upcoming[:0]
	}
	m.upcoming[m.thread] = append(append(upcoming, m.accesses...), last...)
}

// foreseeRacesBeforePanic keeps the races of a step that leaves no state to find them in.
func (m *Machine) foreseeRacesBeforePanic() {
	threads := m.loaded.threads
	for _, a := range m.accesses {
		if a.conflictsWithPending(threads[:m.thread]) || a.conflictsWithPending(threads[m.thread+1:]) {
			m.upcoming[m.thread] = append(m.upcoming[m.thread], a)
		}
	}
}

func (k accessKind) String() string {
	return [...]string{"plain read", "plain write", "atomic read", "atomic write", "channel operation"}[k]
}

func tidy(accesses []access) []access {
	slices.SortFunc(accesses, func(a, b access) int {
		return cmp.Or(cmp.Compare(a.site, b.site), cmp.Compare(a.address, b.address), cmp.Compare(a.kind, b.kind))
	})
	return slices.Compact(accesses)
}

// An Access describes one side of a race, or the synchronizing access of a step.
type Access struct {
	Thread   int
	Position token.Position
	Text     string // such as "Swap taken[1] 0→1"
}

// Race returns two conflicting accesses that can both be next in the loaded state, or nil. Every
// thread that can move must have been stepped from that state.
func (m *Machine) Race() []Access {
	known := m.fixedObjects + len(m.loaded.objects) // later objects are private to the step that made them
	for i, mine := range m.upcoming {
		for j, theirs := range m.upcoming[:i] {
			for _, a := range mine {
				for _, b := range theirs {
					if a.conflictsWith(b) && objectOf(a.address) < known {
						m.restore()
						return []Access{m.describe(j, b, b.kind.String()+" of"), m.describe(i, a, a.kind.String()+" of")}
					}
				}
			}
		}
	}
	return nil
}

// An event is the synchronizing access of the latest step.
type event struct {
	access
	operation     string
	before, after word
}

// LastAccess describes the latest step. Its text is empty if the step touched nothing shared and supposed nothing.
func (m *Machine) LastAccess() Access {
	a := m.describeEvent()
	switch {
	case len(m.notes) == 0:
	case a.Text == "":
		a.Position, a.Text = m.position(m.sites[m.notes[0].site]), m.showNotes()
	default:
		a.Text += ", " + m.showNotes()
	}
	return a
}

func (m *Machine) describeEvent() Access {
	e := m.event
	if e.operation == "" {
		return Access{Thread: m.thread}
	}
	a := m.describe(m.thread, e.access, e.operation)
	switch e.kind {
	case atomicRead:
		a.Text += " = " + m.showValue(e.address, e.before)
	case atomicWrite:
		a.Text += " " + m.showValue(e.address, e.before) + "→" + m.showValue(e.address, e.after)
	}
	return a
}

func (m *Machine) describe(thread int, a access, verb string) Access {
	text := verb
	if a.address != 0 {
		t := m.objects[objectOf(a.address)].shape.typ
		path := m.locate(t, offsetOf(a.address), a.size)
		if objectOf(a.address) >= m.fixedObjects || !strings.HasPrefix(path, ".") {
			path = shortName(t) + path
		}
		text = fmt.Sprintf("%s %s", verb, strings.TrimPrefix(path, "."))
	}
	return Access{thread, m.position(m.sites[a.site]), text}
}

func (m *Machine) showValue(address, value word) string {
	switch {
	case !m.objects[objectOf(address)].shape.isPointer[offsetOf(address)]:
		return strconv.FormatInt(int64(value), 10)
	case value == 0:
		return "nil"
	}
	return "ptr"
}
