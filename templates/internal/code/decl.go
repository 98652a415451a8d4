package code

import (
	"strings"

	"github.com/dave/jennifer/jen"
)

// A Const is a named integer constant, usable as an expression and as an array's length.
type Const struct {
	Expr
	Value   int
	name    string
	doc     string
	spelled Expr
}

// NewConst names a value. Consts declares it.
func NewConst(name string, value int, doc string) Const {
	return Const{Name(name), value, name, doc, Number(value)}
}

// NewBit names a mask. Its Value is the bit's number, since the mask may not fit an int.
func NewBit(name string, number int, doc string) Const {
	return Const{Name(name), number, name, doc, One.ShiftLeft(Number(number))}
}

// Name is for a comment.
func (c Const) Name() string { return c.name }

// Fixed is a length that needs no name.
func Fixed(value int) Const { return Const{Expr: Number(value), Value: value} }

// Consts declares constants in one group.
func Consts(consts ...Const) Stmt {
	if len(consts) == 1 {
		c := consts[0]
		return Steps{Line{jen.Const().Id(c.name).Op("=").Add(c.spelled.code)}.Why(c.doc), Gap}
	}
	var group Steps
	for _, c := range consts {
		group = append(group, Name(c.name).Set(c.spelled).Why(c.doc))
	}
	return Steps{Line{jen.Const().Defs(group.lines()...)}, Gap}
}

// Global declares a package variable. Its comment is the name, unless that is blank, then doc.
func Global(name, doc string, value Expr) Stmt {
	return Steps{Note(strings.TrimPrefix(name+" "+doc, "_ ")), Line{jen.Var().Id(name).Op("=").Add(value.code)}, Gap}
}

// A TypeDecl is a named type. As a statement it is the declaration.
type TypeDecl struct {
	Type
	Steps
	Name string
}

// Declare gives a type a name. Its comment is the name, then doc.
func Declare(name, doc string, underlying Type) TypeDecl {
	return declare(name, doc, jen.Type().Id(name).Add(underlying.code), underlying)
}

// Alias gives a type a second name.
func Alias(name, doc string, target Type) TypeDecl {
	return declare(name, doc, jen.Type().Id(name).Op("=").Add(target.code), target)
}

func declare(name, doc string, declaration jen.Code, t Type) TypeDecl {
	return TypeDecl{
		Type:  Type{code: jen.Id(name), layout: t.layout, fields: t.fields},
		Steps: Steps{Note(name + " " + doc), Line{declaration}, Gap},
		Name:  name,
	}
}

// A Func is the head of a function, a method or a closure.
type Func struct {
	Receiver  *Field
	Name      string
	Doc       string // follows the name
	TypeParam string // of any type; empty if the function is not generic
	Params    []Field
	Results   []Field
	NoInline  bool
	NoSplit   bool // which also keeps the scheduler from preempting it
}

// Param is a parameter or named result.
func Param(name string, t Type) Field { return Field{Name: name, Type: t} }

// Takes lists parameters.
func Takes(params ...Field) []Field { return params }

// Gives lists unnamed results.
func Gives(results ...Type) (fields []Field) {
	for _, t := range results {
		fields = append(fields, Field{Type: t})
	}
	return fields
}

func params(fields []Field) (out []jen.Code) {
	for _, field := range fields {
		out = append(out, jen.Id(field.Name).Add(field.Type.code))
	}
	return out
}

func (f Func) signature() *jen.Statement {
	head := jen.Func()
	if f.Receiver != nil {
		head.Params(params([]Field{*f.Receiver})...)
	}
	if head.Id(f.Name); f.TypeParam != "" {
		head.Types(jen.Id(f.TypeParam).Interface())
	}
	head.Params(params(f.Params)...)
	if len(f.Results) > 0 {
		// gofmt drops the parentheses around a lone unnamed result.
		head.Params(params(f.Results)...)
	}
	return head
}

// Body declares the function.
func (f Func) Body(body ...Stmt) Stmt {
	return Steps{
		When(f.Doc != "", Note(f.Name+" "+f.Doc)),
		When(f.NoSplit, Line{jen.Comment("//go:nosplit")}),
		When(f.NoInline, Line{jen.Comment("//go:noinline")}),
		braces(f.signature(), body),
		Gap,
	}
}

// Closure is a function literal with f's signature.
func (f Func) Closure(body ...Stmt) Expr { return operand(braces(f.signature(), body).code) }

// Type is the function type with f's signature.
func (f Func) Type() Type { return Spelled(f.signature(), word) }

// AddTo appends declarations to a file.
func AddTo(file *jen.File, declarations ...Stmt) {
	for _, line := range Steps(declarations).lines() {
		file.Add(line)
	}
}

// Verbatim is a declaration that code spells.
func Verbatim(code jen.Code) Steps { return Steps{Line{code}, Gap} }
