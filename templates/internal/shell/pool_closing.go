package shell

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/parking"
)

// A pool's Close claims every object for good, as a Get would. So it can destroy none that is out, and none twice.

var (
	retired = Counter(B.Dot("retired"))
	destroy = Name("destroy")
)

func wasLent(slot Expr) Expr { return slot.Dot("wasLent") }

func (e *emitter) slotOf(object Expr) Expr { return Slots.At(e.offsetOf(object).Over(stride)) }

func (e *emitter) lentFields() Group {
	return Either(e.Has(plan.Close), Group{{Name: "wasLent", Type: Bool, Why: "and is not destroyed yet; whoever has the object writes it"}}, nil)
}

func (e *emitter) retiredFields() Group {
	return Either(e.Has(plan.Close), Group{{Name: "retired", Type: AtomicInt32, Why: "objects that Close has claimed, and is done with"}}, nil)
}

func (e *emitter) getUnlessClosed(get Func, c PoolCore, queue parking.Turns) (declaration, helpers Stmt) {
	claim := e.Method("claim", "is Get, also for a closed pool.")
	claim.Results = get.Results
	claimMethod, inlineClaim := e.inlined(c.Inline, claim, Gives(PointerTo(e.Alias.Type), Bool), c.Get)
	return get.Body(
		If(queue.IsClosed(), ReturnAllOut),
		Let(List(X, OK), B.Do("claim")),
		If(OK, IfLet(Let(S, e.slotOf(X).Addr()), Not(wasLent(S)), wasLent(S).Set(True))),
		Return(X, OK),
	), Steps{claimMethod, inlineClaim}
}

func (e *emitter) destroyParam() Field {
	return Param("destroy", Func{Params: Gives(PointerTo(e.Element.Type))}.Type())
}

func (e *emitter) isRetired(count Expr) Expr { return count.As(Int).Is(e.Cap.Expr) }

func (e *emitter) closePool(queue parking.Turns) Stmt {
	method := e.Method("Close", paragraphs(
		"closes the pool, even if ctx is done. No later Get succeeds, parked calls are refused, and Put goes on working.",
		"It calls destroy, unless that is nil, on each object that was ever handed out, as soon as that is in. It does so on its own goroutine, "+
			"and once for each object, even if destroy panics. It returns nil once all are destroyed, or else the context's error. "+
			"Later or concurrent calls share what is left.",
	))
	method.Params, method.Results = Takes(parking.CtxParam, e.destroyParam()), Gives(Error)
	claim := List(X, OK).Set(B.Do("claim"))
	return method.Body(
		e.RefuseZeroValue(),
		queue.Close(),
		While(Not(e.isRetired(retired.Read())),
			Let(List(X, OK), B.Do("claim")),
			If(Not(OK), IfLet(Let(err, queue.Until(claim, OK.Or(e.isRetired(retired.Read())))), err.IsNot(Nil), Return(err))),
			If(OK, B.Do("retire", X, destroy)),
		),
		Return(Nil),
	)
}

func (e *emitter) retire(queue parking.Turns) Stmt {
	method := e.Method("retire", "is done with an object that Close has claimed. After the last, it wakes any other Close.")
	method.Params = Takes(Param("x", PointerTo(e.Element.Type)), e.destroyParam())
	return method.Body(
		Defer(Func{}.Closure(If(e.isRetired(retired.Advance()), queue.Wake())).Call()),
		IfLet(Let(S, e.slotOf(X).Addr()), wasLent(S),
			wasLent(S).Set(False),
			If(destroy.IsNot(Nil), destroy.Call(X)),
		),
	)
}

func (e *emitter) poolClosed(queue parking.Turns) Stmt {
	return e.Predicate("Closed", "reports whether Close has been called.").Body(e.RefuseZeroValue(), Return(queue.IsClosed()))
}
