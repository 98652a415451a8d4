package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

func (a openEmitter) cellType() TypeDecl {
	stored := a.Element
	stored.Type = a.storedType(a.Element.Type)
	doc := ""
	if a.Clears() {
		doc = " Its item is an array of one, since a literal clears that in place, and a zero item would need a frame of its size."
	}
	if a.lone {
		return Declare(a.Private("Cell"),
			"is a producer's from when it moves the tail past until it stamps it, and then the consumer's until the head passes."+doc,
			stored.ItemAfter(Field{Name: "stamp", Type: Uint32, Doc: "stamp is the low bits of the item's position, plus one. It is never more than a lap old."}))
	}
	return Declare(a.Private("Cell"), "belongs to the call that moves the tail or the head past it, until that call stamps it."+doc,
		stored.ItemAfter(Field{Name: "stamp", Type: a.Word(), Doc: "stamp is the first position of the lap that may fill the cell, plus one once that lap has."}))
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
	return Either(a.lone, position.Below(limit), Register(cell.Dot("stamp")).Read().Is(a.lapOf(at)))
}

func (a openEmitter) isFilled(cell, position, at Expr) Expr {
	if a.lone {
		return Std("sync/atomic", "LoadUint32").Call(cell.Dot("stamp").Addr()).Is(loneStamp(position))
	}
	return Register(cell.Dot("stamp")).Read().Is(a.lapOf(at).Plus(One))
}

func loneStamp(at Expr) Expr { return at.As(Uint32).Plus(One) }

// fill publishes an item in cell, for position at. With several consumers any cell of that lap will do.
func (a openEmitter) fill(item Expr) Stmt {
	return Steps{a.itemIn(cell).Set(item), Either(a.lone,
		Std("sync/atomic", "StoreUint32").Call(cell.Dot("stamp").Addr(), loneStamp(at)),
		stamp.Write(a.lapOf(at).Plus(One)),
	)}
}

// release hands back a cell whose item has been read. A lone consumer does that for all before next at once.
func (a openEmitter) release(next Expr) Stmt {
	return Either(a.lone, ringHead.Write(next), stamp.Write(a.lapOf(at).Plus(a.stride)))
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
