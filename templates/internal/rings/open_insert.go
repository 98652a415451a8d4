package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

func (a openEmitter) tryInsert() Stmt {
	method := a.predicate("tryInsert", "fails if the tail's cell is not known to be free, or if it loses a race.", a.itemParam())
	isFree := a.isFree(cell, at, Either(a.cachesLimit, a.limit.Read(), a.pastHead()))
	return unpreempted(method).Body(
		Let(at, a.tail.Read()),
		a.findCell(Return(False)),
		If(Not(isFree).Or(Not(a.tail.CompareAndSwap(at, a.next(at)))), Return(False)),
		a.fill(a.passed(X)),
		Return(True),
	)
}

func (a openEmitter) hasRoomMethod() Stmt {
	method := a.predicate("hasRoom", "reports whether the cell of a tail is free, or has been.", Param("at", Uint64))
	limit := Name("limit")
	switch {
	case a.cachesLimit:
		method.Doc = "brings the limit up to date, and reports whether a tail is below it."
		return method.Body(Let(limit, a.pastHead()), a.limit.Update(limit), Return(at.Below(limit)))
	case a.lone:
		return method.Body(Return(at.Below(a.pastHead())))
	}
	return method.Body(Return(a.stampOf(a.cellAt(at)).Read().AtLeast(freeStamp(at))))
}

func (a openEmitter) pastHead() Expr { return a.head.Read().Plus(a.stride) }

// lookForRoom is one turn of an Insert that has found none. It returns if the bag is full or closed.
func (a openEmitter) lookForRoom(ifRoom ...Stmt) Stmt {
	return Steps{
		Let(at, a.tail.Read()),
		Choose(
			Case(a.isClosed(at), Return(False)),
			Case(B.Do("hasRoom", at), Steps(ifRoom), a.giveWay("tail")),
			a.pauseOnce("producer", a.plain(at), a.Cap.Minus(a.Length())),
			Case(a.pastHead().Is(at), Return(False).Why("full when the head was read")),
			When(!a.lone, Default(a.stall.Wait())),
		),
	}
}

// keepInserting is a loop that may wait for a Take, unless there is only one consumer.
func (a openEmitter) keepInserting(condition Expr, body ...Stmt) Stmt {
	return Steps{a.notPausedYet(), Either[Stmt](a.lone, While(condition, body...), a.stall.While(condition, body...))}
}

func (a openEmitter) insertSlowly() Stmt {
	method := a.predicate("insertSlowly", "fails only if the bag is full"+Either(a.closes, " or closed.", "."), a.itemParam())
	return method.Body(a.RefuseZeroValue(), a.keepInserting(Forever, a.lookForRoom(If(B.Do("tryInsert", X), Return(True)))))
}

func (a openEmitter) insertDirectly() Steps {
	look := a.lookForRoom(When(!a.Paces(), Note("Try again at once.")))
	if !a.Paces() && !a.cachesLimit {
		refuse := Return(False).Why(Either(a.closes, "closed, or full", "full") + " when the head was read")
		look = Steps{IfLet(Let(at, a.tail.Read()), a.isClosed(at).Or(a.pastHead().Is(at)), refuse), When(!a.lone, a.stall.Wait())}
	}
	return Steps{a.keepInserting(Not(B.Do("tryInsert", a.pass(X))), a.RefuseZeroValue(), look), a.Inserted()}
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
		Let(at, a.tail.Read()),
		When(a.lone, Let(limit, a.pastHead())),
		a.countRun(Xs, true, func(cell, position Expr) Expr { return a.isFree(cell, position, limit) }),
		If(N.Is(Zero).Or(Not(a.tail.CompareAndSwap(at, a.after(at, N)))), Return(Zero)),
		publish,
		Return(N),
	)
}

func (a openEmitter) close() Steps {
	read, closes := Let(at, a.tail.Read()), If(a.tail.CompareAndSwap(at, at.BitOr(a.closedBit.Expr)), Break)
	if !a.Evicts() {
		return Steps{Repeat(read, closes)}
	}
	return Steps{a.stall.While(Forever, read, If(has(at, a.evictingBit), a.stall.Wait(), Continue), closes)}
}
