package code

import (
	"go/token"
	"go/types"

	"github.com/dave/jennifer/jen"
)

// A Type is a Go type with its layout, so that sizes come from the very declarations that are emitted.
type Type struct {
	code        jen.Code
	layout      types.Type
	needsParens bool       // in a conversion
	fields      []Field    // of a struct, or of an array's struct elements
	behind      types.Type // of a slice whose elements count as part of its owner
}

// The predeclared and standard types that emitters use.
var (
	Bool    = basic(types.Bool)
	Byte    = Spelled(jen.Byte(), types.Typ[types.Uint8])
	Int     = basic(types.Int)
	Int32   = basic(types.Int32)
	Int64   = basic(types.Int64)
	Uint    = basic(types.Uint)
	Uint32  = basic(types.Uint32)
	Uint64  = basic(types.Uint64)
	Uintptr = basic(types.Uintptr)
	String  = basic(types.String)
	Error   = Named("error")
	Nothing = Spelled(jen.Struct(), types.NewStruct(nil, nil))

	UnsafePointer = Spelled(jen.Qual("unsafe", "Pointer"), word)
	AtomicInt32   = Spelled(jen.Qual("sync/atomic", "Int32"), Int32.layout)
	AtomicUint32  = Spelled(jen.Qual("sync/atomic", "Uint32"), Uint32.layout)
	AtomicBool    = Spelled(jen.Qual("sync/atomic", "Bool"), Uint32.layout)
	AtomicInt64   = Spelled(jen.Qual("sync/atomic", "Int64"), aligned64())
	AtomicUint64  = Spelled(jen.Qual("sync/atomic", "Uint64"), aligned64())
	WaitGroup     = Spelled(jen.Qual("sync", "WaitGroup"), types.NewArray(AtomicUint64.layout, 2))
	Cond          = Spelled(jen.Qual("sync", "Cond"), StructOf(Field{Name: "words", Type: Spelled(nil, types.NewArray(word, 6))}, Field{Name: "tickets", Type: Mutex}).layout)
	Mutex         = Spelled(jen.Qual("sync", "Mutex"), types.NewArray(Uint32.layout, 2))
)

var word = types.Typ[types.UnsafePointer]

func basic(kind types.BasicKind) Type {
	return Spelled(jen.Id(types.Typ[kind].Name()), types.Typ[kind])
}

// aligned64 is laid out as atomic.Uint64 is: go/types knows its marker by name, and aligns it to 8
// bytes on every target.
func aligned64() types.Type {
	name := types.NewTypeName(token.NoPos, types.NewPackage("sync/atomic", "atomic"), "align64", nil)
	marker := types.NewNamed(name, types.NewStruct(nil, nil), nil)
	return StructOf(Field{Name: "_", Type: Spelled(nil, marker)}, Field{Name: "v", Type: Uint64}).layout
}

// Spelled is the type that code spells.
func Spelled(code jen.Code, layout types.Type) Type { return Type{code: code, layout: layout} }

// Named refers to a type of the package by name alone, for pointers, signatures and locals.
func Named(name string) Type { return Type{code: jen.Id(name)} }

// Like refers to a type of the package that is laid out as another, and whose fields do not matter.
func Like(name string, other Type) Type { return Spelled(jen.Id(name), other.layout) }

// StdType refers to a type of the standard library by name alone.
func StdType(path, name string) Type { return Type{code: jen.Qual(path, name)} }

// PointerTo is *t.
func PointerTo(t Type) Type {
	return Type{code: jen.Op("*").Add(t.code), layout: word, needsParens: true}
}

// AtomicPointerTo is atomic.Pointer[t].
func AtomicPointerTo(t Type) Type {
	return Spelled(jen.Qual("sync/atomic", "Pointer").Types(t.code), word)
}

// SliceOf is []t.
func SliceOf(t Type) Type { return Spelled(jen.Index().Add(t.code), types.NewSlice(word)) }

// OwnedSliceOf is a SliceOf that stands where an array would, if its length were known.
func OwnedSliceOf(t Type) Type {
	slice := SliceOf(t)
	slice.behind = t.layout
	return slice
}

// MapOf is map[key]value.
func MapOf(key, value Type) Type { return Spelled(jen.Map(key.code).Add(value.code), word) }

// ChanOf is chan t.
func ChanOf(t Type) Type { return Spelled(jen.Chan().Add(t.code), word) }

// ReceiverOf is <-chan t.
func ReceiverOf(t Type) Type { return Spelled(jen.Op("<-").Chan().Add(t.code), word) }

// ArrayOf is [length]t.
func ArrayOf(length Const, t Type) Type {
	array := Type{code: jen.Index(length.code).Add(t.code), fields: t.fields}
	if t.layout != nil {
		array.layout = types.NewArray(t.layout, int64(length.Value))
	}
	return array
}

// A Field is a field of a struct, or a parameter or result of a function.
type Field struct {
	Name     string
	Type     Type
	Doc      string
	Embedded bool   // so Name is that of its type
	Why      string // a short comment, for the end of its line
}

// StructOf is struct { fields }.
func StructOf(fields ...Field) Type {
	var body Steps
	vars := make([]*types.Var, len(fields))
	for i, field := range fields {
		line := Line{jen.Id(Either(field.Embedded, "", field.Name)).Add(field.Type.code)}
		body = append(body, When(i > 0 && field.Doc != "", Gap), Note(field.Doc), Either(field.Why == "", line, line.Why(field.Why)))
		vars[i] = types.NewField(token.NoPos, nil, field.Name, field.Type.layout, false)
	}
	return Type{code: jen.Struct(body.lines()...), layout: types.NewStruct(vars, nil), fields: fields}
}

// Layout is a type with t's size and alignment on every target.
func (t Type) Layout() types.Type { return t.layout }

// Behind is the layout of each element of an OwnedSliceOf, and nil for any other type.
func (t Type) Behind() types.Type { return t.behind }

// Fields lists the fields of a struct, or of the structs in an array.
func (t Type) Fields() []Field { return t.fields }
