package vm

import (
	"go/types"
	"slices"
)

// Memory is words and not bytes, so a pointer can be cast only to a type that has the same values in
// the same places.

// A leaf says what one word of a value is part of, and where that starts.
type leaf struct {
	typ   types.Type
	bytes int64
}

func (p *program) leavesOf(s *shape) []leaf {
	if s.leaves != nil || s.size() == 0 {
		return s.leaves
	}
	add := func(part types.Type, bytes int64) {
		for _, l := range p.leavesOf(p.shapeOf(part)) {
			s.leaves = append(s.leaves, leaf{l.typ, bytes + l.bytes})
		}
	}
	switch t := s.typ.Underlying().(type) {
	case *types.Array:
		for i := range t.Len() {
			add(t.Elem(), i*byteSizes.Sizeof(t.Elem()))
		}
	case *types.Struct:
		if p.isOpaque(s) {
			break
		}
		for i, bytes := range byteSizes.Offsetsof(slices.Collect(t.Fields())) {
			add(p.storedType(t, i), bytes)
		}
	}
	if s.leaves == nil {
		s.leaves = slices.Repeat([]leaf{{s.typ, 0}}, s.size())
	}
	return s.leaves
}

// isOpaque reports whether a struct is an item, or belongs to the standard library and is not an atomic integer.
func (p *program) isOpaque(s *shape) bool {
	named, ok := types.Unalias(s.typ).(*types.Named)
	if !ok || named.Obj().Pkg() == p.pkg.Pkg {
		return p.isItem(s.typ)
	}
	return named.Obj().Pkg().Path() != "sync/atomic" || slices.Contains(s.isPointer, true)
}

func isPointer(t types.Type) bool {
	_, ok := t.Underlying().(*types.Pointer)
	return ok || isUnsafePointer(t)
}

// checkCast refuses a pointer unless what it points to can be used as a t.
func (m *Machine) checkCast(pointer word, t types.Type) {
	if pointer == 0 {
		return
	}
	object := m.objects[objectOf(pointer)].shape
	have, want := m.leavesOf(object)[offsetOf(pointer):], m.leavesOf(m.shapeOf(t))
	for i, w := range want {
		if i == len(have) || have[i].bytes-have[0].bytes != w.bytes || !m.canPun(have[i].typ, w.typ) {
			cast := "a cast through unsafe.Pointer to *" + shortName(t)
			panic(unsupported(cast + ", which is not laid out as that part of " + shortName(object.typ) + " is"))
		}
	}
}

func (m *Machine) canPun(have, want types.Type) bool {
	switch {
	case types.Identical(have.Underlying(), want.Underlying()):
		return true
	case isPointer(have) && isPointer(want):
		m.punned = true
		return true
	case hasInfo(have, types.IsInteger) && hasInfo(want, types.IsInteger) && !isUintptr(have) && !isUintptr(want):
		a, b := integerOf(have), integerOf(want)
		return a == b || a.spare == 0 && b.spare == 0 // a narrow word is extended by its sign
	}
	return false
}

// checkPointers checks a loaded value, whose pointers may have been stored as another type.
func (m *Machine) checkPointers(t types.Type, value []word) {
	for i, l := range m.leavesOf(m.shapeOf(t)) {
		if pointer, ok := l.typ.Underlying().(*types.Pointer); ok {
			m.checkCast(value[i], pointer.Elem())
		}
	}
}
