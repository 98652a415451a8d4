package explore

import (
	"bytes"
	"hash/maphash"
)

// A stateSet numbers encoded states. It keeps them whole, so no two are ever confused, and in a
// few large arrays, which costs a third of what a map of strings would.
type stateSet struct {
	chunks [][]byte
	spans  []span
	table  []int32 // open addressing; a state's number plus one
	bytes  int
}

type span struct{ chunk, start, end uint32 }

const chunkBytes = 1 << 20

var hashSeed = maphash.MakeSeed()

func (s *stateSet) len() int { return len(s.spans) }

func (s *stateSet) at(id int32) []byte {
	p := s.spans[id]
	return s.chunks[p.chunk][p.start:p.end]
}

func (s *stateSet) slotFor(state []byte) *int32 {
	for i := maphash.Bytes(hashSeed, state); ; i++ {
		if slot := &s.table[i&uint64(len(s.table)-1)]; *slot == 0 || bytes.Equal(s.at(*slot-1), state) {
			return slot
		}
	}
}

func (s *stateSet) add(state []byte) int32 {
	if 2*s.len() >= len(s.table) {
		s.table = make([]int32, max(4*len(s.table), 1024))
		for id := range int32(s.len()) {
			*s.slotFor(s.at(id)) = id + 1
		}
	}
	slot := s.slotFor(state)
	if *slot == 0 {
		last := len(s.chunks) - 1
		if last < 0 || len(s.chunks[last])+len(state) > cap(s.chunks[last]) {
			s.chunks, last = append(s.chunks, make([]byte, 0, max(chunkBytes, len(state)))), last+1
		}
		start := len(s.chunks[last])
		s.chunks[last] = append(s.chunks[last], state...)
		s.spans = append(s.spans, span{uint32(last), uint32(start), uint32(start + len(state))})
		s.bytes += len(state)
		*slot = int32(s.len())
	}
	return *slot - 1
}
