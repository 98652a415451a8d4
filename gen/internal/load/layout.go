package load

import (
	"go/token"
	"go/types"
	"math"
)

// A shape is what a layout needs to know of a type. Its size is negative if it overflows.
type shape struct{ size, align int64 }

// Flattened is a type with the layout of typ, in which each declared type is a block of bytes with a name. go/types
// sizes that quickly, where the original can take twice as long for each level of structs.
func (l *Loader) Flattened(typ types.Type, on Platform) types.Type {
	return flattener{l, on.Sizes(), false, map[types.Type]shape{}}.flatten(typ)
}

// Portable is Flattened for the standard platform, with the standard library's structs as the baseline has them.
func (l *Loader) Portable(typ types.Type) types.Type {
	return flattener{l, Standard.Sizes(), true, map[types.Type]shape{}}.flatten(typ)
}

type flattener struct {
	*Loader
	sizes      types.Sizes
	byBaseline bool
	shapes     map[types.Type]shape
}

func (f flattener) flatten(typ types.Type) types.Type {
	switch t := typ.(type) {
	case *types.Array:
		return types.NewArray(f.flatten(t.Elem()), t.Len())
	case *types.Struct:
		return withFields(t, f.flatten)
	case interface{ Obj() *types.TypeName }:
		if basic, ok := typ.Underlying().(*types.Basic); ok && f.isStandard(t.Obj().Pkg()) {
			return basic // such as time.Duration, which Go promises never to change
		}
		return types.NewNamed(types.NewTypeName(token.NoPos, t.Obj().Pkg(), t.Obj().Name(), nil), f.shapeOf(typ).block(), nil)
	}
	return typ
}

func withFields(t *types.Struct, replace func(types.Type) types.Type) *types.Struct {
	var fields []*types.Var
	for field := range t.Fields() {
		fields = append(fields, types.NewField(token.NoPos, field.Pkg(), field.Name(), replace(field.Type()), false))
	}
	return types.NewStruct(fields, nil)
}

func (f flattener) shapeOf(typ types.Type) shape {
	s, known := f.shapes[typ]
	if !known {
		s = f.measure(typ)
		f.shapes[typ] = s
	}
	return s
}

func (f flattener) measure(typ types.Type) shape {
	asBlock := func(part types.Type) types.Type { return f.shapeOf(part).block() }
	switch t := typ.Underlying().(type) {
	case *types.Array:
		typ = types.NewArray(asBlock(t.Elem()), t.Len())
	case *types.Struct:
		if name := f.standardName(typ, t); name != nil {
			return baselineShape(name.Pkg().Path(), name.Name())
		}
		if t.NumFields() > 0 { // or it may be the marker that aligns an atomic.Int64
			typ = withFields(t, asBlock)
		}
	}
	return shape{f.sizes.Sizeof(typ), f.sizes.Alignof(typ)}
}

// frozenPackage differs between platforms, but not between releases.
const frozenPackage = "syscall"

// standardName finds the baseline's name for a struct. After "type State tls.ConnectionState", only its fields tell.
func (f flattener) standardName(typ types.Type, fields *types.Struct) *types.TypeName {
	var pkg *types.Package
	if fields.NumFields() > 0 {
		pkg = fields.Field(0).Pkg()
	} else if named, ok := types.Unalias(typ).(*types.Named); ok {
		pkg = named.Obj().Pkg()
	}
	if !f.byBaseline || !f.isStandard(pkg) || pkg.Path() == frozenPackage {
		return nil
	}
	for _, name := range pkg.Scope().Names() {
		object, _ := pkg.Scope().Lookup(name).(*types.TypeName)
		if object != nil && object.Exported() && !isGeneric(object.Type()) && object.Type().Underlying() == fields {
			return object
		}
	}
	return nil
}

func isGeneric(typ types.Type) bool {
	named, ok := types.Unalias(typ).(*types.Named)
	return ok && named.TypeParams().Len() > 0
}

func (l *Loader) isStandard(pkg *types.Package) bool {
	return pkg != nil && l.sources[pkg.Path()].source != nil && l.sources[pkg.Path()].source.isStandard
}

// align64 is known to go/types by its name, and aligned to 8 bytes even on 32-bit platforms.
var align64 = types.NewNamed(types.NewTypeName(token.NoPos, types.NewPackage("sync/atomic", "atomic"), "align64", nil), types.NewStruct(nil, nil), nil)

func (s shape) block() types.Type {
	bytes := types.Typ[types.Byte]
	if s.size < 0 {
		return types.NewArray(types.NewArray(bytes, 2), math.MaxInt64)
	}
	aligner := map[int64]types.Type{1: bytes, 2: types.Typ[types.Uint16], 4: types.Typ[types.Uint32], 8: align64}[s.align]
	return types.NewStruct([]*types.Var{
		types.NewField(token.NoPos, nil, "_", types.NewArray(aligner, 0), false),
		types.NewField(token.NoPos, nil, "_", types.NewArray(bytes, s.size), false),
	}, nil)
}
