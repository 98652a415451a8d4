package resolve

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strconv"

	"github.com/dave/jennifer/jen"
)

// A speller rebuilds a checked type expression token by token, so no other text of a spec reaches the
// output. It follows the syntax rather than the type, to keep named constants in array lengths.
type speller struct {
	info    *types.Info
	imports map[string]*types.Package // by qualifier
	used    map[string]string         // package names by path, filled in as they are spelled
}

func (s speller) code(expr ast.Expr) *jen.Statement {
	switch expr := expr.(type) {
	case *ast.Ident:
		return jen.Id(expr.Name)
	case *ast.SelectorExpr:
		pkg := qualifying(expr, s.imports)
		s.used[pkg.Path()] = pkg.Name()
		return jen.Qual(pkg.Path(), expr.Sel.Name)
	case *ast.ParenExpr:
		return s.code(expr.X)
	case *ast.StarExpr:
		return jen.Op("*").Add(s.code(expr.X))
	case *ast.Ellipsis:
		return jen.Op("...").Add(s.code(expr.Elt))
	case *ast.ArrayType:
		if expr.Len == nil {
			return jen.Index().Add(s.code(expr.Elt))
		}
		return jen.Index(s.length(expr.Len)).Add(s.code(expr.Elt))
	case *ast.MapType:
		return jen.Map(s.code(expr.Key)).Add(s.code(expr.Value))
	case *ast.ChanType:
		return s.channel(expr)
	case *ast.FuncType:
		return jen.Func().Add(s.signature(expr))
	case *ast.StructType:
		return jen.Struct(s.fields(expr.Fields)...)
	case *ast.InterfaceType:
		return jen.Interface(s.methods(expr.Methods)...)
	case *ast.IndexExpr:
		return s.code(expr.X).Types(s.code(expr.Index))
	case *ast.IndexListExpr:
		var arguments []jen.Code
		for _, argument := range expr.Indices {
			arguments = append(arguments, s.code(argument))
		}
		return s.code(expr.X).Types(arguments...)
	case *ast.BinaryExpr: // a union, as in interface{ int | any }
		return s.code(expr.X).Op("|").Add(s.code(expr.Y))
	case *ast.UnaryExpr:
		return jen.Op("~").Add(s.code(expr.X))
	}
	panic("resolve: the type checker took " + types.ExprString(expr) + " for a type")
}

// length keeps names and arithmetic, and gives anything else as its value.
func (s speller) length(expr ast.Expr) *jen.Statement {
	switch expr := expr.(type) {
	case *ast.Ident, *ast.SelectorExpr:
		return s.code(expr)
	case *ast.ParenExpr:
		return jen.Parens(s.length(expr.X))
	case *ast.UnaryExpr:
		return jen.Op(expr.Op.String()).Add(s.length(expr.X))
	case *ast.BinaryExpr:
		return s.length(expr.X).Op(expr.Op.String()).Add(s.length(expr.Y))
	case *ast.BasicLit:
		if expr.Kind != token.STRING {
			return jen.Op(expr.Value)
		}
	}
	return jen.Op(constant.ToInt(s.info.Types[expr].Value).ExactString())
}

func (s speller) channel(expr *ast.ChanType) *jen.Statement {
	item := s.code(expr.Value)
	if inner, ok := ast.Unparen(expr.Value).(*ast.ChanType); ok && inner.Dir == ast.RECV {
		item = jen.Parens(item) // or the arrow would bind to the outer chan
	}
	switch expr.Dir {
	case ast.RECV:
		return jen.Op("<-").Chan().Add(item)
	case ast.SEND:
		return jen.Chan().Op("<-").Add(item)
	}
	return jen.Chan().Add(item)
}

func (s speller) signature(expr *ast.FuncType) *jen.Statement {
	code := jen.Params(s.fields(expr.Params)...)
	if expr.Results.NumFields() > 0 {
		code.Params(s.fields(expr.Results)...)
	}
	return code
}

func (s speller) fields(list *ast.FieldList) []jen.Code {
	var fields []jen.Code
	for _, field := range list.List {
		var names []jen.Code
		for _, name := range field.Names {
			names = append(names, jen.Id(name.Name))
		}
		code := jen.List(names...).Add(s.code(field.Type))
		if field.Tag != nil {
			code.Add(tag(field.Tag))
		}
		fields = append(fields, code)
	}
	return fields
}

func (s speller) methods(list *ast.FieldList) []jen.Code {
	var methods []jen.Code
	for _, method := range list.List {
		if signature, ok := method.Type.(*ast.FuncType); ok && len(method.Names) > 0 {
			methods = append(methods, jen.Id(method.Names[0].Name).Add(s.signature(signature)))
		} else {
			methods = append(methods, s.code(method.Type))
		}
	}
	return methods
}

// tag keeps a struct tag on one line, where none of it can pass for a directive.
func tag(literal *ast.BasicLit) jen.Code {
	text := constant.StringVal(constant.MakeFromLiteral(literal.Value, token.STRING, 0))
	if strconv.CanBackquote(text) {
		return jen.Op("`" + text + "`")
	}
	return jen.Lit(text)
}
