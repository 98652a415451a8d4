package code

import "github.com/dave/jennifer/jen"

// A Stmt is any number of statements, declarations or comments. A call is one too.
type Stmt interface{ lines() []jen.Code }

// Steps is a run of statements. A nil member stands for nothing.
type Steps []Stmt

func (steps Steps) lines() (out []jen.Code) {
	for _, step := range steps {
		if step != nil {
			out = append(out, step.lines()...)
		}
	}
	return out
}

// A Line is a single statement. The zero value stands for nothing.
type Line struct{ code jen.Code }

func (l Line) lines() []jen.Code { return Either(l.code == nil, nil, []jen.Code{l.code}) }
func (e Expr) lines() []jen.Code { return []jen.Code{e.code} }

// Why adds a comment at the end of the line.
func (l Line) Why(comment string) Line { return Line{jen.Add(l.code).Comment(comment)} }

// Why adds a comment at the end of a call's line.
func (e Expr) Why(comment string) Line { return Line{e.code}.Why(comment) }

// Statements without parts. Gap is an empty line.
var (
	Break    = Line{jen.Break()}
	Continue = Line{jen.Continue()}
	Gap      = Line{jen.Empty()}
	Omit     = Gap
)

// When chooses at generation time: it emits the steps only if wanted.
func When(wanted bool, steps ...Stmt) Stmt {
	if !wanted {
		return nil
	}
	return Steps(steps)
}

func (e Expr) assign(op string, value Expr) Line { return Line{jen.Add(e.code).Op(op).Add(value.code)} }

// Let is name := value.
func Let(name, value Expr) Line { return name.assign(":=", value) }

// Var is var name t.
func Var(name Expr, t Type) Line { return Line{jen.Var().Add(name.code, t.code)} }

// The assignments, and the send.

func (e Expr) Set(x Expr) Line       { return e.assign("=", x) }
func (e Expr) Add(x Expr) Line       { return e.assign("+=", x) }
func (e Expr) Subtract(x Expr) Line  { return e.assign("-=", x) }
func (e Expr) Multiply(x Expr) Line  { return e.assign("*=", x) }
func (e Expr) Divide(x Expr) Line    { return e.assign("/=", x) }
func (e Expr) SetBits(x Expr) Line   { return e.assign("|=", x) }
func (e Expr) KeepBits(x Expr) Line  { return e.assign("&=", x) }
func (e Expr) ClearBits(x Expr) Line { return e.assign("&^=", x) }
func (e Expr) Send(x Expr) Line      { return e.assign("<-", x) }
func (e Expr) Increment() Line       { return Line{jen.Add(e.code).Op("++")} }
func (e Expr) Decrement() Line       { return Line{jen.Add(e.code).Op("--")} }

// Return is return values....
func Return(values ...Expr) Line { return Line{jen.Return(codes(values)...)} }

// Defer is defer call.
func Defer(call Expr) Line { return Line{jen.Defer().Add(call.code)} }

// Go is go call.
func Go(call Expr) Line { return Line{jen.Go().Add(call.code)} }

func braces(head *jen.Statement, body []Stmt) Line { return Line{head.Block(Steps(body).lines()...)} }

// If is if condition { body }.
func If(condition Expr, body ...Stmt) Line {
	return Either(condition.isNever, Line{}, braces(jen.If(condition.code), body))
}

// IfLet is if first; condition { body }.
func IfLet(first Line, condition Expr, body ...Stmt) Line {
	return Either(condition.isNever, Line{}, braces(jen.If(first.code, condition.code), body))
}

// IfAlso is the inner of two ifs on a fast path. Go compiles && with an atomic into more instructions.
func IfAlso(condition Expr, body ...Stmt) Stmt {
	return Steps{Note("A nested if compiles to fewer instructions than another && would."), If(condition, body...)}
}

// Else continues an If.
func (l Line) Else(body ...Stmt) Line { return braces(jen.Add(l.code).Else(), body) }

// Repeat is for { body }.
func Repeat(body ...Stmt) Line { return braces(jen.For(), body) }

// While is for condition { body }.
func While(condition Expr, body ...Stmt) Line { return braces(jen.For(condition.code), body) }

// For is the three-clause loop. Omit stands for a clause that is left out.
func For(first Stmt, condition Expr, next Stmt, body ...Stmt) Line {
	return braces(jen.For(first.lines()[0], condition.code, next.lines()[0]), body)
}

// Count runs i from 0 up to limit. Ranging over an integer would need Go 1.22 of the user's module.
func Count(i, limit Expr, body ...Stmt) Line {
	return For(Let(i, Zero), i.Below(limit), i.Increment(), body...)
}

// Range is for names := range over { body }.
func Range(names, over Expr, body ...Stmt) Line {
	return braces(jen.For(jen.Add(names.code).Op(":=").Range().Add(over.code)), body)
}

// Switch is a switch on value, whose clauses are made by Case and Default.
func Switch(value Expr, clauses ...Stmt) Line { return braces(jen.Switch(value.code), clauses) }

// Choose is a switch without a value.
func Choose(clauses ...Stmt) Line { return braces(jen.Switch(), clauses) }

// Select is a select statement.
func Select(clauses ...Stmt) Line { return braces(jen.Select(), clauses) }

// Case is a clause of a switch, whose head is an expression, or of a select.
func Case(head Stmt, body ...Stmt) Line {
	if condition, ok := head.(Expr); ok && condition.isNever {
		return Line{}
	}
	return braces(jen.Case(head.lines()...), body)
}

// Default is the last clause of a switch or select.
func Default(body ...Stmt) Line { return braces(jen.Default(), body) }

// Either chooses at generation time between two values.
func Either[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
