package vm

import (
	"bytes"
	"encoding/binary"
)

// A heap is all the memory of the interpreted program.
type heap struct {
	memory  []word
	objects []object

	// Objects made during setup keep their numbers. A saved state holds their changed words.
	fixedObjects   int
	initial        []word
	fixedIsPointer []bool
}

type object struct {
	base  int
	shape *shape
}

func (h *heap) allocate(s *shape) word {
	if len(h.memory)+s.size() > 16*maxWords {
		panic(unsupported("this much memory"))
	}
	h.objects = append(h.objects, object{len(h.memory), s})
	h.memory = append(h.memory, make([]word, s.size())...)
	return word(len(h.objects)-1) << offsetBits
}

// at is the memory behind a pointer, until the next allocation.
func (h *heap) at(pointer word, size int) []word {
	start := h.objects[objectOf(notNil(pointer))].base + offsetOf(pointer)
	return h.memory[start : start+size]
}

func (h *heap) fix() {
	h.fixedObjects, h.initial = len(h.objects), append([]word(nil), h.memory...)
	for _, o := range h.objects[1:] {
		h.fixedIsPointer = append(h.fixedIsPointer, o.shape.isPointer...)
	}
}

// A thread is a call stack at rest.
type thread struct {
	frames  []frame
	live    []word   // each frame's live words, in order
	pending []access // its plain accesses since it last synchronized
}

// A snapshot is a decoded state.
type snapshot struct {
	memory  []word
	objects []object // after the fixed ones
	threads []thread

	assumptions []assumption
	undecided   bool // no world is picked yet
}

func (m *Machine) suspend(t *thread) {
	t.frames, t.live = append(t.frames[:0], m.frames...), t.live[:0]
	for _, f := range m.frames {
		for _, i := range f.function.liveWords(f.pc) {
			t.live = append(t.live, m.stack[f.base+i])
		}
	}
}

func (m *Machine) resume(t *thread) {
	live := t.live
	for _, f := range t.frames {
		m.push(f.function, f.pc)
		for _, i := range f.function.liveWords(f.pc) {
			m.registers[i], live = live[0], live[1:]
		}
	}
}

func (m *Machine) restore() {
	m.memory = append(m.memory[:0], m.loaded.memory...)
	m.objects = append(m.objects[:m.fixedObjects], m.loaded.objects...)
	m.assumptions = append(m.assumptions[:0], m.loaded.assumptions...)
}

// A saver writes states. It numbers the objects that threads allocated in the order in which it
// meets them, so that garbage and the order of allocation do not tell equal states apart.
type saver struct {
	out     []byte
	renamed []int // by object; 0 if not yet met
	met     []int
	threads []thread
	moved   thread
}

func (s *saver) put(n word) { s.out = binary.AppendUvarint(s.out, n) }

// meet gives an object that a thread allocated its number in the saved state.
func (m *Machine) meet(object int) int {
	s := &m.saver
	if s.renamed[object] == 0 {
		s.renamed[object], s.met = m.fixedObjects+len(s.met), append(s.met, object)
	}
	return s.renamed[object]
}

func (m *Machine) isMet(object int) bool {
	return object < m.fixedObjects || m.saver.renamed[object] != 0
}

func (m *Machine) put(value word, isPointer bool) {
	if n := objectOf(value); isPointer && n >= m.fixedObjects {
		value = word(m.meet(n))<<offsetBits | word(offsetOf(value))
	}
	m.saver.put(value)
}

// putObjects writes the objects that were met, from the nth on, and all that they lead to.
func (m *Machine) putObjects(n int) {
	for s := &m.saver; n < len(s.met); n++ {
		o := m.objects[s.met[n]]
		s.put(word(o.shape.id + 1))
		for i, isPointer := range o.shape.isPointer {
			m.put(m.memory[o.base+i], isPointer)
		}
	}
}

// meetRacingGarbage keeps the unreachable objects on which pending accesses conflict, so that Race sees
// them. No new access can reach the other garbage, so its pending accesses can never race.
func (m *Machine) meetRacingGarbage(threads []thread) {
	for i, t := range threads {
		for _, a := range t.pending {
			if !m.isMet(objectOf(a.address)) && a.conflictsWithPending(threads[:i]) {
				m.meet(objectOf(a.address))
			}
		}
	}
}

// save encodes the whole memory and each thread's live locals. Nothing less is a sound key for a state.
func (m *Machine) save(threads []thread) []byte {
	s := &m.saver
	s.out, s.met = s.out[:0], s.met[:0]
	s.renamed = append(s.renamed[:0], make([]int, len(m.objects))...)

	s.put(word(m.world + 1))
	s.put(word(len(m.assumptions)))
	for _, a := range m.assumptions {
		s.put(word(a.question))
		s.put(word(a.answer))
	}
	for _, t := range threads {
		s.put(word(len(t.frames)))
		live := t.live
		for _, f := range t.frames {
			s.put(word(f.function.id))
			s.put(word(f.pc))
			for _, i := range f.function.liveWords(f.pc) {
				m.put(live[0], f.function.isPointer[i])
				live = live[1:]
			}
		}
	}
	last := -1
	for i, value := range m.memory[:len(m.initial)] {
		if value != m.initial[i] {
			s.put(word(i - last))
			m.put(value, m.fixedIsPointer[i])
			last = i
		}
	}
	s.put(0)
	m.putObjects(0)
	reachable := len(s.met)
	m.meetRacingGarbage(threads)
	m.putObjects(reachable)
	s.put(0)
	for _, t := range threads {
		for _, a := range t.pending {
			if m.isMet(objectOf(a.address)) {
				s.put(word(a.size))
				m.put(a.address, true)
				s.put(word(a.site)<<kindBits | word(a.kind))
			}
		}
		s.put(0)
	}
	return s.out
}

// Load makes a saved state the one that Step starts from.
func (m *Machine) Load(state []byte) {
	get := func() word {
		value, n := binary.Uvarint(state)
		state = state[n:]
		return value
	}
	l := &m.loaded
	if l.undecided = bytes.Equal(state, undecided); l.undecided {
		state = m.worlds[0].start
	}
	m.enterWorld(int(get()) - 1)
	l.assumptions = l.assumptions[:0]
	for range get() {
		l.assumptions = append(l.assumptions, assumption{question(get()), int(get())})
	}
	for i := range l.threads {
		t := &l.threads[i]
		t.frames, t.live, t.pending, m.upcoming[i] = t.frames[:0], t.live[:0], t.pending[:0], m.upcoming[i][:0]
		for range get() {
			f := frame{function: m.functions[get()], pc: int(get())}
			t.frames = append(t.frames, f)
			for range f.function.liveWords(f.pc) {
				t.live = append(t.live, get())
			}
		}
	}
	l.memory, l.objects = append(l.memory[:0], m.initial...), l.objects[:0]
	for i, gap := -1, get(); gap != 0; gap = get() {
		i += int(gap)
		l.memory[i] = get()
	}
	for id := get(); id != 0; id = get() {
		l.objects = append(l.objects, object{len(l.memory), m.shapes[id-1]})
		for range m.shapes[id-1].size() {
			l.memory = append(l.memory, get())
		}
	}
	for i := range l.threads {
		for size := get(); size != 0; size = get() {
			address, tag := get(), get()
			a := access{address, int(size), int(tag >> kindBits), accessKind(tag & (1<<kindBits - 1))}
			l.threads[i].pending, m.upcoming[i] = append(l.threads[i].pending, a), append(m.upcoming[i], a)
		}
	}
}
