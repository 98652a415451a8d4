package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// release hands back a cell whose item has been read. A lone consumer does that for all before next at once.
func (a openEmitter) release(next Expr) Stmt {
	return Either(a.lone, ringHead.Write(next), stamp.Write(a.lapOf(at).Plus(a.stride)))
}

func (a openEmitter) takesGiveWay() bool { return a.Spins() && !a.lone }

func (a openEmitter) take() Steps {
	slowly := Return(B.Do("takeSlowly", Either(a.takesGiveWay(), []Expr{at}, nil)...))
	wins := Either(a.lone, a.hasItem(cell, at, at), a.hasItem(cell, at, at).And(ringHead.CompareAndSwap(at, a.next(at))))
	return Steps{
		Let(at, ringHead.Read()),
		a.findCell(slowly),
		If(wins, a.MoveOut(cell.Dot("item")), a.release(a.next(at)), Either(a.lone, a.TookBeforeLock(), a.Took())),
		slowly,
	}
}

func (a openEmitter) takeSlowly() Stmt {
	method := a.Method("takeSlowly", "is a Take that has to look for an item"+Either(a.lone, ".", ", or has lost a race."))
	method.Results, method.NoInline = a.TakeResults(), true
	method.Params = Either(a.takesGiveWay(), Takes(Param("seen", Uint64)), nil)
	return method.Body(
		When(a.takesGiveWay(), If(ringHead.Read().IsNot(Seen), a.giveWay("head"))),
		Let(List(at, N), B.Do("findItems", One)),
		If(N.Is(Zero), ReturnEmpty),
		Let(cell, a.cellAt(at).Addr()),
		a.MoveOut(cell.Dot("item")),
		a.release(a.next(at)),
		a.Took(),
	)
}

func (a openEmitter) takeMany() Steps {
	run, count := Name("run"), Name("count")
	return Steps{While(N.Below(Len(Dst)),
		Let(List(at, count), B.Do("findItems", Len(Dst).Minus(N))),
		If(count.Is(Zero), Break),
		Let(List(run, cells), List(Dst.From(N).UpTo(count), a.cellsFrom(at).UpTo(count))),
		Range(i, run,
			Let(cell, cells.At(i).Addr()),
			a.MoveInto(run.At(i), cell.Dot("item")),
			When(!a.lone, a.release(at)),
		),
		When(a.lone, a.release(a.after(at, count))),
		N.Add(count),
	)}
}

func (a openEmitter) findItems() Stmt {
	method := a.Method("findItems", Either(a.lone, "counts up to want items of one lap at the head.", "moves the head past up to want items of one lap, and so takes them.")+
		" It finds none only if the bag is empty.")
	method.Params, method.Results = Takes(Param("want", Int)), Takes(Param("at", Uint64), Param("n", Int))
	return method.Body(
		a.RefuseZeroValue(),
		a.untilSettled(
			at.Set(ringHead.Read()),
			a.countRun(func(cell, position Expr) Expr { return a.hasItem(cell, position, at) }),
			Choose(
				Case(N.Above(Zero), Either(a.lone,
					Steps{Return(at, N)},
					Steps{If(ringHead.CompareAndSwap(at, a.after(at, N)), Return(at, N)), a.giveWay("head")},
				)),
				When(a.Spins(), Case(tries.Is(Zero).And(a.pacer.IsDue(consumerPacer, at)), tries.Increment(), a.pacer.Pause(consumerPacer, at, B.Do("Len")))),
				Case(a.unclosed(tail.Read()).Is(at), Return(Zero, Zero).Why("empty when the tail was read")),
				Default(a.yieldInTime()),
			),
		),
	)
}
