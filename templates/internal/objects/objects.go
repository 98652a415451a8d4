// Package objects holds the paper's base objects. Each wraps the expression that names the object.
package objects

import . "github.com/baggen-go/baggen/templates/internal/code"

// A Register is a typed atomic value.
type Register Expr

func (r Register) Read() Expr            { return Expr(r).Do("Load") }
func (r Register) Write(value Expr) Expr { return Expr(r).Do("Store", value) }
func (r Register) Swap(value Expr) Expr  { return Expr(r).Do("Swap", value) }

// Update is a Write that saves its locked instruction when the value is there already.
func (r Register) Update(value Expr) Stmt { return If(r.Read().IsNot(value), r.Write(value)) }

func (r Register) CompareAndSwap(old, value Expr) Expr {
	return Expr(r).Do("CompareAndSwap", old, value)
}

// A Counter is a readable fetch&increment object. Advance yields the new count.
type Counter Expr

func (c Counter) Read() Expr    { return Expr(c).Do("Load") }
func (c Counter) Advance() Expr { return Expr(c).Do("Add", One) }
func (c Counter) Retreat() Expr { return Expr(c).Do("Add", Number(-1)) }

// An ABARegister is an ABA-detecting register: a 64-bit counter, which never wraps.
type ABARegister Expr

// Write is dWrite().
func (r ABARegister) Write() Expr { return Counter(r).Advance() }

// Seen is what a register held before a scan, in the body of a RepeatUntilQuiet.
var Seen = Name("seen")

// RepeatUntilQuiet is the paper's "dRead(); repeat: body; if dRead() = false then quiet".
func (r ABARegister) RepeatUntilQuiet(body Stmt, quiet ...Stmt) Stmt {
	now := Name("now")
	return Steps{
		Let(Seen, Counter(r).Read()),
		Repeat(
			body,
			Let(now, Counter(r).Read()),
			If(now.Is(Seen), quiet...),
			Seen.Set(now),
		),
	}
}

// Yield lets another goroutine have the core.
var Yield = Std("runtime", "Gosched").Call()
