package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

func (a openEmitter) tryInsert() Stmt {
	method := a.Predicate("tryInsert", "fails if the tail's cell is not known to be free, or if it loses a race.", a.itemParam())
	isOverLimit := Provided(a.checksLimit, at.AtLeast(Either(a.cachesLimit, a.limit.Read(), a.pastHead())))
	return Unpreempted(method).Body(
		Let(at, a.tail.Read()),
		a.track.findCell(tailSide, Return(False)),
		If(isOverLimit.Or(a.isInUse(cell, at)).Or(Not(a.tail.CompareAndSwap(at, a.track.next(at)))), Return(False)),
		a.fill(at, a.passed(X)),
		Return(True),
	)
}

func (a openEmitter) pastHead() Expr { return a.head.Read().Plus(a.track.span()) }

func (a openEmitter) isFullAt(tail Expr) Expr { return Provided(a.Bounded(), a.pastHead().Is(tail)) }

// lookForRoom is one turn of an Insert that has found none. It returns if the bag is full or closed.
func (a openEmitter) lookForRoom(ifRoom ...Stmt) Stmt {
	return Steps{
		Let(at, a.tail.Read()),
		Choose(
			Case(a.isClosed(at), Return(False)),
			Case(B.Do("hasRoom", at), Steps(ifRoom), a.giveWay(tailSide)),
			When(a.Bounded(), a.pauseOnce("producer", a.plain(at), a.Cap.Minus(a.Length()))),
			Case(a.isFullAt(at), Return(False).Why("full when the head was read")),
			When(!a.lone, Default(a.stall.Wait())),
		),
	}
}

// keepInserting is a loop that may wait for a Take, unless there is only one consumer.
func (a openEmitter) keepInserting(condition Expr, body ...Stmt) Stmt {
	loop := Either[Stmt](a.lone, While(condition, body...), a.stall.While(condition, body...))
	return Steps{When(a.Bounded(), a.notPausedYet()), loop}
}

func (a openEmitter) insertSlowly() Stmt {
	doc := "fails only if the bag is full" + Either(a.closes, " or closed.", ".")
	if !a.Bounded() {
		doc = Either(a.closes, "fails only if the bag is closed.", "never fails.")
	}
	method := a.slowMethod("insertSlowly", doc)
	return method.Body(a.RefuseZeroValue(), a.keepInserting(Forever, a.lookForRoom(If(B.Do("tryInsert", X), Return(True)))))
}

func (a openEmitter) insertDirectly() Steps {
	inserts := B.Do("tryInsert", a.pass(X))
	var look Stmt
	switch makesRoom := a.cachesLimit || a.Grows(); {
	case makesRoom && a.Paces():
		look = a.lookForRoom(If(inserts, a.Inserted()))
	case makesRoom || a.Paces():
		look = a.lookForRoom(When(!a.Paces(), Note("Try again at once.")))
	default:
		refuse := Return(False).Why(Either(a.closes, "closed, or full", "full") + " when the head was read")
		look = Steps{IfLet(Let(at, a.tail.Read()), a.isClosed(at).Or(a.isFullAt(at)), refuse), When(!a.lone, a.stall.Wait())}
	}
	return Steps{a.keepInserting(Not(inserts), a.RefuseZeroValue(), look), a.Inserted()}
}

func (a openEmitter) insertMany() Steps {
	return Steps{InRuns(Xs, Calling("tryInsertRun"), a.slowly("insertSlowly", true), a.WakeConsumers)}
}

func (a openEmitter) tryInsertRun() Stmt {
	method := a.Method("tryInsertRun", "is tryInsert for the first few items, in cells that lie in a row. It returns how many it inserted.")
	method.Params, method.Results = Takes(Param("xs", SliceOf(a.Element.Type))), Takes(Param("n", Int))
	limit := Name("limit")
	position := Either(a.Grows(), inRun(i), at) // which is all that the stamps of a lap need
	begin := Steps{Let(at, a.tail.Read()), a.track.findCells(tailSide, Return(Zero)), When(a.checksLimit, Let(limit, a.pastHead()))}
	loses := Not(a.tail.CompareAndSwap(at, a.track.after(at, N)))
	if a.lone {
		copyAll := func(items Expr) Stmt { return Range(i, items, a.itemIn(cells.At(i)).Set(Xs.At(i))) }
		aside := a.Method("fillFor", CutsChain)
		aside.Params = Takes(Param("cells", SliceOf(Named(a.cellType().Name))), method.Params[0])
		return Steps{
			Unpreempted(method).Body(begin, a.measureRun(limit), If(loses, Return(Zero)),
				cells.Set(cells.UpTo(N)),
				Either[Stmt](a.copiesAside(), B.Do("fillFor", cells, Xs), copyAll(Xs.UpTo(N))),
				a.stampOf(cells.At(Zero)).Write(inRun(N)),
				Return(N),
			),
			aside.Body(copyAll(cells)),
		}
	}
	isBeyond := Provided(a.checksLimit, inRun(N).AtLeast(limit)).Or(Provided(a.Grows(), inRun(N).AtLeast(extent)))
	return Unpreempted(method).Body(
		begin,
		a.countRun(Xs, isBeyond.Or(a.isInUse(cells.At(N), at))),
		If(N.Is(Zero).Or(loses), Return(Zero)),
		Count(i, N, Let(cell, cells.At(i).Addr()), a.inWideFrame().fill(position, Xs.At(i))),
		Return(N),
	)
}

// measureRun sets N to the least of all that bound a run, for a ring whose cells need no look.
func (a openEmitter) measureRun(limit Expr) Stmt {
	most := Name("most")
	atMost := func(bound Expr) Stmt { return IfLet(Let(most, bound), N.Above(most), N.Set(most)) }
	before := func(end Expr) Stmt { return If(end.Minus(at).Below(N.As(Uint64)), N.Set(end.Minus(at).As(Int))) }
	return Steps{
		If(Provided(a.checksLimit, at.AtLeast(limit)), Return(Zero)),
		N.Set(Len(Xs)),
		atMost(Len(cells)),
		atMost(a.runBytes.Over(Std("unsafe", "Sizeof").Call(cells.At(Zero))).As(Int).Plus(One)),
		When(a.checksLimit, before(limit)),
		When(a.Grows(), before(extent)),
	}
}

func (a openEmitter) close() Steps {
	read, closes := Let(at, a.tail.Read()), If(a.tail.CompareAndSwap(at, at.BitOr(a.closedBit.Expr)), Break)
	if !a.Evicts() {
		return Steps{Repeat(read, closes)}
	}
	return Steps{a.stall.While(Forever, read, If(has(at, a.evictingBit), a.stall.Wait(), Continue), closes)}
}
