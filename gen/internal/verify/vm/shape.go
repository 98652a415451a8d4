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
	leaves    []leaf // likewise; nil until needed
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
		for i := range t.NumFields() {
			isPointer = append(isPointer, p.shapeOf(p.storedType(t, i)).isPointer...)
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

func isPadding(field *types.Var) bool { return field.Name() == "_" }

func isSizeless(t types.Type) bool { return byteSizes.Sizeof(t) == 0 }

var (
	noWords types.Type = types.NewStruct(nil, nil)
	oneWord types.Type = types.NewStruct([]*types.Var{filler}, nil)
	filler             = types.NewField(0, nil, "padding", types.Typ[types.Bool], false)
)

// storedType is a field's type, but padding takes no words, since no code can name it. It takes one
// where two addresses would otherwise be the same: ahead of a struct's first value, or beside a field of size zero.
func (p *program) storedType(t *types.Struct, index int) types.Type {
	switch field := t.Field(index); {
	case !isPadding(field):
		return field.Type()
	case isSizeless(field.Type()) || p.isItem(t):
		return noWords
	}
	first := true
	for i := range t.NumFields() {
		sizeless := isSizeless(t.Field(i).Type())
		if sizeless && !isPadding(t.Field(i)) {
			return oneWord
		}
		first = first && (sizeless || i >= index)
	}
	if first {
		return oneWord
	}
	return noWords
}

// isItem reports whether a type is the driver's item, which must stay one word however it is padded.
func (p *program) isItem(t types.Type) bool {
	f := p.pkg.Func(ItemFunc)
	return f != nil && types.Identical(f.Signature.Results().At(0).Type().Underlying(), t.Underlying())
}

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
			offset += p.sizeOf(p.storedType(t, i))
		}
	}
	return offset
}

// locate finds the path to a word inside a type, such as ".blocks[2].taken[0]". The path stops at a
// type that is size words long, unless that only wraps one of the package's own.
func (p *program) locate(t types.Type, offset, size int) string {
	named, isNamed := types.Unalias(t).(*types.Named)
	isImported := isNamed && named.Obj().Pkg() != p.pkg.Pkg
	if isImported || size > 1 && p.sizeOf(t) == size {
		return ""
	}
	switch t := t.Underlying().(type) {
	case *types.Array:
		if stride := p.sizeOf(t.Elem()); stride > 0 {
			return fmt.Sprintf("[%d]%s", offset/stride, p.locate(t.Elem(), offset%stride, size))
		}
	case *types.Struct:
		for i := range t.NumFields() {
			stored := p.storedType(t, i)
			switch {
			case offset >= p.sizeOf(stored):
				offset -= p.sizeOf(stored)
			case isPadding(t.Field(i)):
				return ""
			default:
				return "." + t.Field(i).Name() + p.locate(stored, offset, size)
			}
		}
	}
	return ""
}

func shortName(t types.Type) string {
	return types.TypeString(t, func(*types.Package) string { return "" })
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
