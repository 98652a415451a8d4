package load

import (
	"go/ast"
	"go/token"
	"go/types"
)

// Uses are the names that code takes from one package, each with its number of type arguments.
type Uses map[string]int

// Add finds the names behind a qualifier, outside the bodies of functions.
func (u Uses) Add(code ast.Node, qualifier string) {
	ast.Inspect(code, func(node ast.Node) bool {
		if expr, ok := node.(ast.Expr); ok {
			generic, arguments := SplitInstance(expr)
			if selector, ok := generic.(*ast.SelectorExpr); ok && types.ExprString(selector.X) == qualifier {
				u[selector.Sel.Name] = max(u[selector.Sel.Name], len(arguments))
			}
		}
		_, isBody := node.(*ast.BlockStmt)
		return !isBody
	})
}

// cNumbers are the C types whose layout takes no C compiler to find. long is as wide as a pointer but on Windows.
var cNumbers = map[string]types.BasicKind{
	"char": types.Int8, "schar": types.Int8, "uchar": types.Uint8, "short": types.Int16, "ushort": types.Uint16,
	"int": types.Int32, "uint": types.Uint32, "long": types.Int, "ulong": types.Uint, "longlong": types.Int64, "ulonglong": types.Uint64,
	"int8_t": types.Int8, "int16_t": types.Int16, "int32_t": types.Int32, "int64_t": types.Int64,
	"uint8_t": types.Uint8, "uint16_t": types.Uint16, "uint32_t": types.Uint32, "uint64_t": types.Uint64,
	"size_t": types.Uint, "uintptr_t": types.Uintptr, "float": types.Float32, "double": types.Float64, "bool": types.Bool,
}

// StandIn declares each name in a package, as a type with an invalid underlying one.
func (u Uses) StandIn(pkg *types.Package) *types.Package {
	for member, arguments := range u {
		kind := types.Invalid
		if pkg.Path() == "C" {
			kind = cNumbers[member]
		}
		named := types.NewNamed(types.NewTypeName(token.NoPos, pkg, member, nil), types.Typ[kind], nil)
		var parameters []*types.TypeParam
		for range arguments {
			parameters = append(parameters, types.NewTypeParam(types.NewTypeName(token.NoPos, pkg, "_", nil), types.NewInterfaceType(nil, nil)))
		}
		named.SetTypeParams(parameters)
		pkg.Scope().Insert(named.Obj())
	}
	pkg.MarkComplete()
	return pkg
}
