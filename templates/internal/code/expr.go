// Package code is a small vocabulary of Go over jennifer, so that an emitter reads like the
// listing that it implements. Its values are immutable and can be reused freely.
package code

import (
	"fmt"
	"go/token"

	"github.com/dave/jennifer/jen"
)

// An Expr is a Go expression. Operators add parentheses where precedence needs them.
type Expr struct {
	code       jen.Code
	precedence int
	opposite   *Expr
	isNever    bool
	pointer    *Expr // of a Deref
}

func operand(code jen.Code) Expr { return Expr{code: code, precedence: token.HighestPrec} }

// The predeclared values, and the literals that every algorithm uses.
var (
	Nil     = Name("nil")
	True    = Name("true")
	False   = Name("false")
	Blank   = Name("_")
	Forever = operand(jen.Empty()) // the condition of a For that has none
	Zero    = Number(0)
	One     = Number(1)
	Two     = Number(2)
)

// Never is the condition of something that this bag lacks. It drops out of an Or, and takes an And, an If or a
// Case with it. So its neighbours must have no effects.
var Never = Expr{code: jen.False(), precedence: token.HighestPrec, isNever: true}

// Provided is a condition, or Never.
func Provided(canHold bool, condition Expr) Expr { return Either(canHold, condition, Never) }

// IsNever reports whether a condition has dropped out.
func (e Expr) IsNever() bool { return e.isNever }

// Name is an identifier.
func Name(name string) Expr { return operand(jen.Id(name)) }

// Operand is a name that code spells.
func Operand(code jen.Code) Expr { return operand(code) }

// Number is an integer literal.
func Number(n int) Expr { return operand(jen.Lit(n)) }

// Hex is an integer literal whose bits matter more than its value.
func Hex(n uint32) Expr { return operand(jen.Op(fmt.Sprintf("%#x", n))) }

// Text is a string literal.
func Text(s string) Expr { return operand(jen.Lit(s)) }

// Std is a name from a package of the standard library.
func Std(path, name string) Expr { return operand(jen.Qual(path, name)) }

// Len is len(x).
func Len(x Expr) Expr { return Name("len").Call(x) }

// Copy is copy(to, from).
func Copy(to, from Expr) Expr { return Name("copy").Call(to, from) }

// Panic is panic(message).
func Panic(message string) Expr { return Name("panic").Call(Text(message)) }

// Make is make(t, sizes...).
func Make(t Type, sizes ...Expr) Expr {
	return Name("make").Call(append([]Expr{operand(t.code)}, sizes...)...)
}

// atLeast returns e's code, in parentheses if it binds less tightly than precedence.
func (e Expr) atLeast(precedence int) *jen.Statement {
	if e.precedence < precedence {
		return jen.Parens(e.code)
	}
	return jen.Add(e.code)
}

func (e Expr) primary() *jen.Statement { return e.atLeast(token.HighestPrec) }

func codes(exprs []Expr) []jen.Code {
	out := make([]jen.Code, len(exprs))
	for i, e := range exprs {
		out[i] = e.code
	}
	return out
}

// Dot is e.name.
func (e Expr) Dot(name string) Expr { return operand(e.primary().Dot(name)) }

// At is e[index].
func (e Expr) At(index Expr) Expr { return operand(e.primary().Index(index.code)) }

// From is e[low:].
func (e Expr) From(low Expr) Expr { return operand(e.primary().Index(low.code, jen.Empty())) }

// UpTo is e[:high].
func (e Expr) UpTo(high Expr) Expr { return operand(e.primary().Index(jen.Empty(), high.code)) }

// Call is e(args...).
func (e Expr) Call(args ...Expr) Expr { return operand(e.primary().Call(codes(args)...)) }

// Do is e.method(args...).
func (e Expr) Do(method string, args ...Expr) Expr { return e.Dot(method).Call(args...) }

// As is the conversion t(e).
func (e Expr) As(t Type) Expr {
	if t.needsParens {
		return operand(jen.Parens(t.code).Call(e.code))
	}
	return operand(jen.Add(t.code).Call(e.code))
}

func (e Expr) unary(op token.Token) Expr {
	return Expr{code: jen.Op(op.String()).Add(e.atLeast(token.UnaryPrec)), precedence: token.UnaryPrec}
}

// Not is !e. The opposite of a == b is a != b, and that of a || b is !a && !b.
func Not(e Expr) Expr {
	if e.opposite != nil {
		return *e.opposite
	}
	return e.unary(token.NOT).opposing(e)
}

