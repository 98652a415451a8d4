package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// release hands back a cell whose item has been read. A lone consumer does that for all before next at once.
func (a openEmitter) release(next Expr) Stmt {
	return Either(a.lone, ringHead.Write(next), stamp.Write(a.lapOf(at).Plus(a.stride)))
}

func (a openEmitter) take() Steps {
	slowly := Return(B.Do("takeSlowly"))
	wins := Either(a.lone, a.hasItem(cell, at), a.hasItem(cell, at).And(ringHead.CompareAndSwap(at, a.next(at))))
	return Steps{
		Let(at, ringHead.Read()),
		a.findCell(slowly),
		If(wins, a.MoveOut(cell.Dot("item")), a.release(a.next(at)), a.Took()),
		slowly,
	}
}

func (a openEmitter) takeSlowly() Stmt {
	method := a.Method("takeSlowly", "is a Take that has to look for an item"+Either(a.lone, ".", ", or has lost a race."))
	method.Results, method.NoInline = a.TakeResults(), true
	return method.Body(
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
		Let(run, Dst.From(N).UpTo(count)),
		Range(i, run,
			Let(cell, a.cellAt(at).Addr()),
			a.MoveInto(run.At(i), cell.Dot("item")),
			When(!a.lone, a.release(at)),
			a.advance(at),
		),
		When(a.lone, a.release(at)),
		N.Add(count),
	)}
}

func (a openEmitter) findItems() Stmt {
	method := a.Method("findItems", Either(a.lone, "counts up to want items at the head.", "moves the head past up to want items, and so takes them.")+
		" It finds none only if the bag is empty.")
	method.Params, method.Results = Takes(Param("want", Int)), Takes(Param("at", Uint64), Param("n", Int))
	return method.Body(
		a.RefuseZeroValue(),
		For(Let(tries, Zero), Forever, Omit,
			at.Set(ringHead.Read()),
			Let(end, at),
			For(N.Set(Zero), N.Below(want).And(a.hasItem(a.cellAt(end), end)), N.Increment(), a.advance(end)),
			Choose(
				Case(N.Above(Zero), Either(a.lone,
					Steps{Return(at, N)},
					Steps{If(ringHead.CompareAndSwap(at, end), Return(at, N)), a.backoff.Lose(a.pacer.Quiet(consumerPacer))},
				)),
				Case(tries.Is(Zero).And(a.pacer.IsDue(consumerPacer, at)), tries.Increment(), a.pacer.Pause(consumerPacer, at, B.Do("Len"))),
				Case(a.unclosed(tail.Read()).Is(at), Return(Zero, Zero).Why("empty when the tail was read")),
				Default(a.yieldInTime()),
			),
		),
	)
}
