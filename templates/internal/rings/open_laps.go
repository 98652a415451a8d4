package rings

import (
	"math/bits"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// laps numbers the open ring's positions. Each is a lap above an index, so nothing divides. If the capacity
// is not a power of two, the end of each lap skips the indexes that have no cell.
type laps struct {
	*openEmitter
	gapless bool
	mask    Expr // the index's bits
	stride  Expr // from a position to the same index in the next lap
	named   Const
}

func newLaps(g *openEmitter) laps {
	if g.AtRuntime() {
		return laps{openEmitter: g, mask: B.Dot("mask"), stride: B.Dot("mask").Plus(One)}
	}
	// A stamp needs the lowest bit of its lap, so a lap has two positions at least.
	stride := g.Constant("Lap", 1<<bits.Len(uint(max(g.Capacity-1, 1))), "positions in a lap: a power of two"+
		Either(bits.OnesCount(uint(g.Capacity)) == 1, "", "; those without a cell are skipped"))
	gapless := stride.Value == g.Capacity && bits.OnesCount(uint(g.RealCapacity)) == 1
	return laps{openEmitter: g, gapless: gapless, mask: stride.Minus(One), stride: stride.Expr, named: stride}
}

func (l laps) parts() trackParts {
	cellsField := Field{Name: "cells", Type: l.PerItem(l.cellType().Type)}
	mask := Field{Name: "mask", Type: Uint64, Doc: "A position is a lap above an index, and mask has the index's bits. Only the constructor writes it."}
	return trackParts{
		Traits: Traits{
			ItemsUntilReuse: 2*Either(l.AtRuntime(), 2, l.Capacity) + 1,
			Basis:           `The algorithm is Dmitry Vyukov's bounded queue, made exact as crossbeam's is. "baggen verify" checks it within bounds.`,
			Invariants:      l.invariants(", and one trip round the cells is a lap", "a lap"),
		},
		consts: Either(l.AtRuntime(), nil, []Const{l.named}),
		shared: Either(l.AtRuntime(), Group{mask}, nil), last: Group{cellsField},
		construct: Steps{
			l.Allocate(cellsField),
			For(l.mask.Set(One), l.mask.Plus(One).Below(l.CapAs(Uint64)), Omit, l.mask.Set(l.mask.Times(Two).Plus(One))),
		},
		helpers: Steps{l.freeStampMethod(), l.skippingMethods()},
	}
}

func (l laps) span() Expr { return l.stride }

func (l laps) indexOf(at Expr) Expr {
	return Either(l.AtRuntime(), at.BitAnd(l.mask), at.Mod(l.stride))
}
func (l laps) lapOf(at Expr) Expr  { return at.BitClear(l.mask) }
func (l laps) cellAt(at Expr) Expr { return B.Dot("cells").At(l.indexOf(at)) }
func (l laps) next(at Expr) Expr   { return Either(l.gapless, at.Plus(One), B.Do("next", at)) }

func (l laps) findCells(side, Stmt) Stmt { return Let(cells, B.Dot("cells").From(l.indexOf(at))) }

func (laps) crosses() Expr { return Never }

func (l laps) after(at, count Expr) Expr {
	past := at.Plus(count.As(Uint64))
	return Either(l.gapless, past, l.next(past.Minus(One)))
}

// findCell has a test that spares the compiler's own, and sends a zero value the slow way.
func (l laps) findCell(_ side, slowly Stmt) Stmt {
	if l.gapless {
		return Let(cell, l.cellAt(at).Addr())
	}
	why := Either(l.AtRuntime(), "Only a zero value fails this test", "This test never fails") + ", but it spares a bounds check."
	return Steps{Let(i, l.indexOf(at)), Note(why), If(i.AtLeast(l.cellCount()), slowly), Let(cell, B.Dot("cells").At(i).Addr())}
}

func (l laps) cellCount() Expr {
	return Either(l.AtRuntime(), Len(B.Dot("cells")).As(Uint64), l.Cap.Expr)
}

func (l laps) distance(from, to Expr) Expr {
	return Either(l.gapless, to.Minus(from), B.Do("distance", from, to))
}

// Every cell of a lap has the same two stamps.
func (laps) freeStamp(at Expr) Expr      { return B.Do("freeStamp", at) }
func (l laps) filledStamp(at Expr) Expr  { return l.freeStamp(at).Plus(One) }
func (l laps) emptiedStamp(at Expr) Expr { return l.freeStamp(at.Plus(l.stride)) }

func (l laps) freeStampMethod() Stmt {
	method := l.Method("freeStamp", "is on a cell that the Insert at a position may fill. That Insert adds one.")
	method.Params, method.Results, method.NoSplit = Takes(Param("at", Uint64)), Gives(Uint64), true
	return method.Body(Return(l.lapOf(at)).Why("the first position of its lap"))
}

func (l laps) hasRoom() Stmt {
	method := l.Predicate("hasRoom", "reports whether the cell of a tail is free, or has been.", Param("at", Uint64))
	limit := Name("limit")
	switch {
	case l.cachesLimit:
		method.Doc = "brings the limit up to date, and reports whether a tail is below it."
		return method.Body(Let(limit, l.pastHead()), l.limit.Update(limit), Return(at.Below(limit)))
	case l.lone:
		return method.Body(Return(at.Below(l.pastHead())))
	}
	return method.Body(Return(l.stampOf(l.cellAt(at)).Read().AtLeast(l.freeStamp(at))))
}

func (l laps) hasItem() Stmt {
	isFilled := Either(l.lone, l.isStamped(l.cellAt(at), at), l.stampOf(l.cellAt(at)).Read().Above(l.freeStamp(at)))
	doc := "reports whether the cell of a head is filled" + Either(l.lone, ".", ", or has been.")
	return l.Predicate("hasItem", doc, Param("at", Uint64)).Body(Return(isFilled))
}

func (laps) mayEvict() Stmt { return nil }

// findEviction finds one cell for both, since a full ring's tail has come round to its head.
func (l laps) findEviction(Stmt) (find Stmt, victim, isUnready Expr) {
	return Let(cell, l.cellAt(at).Addr()), cell, Not(l.isFilled(cell, oldest))
}

func (l laps) skippingMethods() Stmt {
	from, to := Name("from"), Name("to")
	next, distance := l.Method("next", "skips from the last cell to the next lap."), l.Method("distance", "counts the cells between two positions that are at most a lap apart.")
	next.Params, next.Results = Takes(Param("at", Uint64)), Gives(Uint64)
	next.NoSplit = true
	distance.Params, distance.Results = Takes(Param("from", Uint64), Param("to", Uint64)), Gives(Uint64)
	return When(!l.gapless,
		next.Body(
			If(l.indexOf(at).Plus(One).Is(l.cellCount()),
				Return(l.lapOf(at).Plus(l.stride)).Why("a branch, since a conditional move would delay each call's locked instruction"),
			),
			Return(at.Plus(One)),
		),
		distance.Body(
			If(l.lapOf(from).Is(l.lapOf(to)), Return(to.Minus(from))),
			Return(l.CapAs(Uint64).Minus(l.indexOf(from)).Plus(l.indexOf(to))),
		),
	)
}
