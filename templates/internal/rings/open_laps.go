package rings

import (
	"math/bits"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// laps numbers the open ring's positions. Each is a lap above an index, so nothing divides. If the capacity
// is not a power of two, the end of each lap skips the indexes that have no cell.
type laps struct {
	bag     Subject
	gapless bool
	mask    Expr // the index's bits
	stride  Expr // from a position to the same index in the next lap
	named   Const
}

func newLaps(g Given) laps {
	if g.AtRuntime() {
		return laps{bag: g.Subject, mask: B.Dot("mask"), stride: B.Dot("mask").Plus(One)}
	}
	// A stamp needs the lowest bit of its lap, so a lap has two positions at least.
	stride := g.Constant("Lap", 1<<bits.Len(uint(max(g.Capacity-1, 1))), "positions in a lap: a power of two"+
		Either(bits.OnesCount(uint(g.Capacity)) == 1, "", "; those without a cell are skipped"))
	gapless := stride.Value == g.Capacity && bits.OnesCount(uint(g.RealCapacity)) == 1
	return laps{bag: g.Subject, gapless: gapless, mask: stride.Minus(One), stride: stride.Expr, named: stride}
}

func (l laps) consts() []Const { return Either(l.bag.AtRuntime(), nil, []Const{l.named}) }

func (l laps) fields() Group {
	return Either(l.bag.AtRuntime(), Group{{Name: "mask", Type: Uint64, Doc: "A position is a lap above an index, and mask has the index's bits. Only the constructor writes it."}}, nil)
}

func (l laps) construct() Stmt {
	return For(l.mask.Set(One), l.mask.Plus(One).Below(l.bag.CapAs(Uint64)), Omit, l.mask.Set(l.mask.Times(Two).Plus(One)))
}

func (l laps) indexOf(at Expr) Expr {
	return Either(l.bag.AtRuntime(), at.BitAnd(l.mask), at.Mod(l.stride))
}
func (l laps) lapOf(at Expr) Expr  { return at.BitClear(l.mask) }
func (l laps) cellAt(at Expr) Expr { return B.Dot("cells").At(l.indexOf(at)) }
func (l laps) next(at Expr) Expr   { return Either(l.gapless, at.Plus(One), B.Do("next", at)) }

// cellsFrom is the cells from a position to the end of its lap.
func (l laps) cellsFrom(at Expr) Expr { return B.Dot("cells").From(l.indexOf(at)) }

// after is the position that follows a run of one or more cells within a lap.
func (l laps) after(at, count Expr) Expr {
	past := at.Plus(count.As(Uint64))
	return Either(l.gapless, past, l.next(past.Minus(One)))
}

// findCell declares cell. The test that spares the compiler's own sends a zero value the slow way.
func (l laps) findCell(slowly Stmt) Stmt {
	if l.gapless {
		return Let(cell, l.cellAt(at).Addr())
	}
	why := Either(l.bag.AtRuntime(), "Only a zero value fails this test", "This test never fails") + ", but it spares a bounds check."
	return Steps{Let(i, l.indexOf(at)), Note(why), If(i.AtLeast(l.cellCount()), slowly), Let(cell, B.Dot("cells").At(i).Addr())}
}

func (l laps) cellCount() Expr {
	return Either(l.bag.AtRuntime(), Len(B.Dot("cells")).As(Uint64), l.bag.Cap.Expr)
}

// distance counts the cells between two positions that are at most a lap apart.
func (l laps) distance(from, to Expr) Expr {
	return Either(l.gapless, to.Minus(from), B.Do("distance", from, to))
}

func (l laps) helpers() Stmt {
	from, to := Name("from"), Name("to")
	next, distance := l.bag.Method("next", "skips from the last cell to the next lap."), l.bag.Method("distance", "counts the cells between two positions that are at most a lap apart.")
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
			Return(l.bag.CapAs(Uint64).Minus(l.indexOf(from)).Plus(l.indexOf(to))),
		),
	)
}
