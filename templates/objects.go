package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// The paper's base objects. Each wraps the expression that names the object.

// A register is a typed atomic value.
type register struct{ Expr }

func (r register) Read() Expr            { return r.Do("Load") }
func (r register) Write(value Expr) Expr { return r.Do("Store", value) }
func (r register) Swap(value Expr) Expr  { return r.Do("Swap", value) }

// Update is a Write that saves its locked instruction when the value is there already.
func (r register) Update(value Expr) Stmt { return If(r.Read().IsNot(value), r.Write(value)) }

func (r register) CompareAndSwap(old, value Expr) Expr { return r.Do("CompareAndSwap", old, value) }

// A counter is a readable fetch&increment object. Advance yields the new count.
type counter struct{ Expr }

func (c counter) Read() Expr    { return c.Do("Load") }
func (c counter) Advance() Expr { return c.Do("Add", One) }
func (c counter) Retreat() Expr { return c.Do("Add", Number(-1)) }

// An abaRegister is an ABA-detecting register: a 64-bit counter, which never wraps.
type abaRegister struct{ Expr }

// Write is dWrite().
func (r abaRegister) Write() Expr { return counter(r).Advance() }

// RepeatUntilQuiet is the paper's "dRead(); repeat: body; if dRead() = false then quiet".
func (r abaRegister) RepeatUntilQuiet(body Stmt, quiet ...Stmt) Stmt {
	now := Name("now")
	return Steps{
		Let(seen, counter(r).Read()),
		Repeat(
			body,
			Let(now, counter(r).Read()),
			If(now.Is(seen), quiet...),
			seen.Set(now),
		),
	}
}

// A flag is a one-bit register. It is a plain uint32, so that whoever has an array of flags to
// itself can reset them all at once.
type flag struct{ Expr }

func atomicCall(function string, args ...Expr) Expr {
	return Std("sync/atomic", function).Call(args...)
}

func (f flag) IsSet() Expr   { return atomicCall("LoadUint32", f.Addr()).IsNot(Zero) }
func (f flag) IsClear() Expr { return atomicCall("LoadUint32", f.Addr()).Is(Zero) }
func (f flag) Raise() Expr   { return atomicCall("StoreUint32", f.Addr(), One) }
func (f flag) Reset() Expr   { return atomicCall("StoreUint32", f.Addr(), Zero) }

// A testAndSet is a readable, resettable test&set object.
type testAndSet struct {
	flag
	primitive Primitive
}

// Wins is t&s() = 0. The read in front keeps losers from writing the line, and keeps polling from
// wrapping a fetch-add flag round to 0.
func (t testAndSet) Wins() Expr { return t.IsClear().And(primitives[t.primitive](t.Addr())) }

// IfWins is If(t.Wins(), …) as two statements, which Go compiles to two branches and no more.
func (t testAndSet) IfWins(body ...Stmt) Stmt {
	return If(t.IsClear(), If(primitives[t.primitive](t.Addr()), body...))
}

// Loses is the opposite of Wins.
func (t testAndSet) Loses() Expr { return t.IsSet().Or(Not(primitives[t.primitive](t.Addr()))) }

// primitives says how each primitive sets the flag at an address and learns that it was first.
var primitives = map[Primitive]func(address Expr) Expr{
	TestAndSet: func(address Expr) Expr { return atomicCall("SwapUint32", address, One).Is(Zero) },
	FetchAdd:   func(address Expr) Expr { return atomicCall("AddUint32", address, One).Is(One) },
	CAS:        func(address Expr) Expr { return atomicCall("CompareAndSwapUint32", address, Zero, One) },
}

func (e *emitter) testAndSet(at Expr) testAndSet { return testAndSet{flag{at}, e.Primitive} }
