package vm

import (
	"fmt"
	"go/types"
	"slices"
)

// A word holds any scalar: an integer extended to 64 bits, a bool, an interned string or a pointer.
// Larger values are runs of words:
//
//	slice      pointer, length, capacity
//	interface  shape id + 1, pointer to a copy of the value
//	func       function id + 1, pointer to its captured variables
type word = uint64

// A pointer is an object's number above the offset of a word in it. Object 0 is nil.
const (
	offsetBits = 20
	maxWords   = 1<<offsetBits - 1
)

func objectOf(pointer word) int { return int(pointer >> offsetBits) }
func offsetOf(pointer word) int { return int(pointer & maxWords) }

// A shape is the layout of a type in words.
type shape struct {
	id        int
	typ       types.Type
	isPointer []bool // for each word
}

func (s *shape) size() int { return len(s.isPointer) }

func (p *program) shapeOf(t types.Type) *shape {
	if known, ok := p.shapeByType.At(t).(*shape); ok {
		return known
	}
	s := &shape{typ: t, isPointer: p.pointerMap(t)}
	s.id, p.shapes = len(p.shapes), append(p.shapes, s)
	p.shapeByType.Set(t, s)
	return s
}

func (p *program) sizeOf(t types.Type) int { return p.shapeOf(t).size() }

func (p *program) pointerMap(t types.Type) (isPointer []bool) {
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return []bool{t.Kind() == types.UnsafePointer}
	case *types.Slice:
		return []bool{true, false, false}
	case *types.Interface, *types.Signature:
		return []bool{false, true}
	case *types.Array:
		element := p.shapeOf(t.Elem()).isPointer
		if len(element) > 0 && t.Len() > int64(maxWords/len(element)) {
			panic(unsupported(fmt.Sprintf("a value as large as %s", t)))
		}
		return slices.Repeat(element, int(t.Len()))
	case *types.Struct:
		for field := range t.Fields() {
			if !isPadding(field) {
				isPointer = append(isPointer, p.shapeOf(field.Type()).isPointer...)
			}
		}
	case *types.Tuple:
		for v := range t.Variables() {
			isPointer = append(isPointer, p.shapeOf(v.Type()).isPointer...)
		}
	default:
		return []bool{true}
	}
	if len(isPointer) > maxWords {
		panic(unsupported(fmt.Sprintf("a value as large as %s", t)))
	}
	return isPointer
}

// isPadding picks out the fields that take no words, since no code can name them.
func isPadding(field *types.Var) bool { return field.Name() == "_" }

// partOffset is the first word of a struct's field or a tuple's member.
func (p *program) partOffset(t types.Type, index int) (offset int) {
	switch t := t.Underlying().(type) {
	case *types.Tuple:
		for i := range index {
			offset += p.sizeOf(t.At(i).Type())
		}
	case *types.Struct:
		if isPadding(t.Field(index)) {
			panic(unsupported("a value for a blank field"))
		}
		for i := range index {
			if !isPadding(t.Field(i)) {
				offset += p.sizeOf(t.Field(i).Type())
			}
		}
	}
	return offset
}

// locate finds a word inside a type: its path, such as ".blocks[2].taken[0]", and its offset in bytes.
// The path stops at a type that is size words long, unless that only wraps one of the package's own.
func (p *program) locate(t types.Type, offset, size int) (path string, bytes int64) {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != p.pkg.Pkg || size > 1 && p.sizeOf(t) == size {
		return "", 0
	}
	switch t := t.Underlying().(type) {
	case *types.Array:
		if stride := p.sizeOf(t.Elem()); stride > 0 {
			path, bytes = p.locate(t.Elem(), offset%stride, size)
			return fmt.Sprintf("[%d]%s", offset/stride, path), bytes + int64(offset/stride)*byteSizes.Sizeof(t.Elem())
		}
	case *types.Struct:
		fields := slices.Collect(t.Fields())
		for i, field := range fields {
			if isPadding(field) {
				continue
			}
			if offset < p.sizeOf(field.Type()) {
				path, bytes = p.locate(field.Type(), offset, size)
				return "." + field.Name() + path, bytes + byteSizes.Offsetsof(fields)[i]
			}
			offset -= p.sizeOf(field.Type())
		}
	}
	return "", 0
}

func elementOf(t types.Type) types.Type {
	return t.Underlying().(interface{ Elem() types.Type }).Elem()
}

func tupleOf(members ...types.Type) *types.Tuple {
	vars := make([]*types.Var, len(members))
	for i, member := range members {
		vars[i] = types.NewParam(0, nil, "", member)
	}
	return types.NewTuple(vars...)
}
