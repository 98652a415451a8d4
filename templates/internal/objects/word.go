package objects

import . "github.com/baggen-go/baggen/templates/internal/code"

// A Word is a 64-bit register that NoSplit functions use. It is either a bare uint64, or has the methods of a Register.
type Word struct {
	place, address Expr
	isBare         bool
}

// NewWord is the word at a place.
func NewWord(place Expr, isBare bool) Word { return Word{place, place.Addr(), isBare} }

// WordAt is the one that a pointer leads to.
func WordAt(pointer Expr, isBare bool) Word { return Word{pointer, pointer, isBare} }

func (w Word) do(operation string, arguments ...Expr) Expr {
	if w.isBare {
		return atomicCall(operation+"Uint64", append([]Expr{w.address}, arguments...)...)
	}
	return w.place.Do(operation, arguments...)
}

func (w Word) Read() Expr                          { return w.do("Load") }
func (w Word) Write(value Expr) Expr               { return w.do("Store", value) }
func (w Word) CompareAndSwap(old, value Expr) Expr { return w.do("CompareAndSwap", old, value) }

// Update is a Write that saves its locked instruction when the value is there already.
func (w Word) Update(value Expr) Stmt { return If(w.Read().IsNot(value), w.Write(value)) }
