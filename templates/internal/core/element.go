package core

import (
	"slices"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// An Element is the type of the items.
type Element struct {
	Type          Type     // as the user spells it, for signatures and fields
	Alias         TypeDecl // the same inside function bodies
	Text          string   // for comments
	HoldsPointers bool     // or may come to
	wipes         bool
	plainly       bool // it is never copied by way of its address
	Generic       bool // its size is a guess
}

// largestLocal is the size above which Go moves a variable from the stack to the heap.
const largestLocal = 128 << 10

// ItemsEscape reports whether passing an item may allocate.
func (e Element) ItemsEscape() bool { return SizeOf(e.Type) > largestLocal }

// IsLarge reports that copying an item costs far more than a call.
func (e Element) IsLarge() bool { return SizeOf(e.Type) > 128 }

// ByPointer reports whether private code passes a pointer to a large item, in place of the item.
func (e Element) ByPointer() bool { return e.IsLarge() && !e.plainly }

// Plainly never copies by way of an address. With pointers, copy needs more stack than a wide nosplit frame leaves.
func (e Element) Plainly() Element {
	e.plainly = true
	return e
}

// SliceOver is a slice of one item, which stays where it is.
func SliceOver(item Expr) Expr { return Std("unsafe", "Slice").Call(item.Addr(), One) }

// Copy is to = from, for two items that have addresses.
func (e Element) Copy(to, from Expr) Stmt {
	if !e.ByPointer() {
		return to.Set(from)
	}
	return Copy(SliceOver(to), SliceOver(from)).Why("faster than an assignment of this size")
}

// TakeResults are named, so that X is the zero item until one is won.
func (e Element) TakeResults() []Field { return Takes(Param("x", e.Type), Param("ok", Bool)) }

// ItemAfter is a struct of flags and an item. With a flag first, its address needs no addition. But Go
// pads a struct that ends in a field of no size.
func (e Element) ItemAfter(flags ...Field) Type {
	item := []Field{{Name: "item", Type: e.Type}}
	return StructOf(Either(e.Generic || SizeOf(e.Type) == 0, slices.Concat(item, flags), slices.Concat(flags, item))...)
}

// Wiped is for cells that a consumer would otherwise only read. Their lines would stay in both caches, where no
// prefetcher sees a reason to act, and each Insert into a new line would wait for the other core. So a small
// item is zeroed as it leaves. That doubles the speed of a stream.
func (e Element) Wiped() Element {
	e.wipes = !e.IsLarge()
	return e
}

// Clears reports whether a slot is zeroed when its item leaves.
func (e Element) Clears() bool { return e.HoldsPointers || e.wipes }

// MoveOut moves an item from its slot into X, which is still zero.
func (e Element) MoveOut(slot Expr) Stmt {
	swap := List(X, slot).Set(List(slot, X))
	switch {
	case e.IsLarge():
		return e.MoveInto(X, slot)
	case e.HoldsPointers:
		return swap.Why("x was zero, so no reference stays behind")
	case e.wipes:
		return swap.Why("the write takes the line from the producer's cache, which then fetches it ahead")
	}
	return X.Set(slot)
}

// MoveInto moves an item from its slot into any variable.
func (e Element) MoveInto(target, slot Expr) Stmt {
	if !e.Clears() {
		return e.Copy(target, slot)
	}
	zero := Name("zero")
	if e.IsLarge() {
		return Steps{e.Copy(target, slot), Var(zero, e.Alias.Type), slot.Set(zero)}
	}
	return Steps{Var(zero, e.Alias.Type), List(target, slot).Set(List(slot, zero))}
}
