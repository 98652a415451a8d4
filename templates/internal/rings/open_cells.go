package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

func (a openEmitter) cellType() TypeDecl {
	stored := a.Element
	stored.Type = a.storedType(a.Element.Type)
	doc, stamp := "holds an item, and says whose turn it is.", a.word("stamp", "", false)
	if a.lone {
		stamp = Group{{Name: "stamp", Type: Uint32, Why: "the low bits of the item's position, plus one; never more than a lap old"}}
	}
	if a.Clears() {
		doc += " Its item is an array of one, since a literal clears that in place, and a zero item would need a frame of its size."
	}
	return Declare(a.Private("Cell"), doc, stored.ItemAfter(stamp...))
}

func (a openEmitter) stampOf(cell Expr) Word { return NewWord(cell.Dot("stamp"), a.direct) }

// With several consumers, every cell of a lap has the same two stamps.
func freeStamp(at Expr) Expr   { return B.Do("freeStamp", at) }
func filledStamp(at Expr) Expr { return freeStamp(at).Plus(One) }

func (a openEmitter) stampMethods() Stmt {
	method := a.Method("freeStamp", "is on a cell that the Insert at a position may fill. That Insert adds one.")
	method.Params, method.Results, method.NoSplit = Takes(Param("at", Uint64)), Gives(Uint64), true
	return method.Body(Return(a.lapOf(at)).Why("the first position of its lap"))
}

func (a openEmitter) storedType(item Type) Type {
	return Either(a.Clears(), ArrayOf(Fixed(1), item), item)
}

func (a openEmitter) itemIn(cell Expr) Expr {
	return Either(a.Clears(), cell.Dot("item").At(Zero), cell.Dot("item"))
}

// moveOut moves the item of cell to a target.
func (a openEmitter) moveOut(target Expr) Stmt {
	why := Either(a.HoldsPointers, "so that no reference stays behind", "the write takes the line from the producer's cache, which then fetches it ahead")
	return Steps{
		target.Set(a.itemIn(cell)),
		When(a.Clears(), cell.Dot("item").Set(Literal(a.storedType(a.Alias.Type))).Why(why)),
	}
}

// isFree and isFilled say whether a call can use a cell for a position in the lap of at, if it can move its
// counter from there. No position with a bit of the tail set passes.
func (a openEmitter) isFree(cell, position, limit Expr) Expr {
	return Either(a.lone, position.Below(limit), a.stampOf(cell).Read().Is(freeStamp(at)))
}

func (a openEmitter) isFilled(cell, position, at Expr) Expr {
	if a.lone {
		return Std("sync/atomic", "LoadUint32").Call(cell.Dot("stamp").Addr()).Is(loneStamp(position))
	}
	return a.stampOf(cell).Read().Is(filledStamp(at))
}

func loneStamp(at Expr) Expr { return at.As(Uint32).Plus(One) }

// fill publishes an item in cell, for position at. With several consumers any cell of that lap will do.
func (a openEmitter) fill(item Expr) Stmt {
	return Steps{a.itemIn(cell).Set(item), Either(a.lone,
		Std("sync/atomic", "StoreUint32").Call(cell.Dot("stamp").Addr(), loneStamp(at)),
		a.stampOf(cell).Write(filledStamp(at)),
	)}
}

// release hands back a cell whose item has been read. A lone consumer does that for all before next at once.
func (a openEmitter) release(next Expr) Stmt {
	return Either(a.lone, a.head.Write(next), a.stampOf(cell).Write(freeStamp(at.Plus(a.stride))))
}

// countRun declares cells, from at to the end of its lap, and sets N to how many in a row pass a test.
// If others will wait for them, it stops at a few kilobytes.
func (a openEmitter) countRun(items Expr, holdsUpOthers bool, test func(cell, position Expr) Expr) Stmt {
	goesOn := N.Below(Len(items)).And(N.Below(Len(cells)))
	if holdsUpOthers {
		bytes := N.As(Uintptr).Times(Std("unsafe", "Sizeof").Call(cells.At(Zero)))
		goesOn = goesOn.And(bytes.Below(a.runBytes.Expr))
	}
	return Steps{
		Let(cells, a.cellsFrom(at)),
		While(goesOn, If(Not(test(cells.At(N), at.Plus(N.As(Uint64)))), Break), N.Increment()),
	}
}
