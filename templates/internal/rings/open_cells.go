package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

func (a openEmitter) cellType() TypeDecl {
	stored := a.Element
	stored.Type = a.Boxed()
	doc, stamp := "holds an item, and says whose turn it is.", a.word("stamp", "", false)
	switch {
	case a.stampsRuns:
		stamp = a.word("stamp", "the position after this item; a batch stamps only its first cell, with the one after them all", false)
	case a.hasShortStamps():
		stamp = Group{{Name: "stamp", Type: Uint32, Why: "the low bits of the item's position, plus one; never more than a lap old"}}
	case a.Grows():
		stamp = a.word("stamp", "the position after this item"+Either(a.lone, "", ", or 0 if there is none"), false)
	}
	if a.Clears() {
		doc += " Its item " + WhyBoxed
	}
	return Declare(a.Private("Cell"), doc, stored.ItemAfter(stamp...))
}

func (a openEmitter) stampOf(cell Expr) Word { return NewWord(cell.Dot("stamp"), a.direct) }

// hasShortStamps needs each cell to be stamped in each lap, or an old stamp could pass for a new one.
func (a openEmitter) hasShortStamps() bool { return a.lone && !a.stampsRuns && !a.Grows() }

func (a openEmitter) itemIn(cell Expr) Expr { return a.Unboxed(cell.Dot("item")) }

// inWideFrame is for a batch or an eviction.
func (a openEmitter) inWideFrame() openEmitter {
	if a.HoldsPointers {
		a.Element = a.Plainly()
	}
	return a
}

// copiesAside is for the frames that segments widen further.
func (a openEmitter) copiesAside() bool { return a.Grows() && a.CopiesAside() }

// moveOut moves the item of a cell to a target.
func (a openEmitter) moveOut(cell, target Expr) Stmt {
	return Steps{a.Copy(target, a.itemIn(cell)), a.ClearBox(cell.Dot("item"))}
}

// isInUse and isFilled say whether a call can use a cell for a position, if it can move its counter from there.
func (a openEmitter) isInUse(cell, position Expr) Expr {
	return Provided(!a.lone, a.stampOf(cell).Read().IsNot(a.track.freeStamp(position)))
}

// isFilled is, with a lone consumer, only for the call that owns the head.
func (a openEmitter) isFilled(cell, position Expr) Expr {
	switch {
	case a.stampsRuns:
		return B.Do("isFilled", cell, position)
	case a.lone:
		return a.isStamped(cell, position)
	}
	return a.stampOf(cell).Read().Is(a.track.filledStamp(position))
}

// isStamped is for a lone consumer. It misses the later items of a batch, which the consumer knows of already.
func (a openEmitter) isStamped(cell, position Expr) Expr {
	if a.hasShortStamps() {
		return Std("sync/atomic", "LoadUint32").Call(cell.Dot("stamp").Addr()).Is(shortStamp(position))
	}
	return a.stampOf(cell).Read().Above(position)
}

func (a openEmitter) isFilledMethod() Stmt {
	filled := B.Dot("filled")
	method := a.Predicate("isFilled", "is for the call that owns the head.", Param("cell", PointerTo(a.cellType().Type)), Param("at", Uint64))
	method.NoSplit = true
	return method.Body(If(at.AtLeast(filled), filled.Set(a.stampOf(cell).Read())), Return(at.Below(filled)))
}

func shortStamp(at Expr) Expr { return at.As(Uint32).Plus(One) }

// fill publishes an item in cell.
func (a openEmitter) fill(position, item Expr) Stmt {
	stamp := a.stampOf(cell).Write(Either(a.lone, position.Plus(One), a.track.filledStamp(position)))
	if a.hasShortStamps() {
		stamp = Std("sync/atomic", "StoreUint32").Call(cell.Dot("stamp").Addr(), shortStamp(position))
	}
	return Steps{a.Copy(a.itemIn(cell), item), stamp}
}

// release hands back the cell of at, whose item has been read.
func (a openEmitter) release() Stmt {
	return Either(a.lone, a.head.Write(a.track.next(at)), a.stampOf(cell).Write(a.track.emptiedStamp(at)))
}

// inRun is the position of the cell of a run that has some index.
func inRun(index Expr) Expr { return at.Plus(index.As(Uint64)) }

// countRun sets N to how many cells in a row are not unready. Others will wait for them, so it stops at a few kilobytes.
func (a openEmitter) countRun(items, isUnready Expr) Stmt {
	bytes := N.As(Uintptr).Times(Std("unsafe", "Sizeof").Call(cells.At(Zero)))
	goesOn := N.Below(Len(items)).And(N.Below(Len(cells))).And(bytes.Below(a.runBytes.Expr))
	return While(goesOn, If(isUnready, Break), N.Increment())
}
