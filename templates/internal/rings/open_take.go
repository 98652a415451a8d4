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
		a.track.findCell(headSide, slowly),
		If(a.isFilled(cell, at), a.moveOut(cell, X), a.release(), a.TookBeforeLock()),
		slowly,
	}
}

func (a openEmitter) takeAlone() Stmt {
	method := a.Method("takeAlone", "is the rest of a Take. It keeps the item's address, and so the stack, out of the fast path.")
	method.Results, method.NoInline = a.TakeResults(), true
	if a.direct {
		return method.Body(a.takeDirectly())
	}
	return method.Body(If(Not(a.slowly("takeSlowly", false)(X.Addr())), ReturnEmpty), a.Took())
}

func (a openEmitter) tryTake() Stmt {
	method := a.attempt("tryTake", "fails if the head's cell is not filled"+Either(a.lone, ".", ", or if it loses a race."), "x")
	loses := Provided(!a.lone, Not(a.head.CompareAndSwap(at, a.track.next(at))))
	holdsUpOthers := !a.lone || a.ConsumersPark()
	fail := a.ends(X, False)
	claim := Steps{If(Not(a.isFilled(cell, at)).Or(loses), fail)}
	if crosses := a.track.crosses(); !crosses.IsNever() {
		claim = Steps{If(Not(a.isFilled(cell, at)), crosses, fail), If(loses, fail)}
	}
	return Either(holdsUpOthers, Unpreempted(method), method).Body(
		Let(at, a.head.Read()),
		a.track.findCell(headSide, fail),
		claim,
		a.moveOut(cell, a.passed(X)),
		a.release(),
		a.ends(X, True),
	)
}

func (a openEmitter) peek() Steps {
	return Steps{
		Let(at, a.head.Read()),
		a.stall.While(Forever,
			a.track.findCell(headSide, ReturnEmpty),
			Choose(
				Case(a.isFilled(cell, at), Return(a.itemIn(cell), True)),
				Case(a.isEmptyAt(at), ReturnEmpty.Why(whyEmpty)),
				Either(a.Grows(), Case(Not(a.track.crosses()), a.stall.Wait()), Default(a.stall.Wait())),
			),
		),
	}
}

func (a openEmitter) isEmptyAt(head Expr) Expr { return a.unclosed(a.tail.Read()).Is(head) }

const whyEmpty = "empty when the tail was read"

// lookForItem is one turn of a Take that has found none. It refuses if the bag is empty.
func (a openEmitter) lookForItem(refuse Line, ifItem Stmt) Stmt {
	return Steps{
		Let(at, a.head.Read()),
		Choose(
			Case(B.Do("hasItem", at), ifItem, When(!a.lone, a.giveWay(headSide))),
			a.pauseOnce("consumer", at, a.Length()),
			Case(a.isEmptyAt(at), refuse.Why(whyEmpty)),
			Default(a.stall.Wait()),
		),
	}
}

func (a openEmitter) takeSlowly() Stmt {
	takes := B.Do("tryTake", X)
	return a.slowMethod("takeSlowly", "fails only if the bag is empty.").Body(
		a.RefuseZeroValue(),
		a.notPausedYet(),
		a.stall.While(Forever, a.lookForItem(Return(False), Either(a.lone && !a.Grows(), Return(takes), If(takes, Return(True))))),
	)
}

func (a openEmitter) takeDirectly() Steps {
	takes := Either(a.byValue, IfLet(List(X, OK).Set(B.Do("tryTake")), OK, a.Took()), If(B.Do("tryTake", X.Addr()), a.Took()))
	look := a.lookForItem(ReturnEmpty, Either(a.lone, Note("There is one now, so try again."), When(a.Grows(), takes)))
	if !a.Paces() {
		look = Steps{IfLet(Let(at, a.head.Read()), a.isEmptyAt(at), ReturnEmpty.Why(whyEmpty)), a.stall.Wait()}
	}
	if a.byValue {
		return Steps{a.notPausedYet(), a.stall.While(Forever, takes, a.RefuseZeroValue(), look)}
	}
	return Steps{a.notPausedYet(), a.stall.While(Not(B.Do("tryTake", X.Addr())), a.RefuseZeroValue(), look), a.Took()}
}

func (a openEmitter) takeMany() Steps {
	wake := func(count Expr) Stmt { return a.WakeProducers(count) }
	return Steps{InRuns(Dst, Calling("tryTakeRun"), a.slowly("takeSlowly", true), wake)}
}

func (a openEmitter) tryTakeRun() Stmt {
	method := a.Method("tryTakeRun", "is tryTake for the first few items, in cells that lie in a row. It returns how many it took.")
	method.Params, method.Results = Takes(Param("dst", SliceOf(a.Element.Type))), Takes(Param("n", Int))
	begin := Steps{Let(at, a.head.Read()), a.track.findCells(headSide, Return(Zero))}
	if from, known := Name("from"), Name("known"); a.lone {
		a = a.inWideFrame()
		goesOn := N.Below(Len(Dst)).And(N.Below(Len(cells))).And(a.isFilled(Either(a.stampsRuns, cells.At(N).Addr(), cells.At(N)), inRun(N)))
		take := Steps{a.Copy(Dst.At(N), a.itemIn(cells.At(N))), When(a.HoldsPointers, a.ClearBox(cells.At(N).Dot("item")))}
		walk := For(Omit, goesOn, N.Increment(), take)
		if a.stampsRuns {
			take = Steps{a.Copy(run.At(i), a.itemIn(from.At(i))), When(a.HoldsPointers, a.ClearBox(from.At(i).Dot("item")))}
			walk = While(goesOn,
				Let(run, Dst.From(N)),
				IfLet(Let(known, B.Dot("filled").Minus(inRun(N)).As(Int)), known.Below(Len(run)), run.Set(run.UpTo(known))),
				Let(from, cells.From(N).UpTo(Len(run))),
				Range(i, run, take),
				N.Add(Len(run)),
			)
		}
		return method.Body(
			begin,
			walk,
			If(N.Above(Zero), a.head.Write(a.track.after(at, N))),
			Return(N),
		)
	}
	isUnready, emptied := Not(a.isFilled(cells.At(N), inRun(N))), a.track.emptiedStamp(at)
	if free := Name("free"); !a.Grows() {
		// One call of freeStamp serves the whole run. Each more would widen the frame in a debugger's build.
		begin = append(begin, Let(free, a.track.freeStamp(at)))
		isUnready, emptied = a.stampOf(cells.At(N)).Read().IsNot(free.Plus(One)), free.Plus(a.track.span())
	}
	return Unpreempted(method).Body(
		begin,
		a.countRun(Dst, isUnready),
		If(N.Is(Zero).Or(Not(a.head.CompareAndSwap(at, a.track.after(at, N)))), Return(Zero)),
		Count(i, N, Let(cell, cells.At(i).Addr()), a.inWideFrame().moveOut(cell, Dst.At(i)), a.stampOf(cell).Write(emptied)),
		Return(N),
	)
}