// Complement is ^e.
func Complement(e Expr) Expr { return e.unary(token.XOR) }

// Negative is -e.
func Negative(e Expr) Expr { return e.unary(token.SUB) }

// Receive is <-channel.
func Receive(channel Expr) Expr { return channel.unary(token.ARROW) }

// Addr is &e, and p for *p.
func (e Expr) Addr() Expr {
	if e.pointer != nil {
		return *e.pointer
	}
	return e.unary(token.AND)
}

// Deref is *e.
func (e Expr) Deref() Expr {
	value := e.unary(token.MUL)
	value.pointer = &e
	return value
}

func (e Expr) binary(op token.Token, right Expr) Expr {
	p := op.Precedence()
	return Expr{code: e.atLeast(p).Op(op.String()).Add(right.atLeast(p + 1)), precedence: p}
}

// The binary operators.

func (e Expr) Plus(x Expr) Expr       { return e.binary(token.ADD, x) }
func (e Expr) Minus(x Expr) Expr      { return e.binary(token.SUB, x) }
func (e Expr) Times(x Expr) Expr      { return e.binary(token.MUL, x) }
func (e Expr) Over(x Expr) Expr       { return e.binary(token.QUO, x) }
func (e Expr) Mod(x Expr) Expr        { return e.binary(token.REM, x) }
func (e Expr) BitAnd(x Expr) Expr     { return e.binary(token.AND, x) }
func (e Expr) BitOr(x Expr) Expr      { return e.binary(token.OR, x) }
func (e Expr) BitXor(x Expr) Expr     { return e.binary(token.XOR, x) }
func (e Expr) BitClear(x Expr) Expr   { return e.binary(token.AND_NOT, x) }
func (e Expr) ShiftLeft(x Expr) Expr  { return e.binary(token.SHL, x) }
func (e Expr) ShiftRight(x Expr) Expr { return e.binary(token.SHR, x) }

// The comparisons, which are never of floating-point numbers.

func (e Expr) Is(x Expr) Expr      { return e.compare(token.EQL, token.NEQ, x) }
func (e Expr) IsNot(x Expr) Expr   { return e.compare(token.NEQ, token.EQL, x) }
func (e Expr) Below(x Expr) Expr   { return e.compare(token.LSS, token.GEQ, x) }
func (e Expr) AtMost(x Expr) Expr  { return e.compare(token.LEQ, token.GTR, x) }
func (e Expr) Above(x Expr) Expr   { return e.compare(token.GTR, token.LEQ, x) }
func (e Expr) AtLeast(x Expr) Expr { return e.compare(token.GEQ, token.LSS, x) }

func (e Expr) compare(op, opposite token.Token, x Expr) Expr {
	plain := e.binary(op, x)
	return plain.opposing(e.binary(opposite, x).opposing(plain))
}

func (e Expr) opposing(opposite Expr) Expr {
	e.opposite = &opposite
	return e
}

// And is e && x.
func (e Expr) And(x Expr) Expr {
	return Provided(!e.isNever && !x.isNever, e.associative(token.LAND, x))
}

// Or is e || x.
func (e Expr) Or(x Expr) Expr {
	if e.isNever || x.isNever {
		return Either(e.isNever, x, e)
	}
	return e.associative(token.LOR, x).opposing(Not(e).And(Not(x)))
}

// associative needs no parentheses for the same operator on the right.
func (e Expr) associative(op token.Token, x Expr) Expr {
	p := op.Precedence()
	return Expr{code: e.atLeast(p).Op(op.String()).Add(x.atLeast(p)), precedence: p}
}

// List is several expressions on one side of an assignment.
func List(exprs ...Expr) Expr { return operand(jen.List(codes(exprs)...)) }

// Literal is the composite literal t{values...}.
func Literal(t Type, values ...Expr) Expr { return operand(jen.Add(t.code).Values(codes(values)...)) }

// Keyed is field: value, in a Literal.
func Keyed(field string, value Expr) Expr { return operand(jen.Id(field).Op(":").Add(value.code)) }

// Table is a composite literal with a row on each line.
func Table(t Type, rows ...[]Expr) Expr {
	lines := make([]jen.Code, len(rows))
	for i, row := range rows {
		lines[i] = jen.Values(codes(row)...)
	}
	return operand(jen.Add(t.code).Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, lines...))
}
