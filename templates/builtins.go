package templates

import "github.com/baggen-go/baggen/templates/internal/code"

// NeededBuiltins are the predeclared names that a package must not hide. Generated code uses no
// others but len, copy and close, which it can do without.
var NeededBuiltins = []string{
	"bool", "byte", "error", "false", "int", "int32", "make", "nil", "panic", "recover", "string", "true",
	"uint", "uint32", "uint64", "uintptr",
}

func (b Bag) lenStandIn() code.Stmt {
	header := code.StructOf(code.Field{Name: "_", Type: code.UnsafePointer}, code.Field{Name: "n", Type: code.Int})
	return code.When(b.declared()["len"], code.Func{
		Name: b.names().Private("Len"), Doc: "stands in for len, which this package hides.",
		TypeParam: "T", Params: code.Takes(code.Param("xs", code.SliceOf(code.Named("T")))), Results: code.Gives(code.Int),
	}.Body(code.Return(code.Name("xs").Addr().As(code.UnsafePointer).As(code.PointerTo(header)).Dot("n"))))
}

func (b Bag) copyStandIn() code.Stmt {
	to, from, n, slice := code.Name("to"), code.Name("from"), code.Name("n"), code.SliceOf(code.Named("T"))
	return code.When(b.declared()["copy"], code.Func{
		Name: b.names().Private("Copy"), Doc: "stands in for copy, which this package hides.",
		TypeParam: "T", Params: code.Takes(code.Param("to", slice), code.Param("from", slice)), Results: code.Takes(code.Param("n", code.Int)),
	}.Body(
		code.For(code.Omit, n.Below(code.Len(to)).And(n.Below(code.Len(from))), n.Increment(), to.At(n).Set(from.At(n))),
		code.Return(n),
	))
}
