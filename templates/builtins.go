package templates

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"

	"github.com/baggen-go/baggen/templates/internal/code"
)

// NeededBuiltins are the predeclared names that a package must not hide. Generated code uses no
// others but len, for which it has a stand-in.
var NeededBuiltins = []string{
	"bool", "byte", "error", "false", "int", "int32", "int64", "make", "nil", "panic", "recover", "string", "true",
	"uint", "uint32", "uint64", "uintptr",
}

func (b Bag) lenStandIn() code.Stmt {
	header := code.StructOf(code.Field{Name: "_", Type: code.UnsafePointer}, code.Field{Name: "n", Type: code.Int})
	return code.When(b.Declared["len"], code.Func{
		Name: b.names().Private("Len"), Doc: "stands in for len, which this package hides.",
		TypeParam: "T", Params: code.Takes(code.Param("xs", code.SliceOf(code.Named("T")))), Results: code.Gives(code.Int),
	}.Body(code.Return(code.Name("xs").Addr().As(code.UnsafePointer).As(code.PointerTo(header)).Dot("n"))))
}

// avoidHiddenLen points each call of len at the stand-in, if there is one.
func (b Bag) avoidHiddenLen(source []byte) ([]byte, error) {
	if !b.Declared["len"] {
		return source, nil
	}
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	for node := range ast.Preorder(file) {
		if call, ok := node.(*ast.CallExpr); ok {
			if callee, ok := call.Fun.(*ast.Ident); ok && callee.Name == "len" {
				callee.Name = b.names().Private("Len")
			}
		}
	}
	var out bytes.Buffer
	if err := format.Node(&out, fset, file); err != nil {
		return nil, err
	}
	return format.Source(out.Bytes()) // again, since the longer names move comments
}
