package rings

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

var dropped = Name("dropped")

func (a openEmitter) evict() Steps {
	wasDropped := Name("wasDropped")
	attempt := wasDropped.Set(B.Do("tryEvict", X.Addr(), dropped.Addr()))
	if a.byValue {
		attempt = List(dropped, wasDropped).Set(B.Do("tryEvict", X))
	}
	return Steps{
		a.stall.While(Not(B.Do(a.Call(plan.Insert), X)),
			If(a.IsClosed(), Return(X, True)),
			a.track.mayEvict(),
			attempt,
			When(a.WakesProducers(), Note("While it held the tail still, a Take may have made room that could not be used.")),
			a.WakeProducers(One),
			If(wasDropped, a.WakeConsumers(One), Break),
			a.stall.Wait(),
		),
		Return(dropped, wasDropped),
	}
}

func (a openEmitter) tryEvict() Stmt {
	method := a.attempt("tryEvict", "fails if the bag has room again, if its oldest item is not written yet, or if it loses a race.",
		"dropped", a.itemParam())
	fail := a.ends(dropped, False)
	find, victim, isUnready := a.track.findEviction(fail)
	holdsTail := a.tail.CompareAndSwap(at, at.BitOr(a.evictingBit.Expr))
	moveBoth := func(fail Stmt) Stmt {
		return Steps{
			Note("While the bit is set the tail stands still, and no Take can answer empty. So both counters move as one."),
			If(isUnready.Or(Not(holdsTail)), fail),
			If(Not(a.head.CompareAndSwap(oldest, a.track.next(oldest))), a.tail.Write(at).Why("a Take has made room"), fail),
			a.tail.Write(a.track.next(at)),
		}
	}
	cellPointer := PointerTo(Named(a.cellType().Name))
	apart := a.Predicate("moveBoth", "lies apart from tryEvict, whose frame must leave room for the write barrier's in a debugger's build.",
		Param("at", Uint64), Param("oldest", Uint64), Param("cell", cellPointer), Param("victim", cellPointer))
	apart.NoSplit = true
	whole := Unpreempted(method).Body(
		Let(at, a.tail.Read()),
		Let(oldest, at.Minus(a.track.span())),
		find,
		Either[Stmt](a.copiesAside(), If(Not(B.Do("moveBoth", at, oldest, cell, victim)), fail), moveBoth(fail)),
		Either[Stmt](a.Grows(),
			Steps{a.inWideFrame().moveOut(victim, a.passed(dropped)), a.stampOf(victim).Write(a.track.emptiedStamp(oldest))},
			a.passed(dropped).Set(a.itemIn(victim)),
		),
		a.inWideFrame().fill(at, a.passed(X)),
		a.ends(dropped, True),
	)
	return Steps{whole, When(a.copiesAside(), apart.Body(moveBoth(Return(False)), Return(True)))}
}
