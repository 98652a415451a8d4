package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// loneTake holds up nobody, so it can be inlined.
func (a openEmitter) loneTake() Steps {
	slowly := Return(B.Do("takeAlone"))
	return Steps{
		Let(at, a.head.Read()),
		a.findCell(slowly),
		If(a.isFilled(cell, at, at), a.moveOut(X), a.release(a.next(at)), a.TookBeforeLock()),
		slowly,
	}
}

func (a openEmitter) takeAlone() Stmt {
	method := a.Method("takeAlone", "is the rest of a Take. It keeps the item's address, and so the stack, out of the fast path.")
	method.Results, method.NoInline = a.TakeResults(), true
	if a.direct {
		return method.Body(a.takeDirectly())
	}
	return method.Body(If(Not(B.Do("takeSlowly", X.Addr())), ReturnEmpty), a.Took())
}

func (a openEmitter) tryTake() Stmt {
	method := a.attempt("tryTake", "fails if the head's cell is not filled"+Either(a.lone, ".", ", or if it loses a race."), "x")
	loses := Provided(!a.lone, Not(a.head.CompareAndSwap(at, a.next(at))))
	holdsUpOthers := !a.lone || a.ConsumersPark()
	return Either(holdsUpOthers, unpreempted(method), method).Body(
		Let(at, a.head.Read()),
		a.findCell(a.ends(X, False)),
		If(Not(a.isFilled(cell, at, at)).Or(loses), a.ends(X, False)),
		a.moveOut(a.passed(X)),
		a.release(a.next(at)),
		a.ends(X, True),
	)
}

func (a openEmitter) hasItemMethod() Stmt {
	isFilled := Either(a.lone, a.isFilled(a.cellAt(at), at, at), a.stampOf(a.cellAt(at)).Read().Above(freeStamp(at)))
	doc := "reports whether the cell of a head is filled" + Either(a.lone, ".", ", or has been.")
	return a.predicate("hasItem", doc, Param("at", Uint64)).Body(Return(isFilled))
}

func (a openEmitter) isEmptyAt(head Expr) Expr { return a.unclosed(a.tail.Read()).Is(head) }

const whyEmpty = "empty when the tail was read"

// lookForItem is one turn of a Take that has found none. It refuses if the bag is empty.
func (a openEmitter) lookForItem(refuse Line, ifItem Stmt) Stmt {
	return Steps{
		Let(at, a.head.Read()),
		Choose(
			Case(B.Do("hasItem", at), ifItem, When(!a.lone, a.giveWay("head"))),
			a.pauseOnce("consumer", at, a.Length()),
			Case(a.isEmptyAt(at), refuse.Why(whyEmpty)),
			Default(a.stall.Wait()),
		),
	}
}

func (a openEmitter) takeSlowly() Stmt {
	takes := B.Do("tryTake", X)
	return a.predicate("takeSlowly", "fails only if the bag is empty.", a.itemParam()).Body(
		a.RefuseZeroValue(),
		a.notPausedYet(),
		a.stall.While(Forever, a.lookForItem(Return(False), Either(a.lone, Return(takes), If(takes, Return(True))))),
	)
}

func (a openEmitter) takeDirectly() Steps {
	look := a.lookForItem(ReturnEmpty, When(a.lone, Note("It has just been filled, so try again.")))
	if !a.Paces() {
		look = Steps{IfLet(Let(at, a.head.Read()), a.isEmptyAt(at), ReturnEmpty.Why(whyEmpty)), a.stall.Wait()}
	}
	if a.byValue {
		attempt := IfLet(List(X, OK).Set(B.Do("tryTake")), OK, a.Took())
		return Steps{a.notPausedYet(), a.stall.While(Forever, attempt, a.RefuseZeroValue(), look)}
	}
	return Steps{a.notPausedYet(), a.stall.While(Not(B.Do("tryTake", X.Addr())), a.RefuseZeroValue(), look), a.Took()}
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
	fails, free := N.Is(Zero), Name("free")
	isFilled := func(cell, position Expr) Expr { return a.isFilled(cell, position, at) }
	if !a.lone {
		// One call of freeStamp serves the whole run. Each more would widen the frame in a debugger's build.
		isFilled = func(cell, _ Expr) Expr { return a.stampOf(cell).Read().Is(free.Plus(One)) }
		method, fails = unpreempted(method), fails.Or(Not(a.head.CompareAndSwap(at, a.after(at, N))))
	}
	return method.Body(
		Let(at, a.head.Read()),
		When(!a.lone, Let(free, freeStamp(at))),
		a.countRun(Dst, !a.lone, isFilled),
		If(fails, Return(Zero)),
		Count(i, N,
			Let(cell, cells.At(i).Addr()),
			a.moveOut(Dst.At(i)),
			When(!a.lone, a.stampOf(cell).Write(free.Plus(a.stride))),
		),
		When(a.lone, a.release(a.after(at, N))),
		Return(N),
	)
}
