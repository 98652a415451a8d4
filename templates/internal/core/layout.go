package core

import (
	"go/types"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// amd64 makes every layout choice and stated size, so that output does not depend on the machine.
var amd64 = types.SizesFor("gc", "amd64")

// SizeOf is a type's bytes on amd64.
func SizeOf(t Type) int64 { return amd64.Sizeof(t.Layout()) }

// SizeBehind is the bytes on amd64 that a field made by PerItem has for each item, outside the bag.
func SizeBehind(t Type) int64 {
	if t.Behind() == nil {
		return 0
	}
	return amd64.Sizeof(t.Behind())
}

// A Layout keeps the fields that different cores write apart.
type Layout struct {
	LineSize Const
	Padding  TypeDecl
	Padded   []TypeDecl // every struct that uses it, for the generated test
}

func newLayout(names Names, cacheLine int) *Layout {
	size := names.Constant("CacheLine", cacheLine, "bytes between fields that different cores write")
	return &Layout{LineSize: size, Padding: Declare(names.Private("Padding"),
		"keeps its neighbours off each other's cache line, wherever they lie.", ArrayOf(size, Byte))}
}

// Pads reports whether there is any padding.
func (l *Layout) Pads() bool { return l.LineSize.Value > 0 }

// Aligner goes before a bare uint64 that is used atomically.
var Aligner = Field{Name: "_", Type: ArrayOf(Fixed(0), AtomicUint64), Why: "aligns the next field on 32-bit machines"}

// IsAligner tells one from padding.
func IsAligner(field Field) bool { return field.Name == "_" && SizeOf(field.Type) == 0 }

// A Group is a run of fields that may share a cache line.
type Group = []Field

// PaddedStruct declares a struct in which a line of padding follows each group.
func (l *Layout) PaddedStruct(name, doc string, groups ...Group) TypeDecl {
	var fields []Field
	for _, g := range groups {
		fields = append(fields, g...)
		if l.Pads() && (len(g) == 0 || !endsInPadding(g[len(g)-1].Type)) {
			fields = append(fields, Field{Name: "_", Type: l.Padding.Type})
		}
	}
	decl := Declare(name, doc, StructOf(fields...))
	l.Padded = append(l.Padded, decl)
	return decl
}

func endsInPadding(t Type) bool {
	fields := t.Fields()
	return len(fields) > 0 && (fields[len(fields)-1].Name == "_" || endsInPadding(fields[len(fields)-1].Type))
}
