package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

func (a openEmitter) tryInsert() Stmt {
	method := a.predicate("tryInsert", "fails if the tail's cell is not known to be free, or if it loses the race for that.", a.itemParam())
	wins := tail.CompareAndSwap(at, a.next(at))
	return unpreempted(method).Body(
		Let(at, tail.Read()),
		a.findCell(Return(False)),
		If(Not(a.isFree(cell, at, cachedLimit.Read())).Or(Not(wins)), Return(False)),
		a.fill(X.Deref()),
		Return(True),
	)
}

func (a openEmitter) hasRoomMethod() Stmt {
	method := a.predicate("hasRoom", "reports whether the cell of a tail is free, or has been.", Param("at", Uint64))
	if !a.lone {
		return method.Body(Return(Register(a.cellAt(at).Dot("stamp")).Read().AtLeast(a.lapOf(at))))
	}
	limit := Name("limit")
	return method.Body(Let(limit, a.pastHead()), cachedLimit.Update(limit), Return(at.Below(limit)))
}

func (a openEmitter) pastHead() Expr { return ringHead.Read().Plus(a.stride) }

func (a openEmitter) insertSlowly() Stmt {
	method := a.predicate("insertSlowly", "fails only if the bag is full"+Either(a.closes, " or closed.", "."), a.itemParam())
	look := Steps{
		Let(at, tail.Read()),
		Choose(
			When(a.closes, Case(has(at, a.closedBit), Return(False))),
			Case(B.Do("hasRoom", at), If(B.Do("tryInsert", X), Return(True)), a.giveWay("tail")),
			a.pauseOnce("producer", a.plain(at), a.Cap.Minus(B.Do("Len"))),
			Case(a.pastHead().Is(at), Return(False).Why("full when the head was read")),
			When(!a.lone, Default(a.stall.Wait())),
		),
	}
	return method.Body(
		a.RefuseZeroValue(),
		When(a.Spins(), Let(paused, False)),
		Either[Stmt](a.lone, Repeat(look), a.stall.While(Forever, look)),
	)
}

func (a openEmitter) insertMany() Steps {
	count := Name("count")
	return Steps{While(N.Below(Len(Xs)),
		Let(count, B.Do("tryInsertRun", Xs.From(N))),
		If(count.Is(Zero),
			If(Not(B.Do("insertSlowly", Xs.At(N).Addr())), Break),
			count.Set(One),
		),
		N.Add(count),
		a.WakeConsumers(count),
	)}
}

func (a openEmitter) tryInsertRun() Stmt {
	method := a.Method("tryInsertRun", "is tryInsert for the first few items, within one lap. It returns how many it inserted.")
	method.Params, method.Results = Takes(Param("xs", SliceOf(a.Element.Type))), Takes(Param("n", Int))
	limit := Name("limit")
	publish := Steps{Count(i, N, Let(cell, cells.At(i).Addr()), a.fill(Xs.At(i)))}
	if a.lone {
		publish = Steps{
			Note("The consumer reads no cell until the one before is stamped, so one store publishes them all."),
			For(Let(i, One), i.Below(N), i.Increment(),
				a.itemIn(cells.At(i)).Set(Xs.At(i)),
				cells.At(i).Dot("stamp").Set(loneStamp(at).Plus(i.As(Uint32))),
			),
			Let(cell, cells.At(Zero).Addr()),
			a.fill(Xs.At(Zero)),
		}
	}
	return unpreempted(method).Body(
		Let(at, tail.Read()),
		When(a.lone, Let(limit, a.pastHead())),
		a.countRun(Xs, true, func(cell, position Expr) Expr { return a.isFree(cell, position, limit) }),
		If(N.Is(Zero).Or(Not(tail.CompareAndSwap(at, a.after(at, N)))), Return(Zero)),
		publish,
		Return(N),
	)
}

func (a openEmitter) close() Steps {
	closes := If(tail.CompareAndSwap(at, at.BitOr(bit(a.closedBit))), Break)
	if !a.Evicts() {
		return Steps{Repeat(Let(at, tail.Read()), closes)}
	}
	return Steps{a.stall.While(Forever, Let(at, tail.Read()), If(has(at, a.evictingBit), a.stall.Wait(), Continue), closes)}
}

func (a openEmitter) evict() Steps {
	dropped, wasDropped := Name("dropped"), Name("wasDropped")
	return Steps{
		a.stall.While(Not(B.Do("Insert", X)),
			If(B.Do("isClosed"), Return(X, True)),
			wasDropped.Set(B.Do("tryEvict", X.Addr(), dropped.Addr())),
			Note("While it held the tail still, a Take may have made room that could not be refilled."),
			a.WakeProducers(One),
			If(wasDropped, a.WakeConsumers(One), Break),
			a.stall.Wait(),
		),
		Return(dropped, wasDropped),
	}
}

func (a openEmitter) tryEvict() Stmt {
	oldest := Name("oldest")
	method := a.predicate("tryEvict", "fails if the bag has room again, if its oldest item is not written yet, or if it loses a race.",
		a.itemParam(), Param("dropped", PointerTo(a.Element.Type)))
	holdsTail := tail.CompareAndSwap(at, at.BitOr(bit(a.evictingBit)))
	return unpreempted(method).Body(
		Let(at, tail.Read()),
		Let(List(cell, oldest), List(a.cellAt(at).Addr(), at.Minus(a.stride))),
		Note("While the bit is set the tail stands still, and no Take can answer empty. So both counters move as one."),
		If(Not(a.isFilled(cell, oldest, oldest)).Or(Not(holdsTail)), Return(False)),
		If(Not(ringHead.CompareAndSwap(oldest, a.next(oldest))), tail.Write(at).Why("a Take has made room"), Return(False)),
		tail.Write(a.next(at)),
		Name("dropped").Deref().Set(a.itemIn(cell)),
		a.fill(X.Deref()),
		Return(True),
	)
}
