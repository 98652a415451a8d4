package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// loneTake holds up nobody, so it can be inlined.
func (a openEmitter) loneTake() Steps {
	slowly := Return(B.Do("takeAlone"))
	return Steps{
		Let(at, ringHead.Read()),
		a.findCell(slowly),
		If(a.isFilled(cell, at, at), a.moveOut(X), a.release(a.next(at)), a.TookBeforeLock()),
		slowly,
	}
}

func (a openEmitter) tryTake() Stmt {
	method := a.predicate("tryTake", "fails if the head's cell is not filled"+Either(a.lone, ".", ", or if it loses the race for that."), a.itemParam())
	fails := Not(a.isFilled(cell, at, at))
	if !a.lone {
		fails = fails.Or(Not(ringHead.CompareAndSwap(at, a.next(at))))
	}
	return unpreempted(method).Body(
		Let(at, ringHead.Read()),
		a.findCell(Return(False)),
		If(fails, Return(False)),
		a.moveOut(X.Deref()),
		a.release(a.next(at)),
		Return(True),
	)
}

func (a openEmitter) hasItemMethod() Stmt {
	isFilled := Either(a.lone, a.isFilled(a.cellAt(at), at, at), Register(a.cellAt(at).Dot("stamp")).Read().Above(a.lapOf(at)))
	doc := "reports whether the cell of a head is filled" + Either(a.lone, ".", ", or has been.")
	return a.predicate("hasItem", doc, Param("at", Uint64)).Body(Return(isFilled))
}

func (a openEmitter) takeSlowly() Stmt {
	take := Steps{If(B.Do("tryTake", X), Return(True)), a.giveWay("head")}
	if a.lone {
		take = Steps{Return(B.Do("tryTake", X))}
	}
	alone := a.Method("takeAlone", "is the rest of a Take. It keeps the item's address, and so the stack, out of the fast path.")
	alone.Results, alone.NoInline = a.TakeResults(), true
	return Steps{
		When(a.lone, alone.Body(If(Not(B.Do("takeSlowly", X.Addr())), ReturnEmpty), a.Took())),
		a.predicate("takeSlowly", "fails only if the bag is empty.", a.itemParam()).Body(
			a.RefuseZeroValue(),
			When(a.Spins(), Let(paused, False)),
			a.stall.While(Forever,
				Let(at, ringHead.Read()),
				Choose(
					Case(B.Do("hasItem", at), take),
					a.pauseOnce("consumer", at, B.Do("Len")),
					Case(a.unclosed(tail.Read()).Is(at), Return(False).Why("empty when the tail was read")),
					Default(a.stall.Wait()),
				),
			),
		),
	}
}

func (a openEmitter) takeMany() Steps {
	count := Name("count")
	return Steps{While(N.Below(Len(Dst)),
		Let(count, B.Do("tryTakeRun", Dst.From(N))),
		If(count.Is(Zero),
			If(Not(B.Do("takeSlowly", Dst.At(N).Addr())), Break),
			count.Set(One),
		),
		N.Add(count),
		a.WakeProducers(count),
	)}
}

func (a openEmitter) tryTakeRun() Stmt {
	method := a.Method("tryTakeRun", "is tryTake for the first few items, within one lap. It returns how many it took.")
	method.Params, method.Results = Takes(Param("dst", SliceOf(a.Element.Type))), Takes(Param("n", Int))
	fails := N.Is(Zero)
	if !a.lone {
		method, fails = unpreempted(method), fails.Or(Not(ringHead.CompareAndSwap(at, a.after(at, N))))
	}
	return method.Body(
		Let(at, ringHead.Read()),
		a.countRun(Dst, !a.lone, func(cell, position Expr) Expr { return a.isFilled(cell, position, at) }),
		If(fails, Return(Zero)),
		Count(i, N,
			Let(cell, cells.At(i).Addr()),
			a.moveOut(Dst.At(i)),
			When(!a.lone, a.release(at)),
		),
		When(a.lone, a.release(a.after(at, N))),
		Return(N),
	)
}
