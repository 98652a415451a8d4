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
	oldest := Name("oldest")
	method := a.attempt("tryEvict", "fails if the bag has room again, if its oldest item is not written yet, or if it loses a race.",
		"dropped", a.itemParam())
	holdsTail := a.tail.CompareAndSwap(at, at.BitOr(a.evictingBit.Expr))
	return unpreempted(method).Body(
		Let(at, a.tail.Read()),
		Let(List(cell, oldest), List(a.cellAt(at).Addr(), at.Minus(a.stride))),
		Note("While the bit is set the tail stands still, and no Take can answer empty. So both counters move as one."),
		If(Not(a.isFilled(cell, oldest, oldest)).Or(Not(holdsTail)), a.ends(dropped, False)),
		If(Not(a.head.CompareAndSwap(oldest, a.next(oldest))), a.tail.Write(at).Why("a Take has made room"), a.ends(dropped, False)),
		a.tail.Write(a.next(at)),
		a.passed(dropped).Set(a.itemIn(cell)),
		a.fill(a.passed(X)),
		a.ends(dropped, True),
	)
}
