package shell

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/parking"
)

// The calls that wait. Package parking has what they do once they must.

const inOrder = " Calls that have parked are served in order of arrival."

func (r role) calls() (single, batch plan.Calls) {
	return Either(r.inserts(), plan.Insert, plan.Take), Either(r.inserts(), plan.InsertMany, plan.TakeMany)
}

// waitsByPointer needs a core that can move the item from where it lies.
func (e *emitter) waitsByPointer(r role) bool {
	_, batch := r.calls()
	return e.ByPointer() && (e.serves() || e.WaitsBy(batch))
}

func (e *emitter) wait(r role, wake Stmt) Stmt {
	single, batch := r.calls()
	call := parking.Call{TriesBatch: e.WaitsBy(batch), ErrClosed: Name(e.errClosed()), Wake: wake}
	call.Try = r.self().Dot(e.Call(Either(call.TriesBatch, batch, single)))
	return Steps{
		r.enter(),
		When(!r.open && e.serves(), WithBag),
		parking.ReturnIfDone(e.Subject, Either(r.inserts() || e.waitsByPointer(r), nil, []Expr{X})...),
		e.queueOf(r).Wait(call),
	}
}

func (e *emitter) insertWait() Stmt {
	r := e.producer
	isRefused := e.refusesOnceClosed()
	method := r.method("InsertWait", "adds x to the bag"+Either(e.Bounded(), ", and waits for room if need be.", ". It never has to wait.")+
		Either(isRefused, " It returns "+e.errClosed()+" once the bag is closed.", "")+Either(r.open && r.parks, inOrder, "")+
		" If it returns "+Either(isRefused, "an", "the context's")+" error, it has inserted nothing.")
	method.Params, method.Results = Takes(parking.CtxParam, Param("x", e.Element.Type)), Gives(Error)
	if !r.parks {
		inserts := r.self().Do(e.Call(plan.Insert), X)
		return method.Body(
			e.check(r),
			parking.ReturnIfDone(e.Subject),
			Either[Stmt](isRefused, If(Not(inserts), Return(Name(e.errClosed()))), inserts),
			Return(Nil),
		)
	}
	return e.byPointerIf(e.waitsByPointer(r), method, "insertWaitFrom", e.wait(r, e.WakeConsumers(One)))
}

func (e *emitter) takeWait() Stmt {
	r := e.consumer
	method := r.method(e.Call(plan.TakeWait), "removes and returns "+e.whichItem()+", and waits for one if need be."+
		Either(e.Has(plan.Close), " It returns "+e.errClosed()+" once the bag is closed and drained.", "")+
		Either(r.open, inOrder, "")+" If it returns the context's error, it has taken nothing.")
	method.Params, method.Results = Takes(parking.CtxParam), Takes(Param("x", e.Element.Type), Param("err", Error))
	return e.byPointerIf(e.waitsByPointer(r), method, "takeWaitInto", e.wait(r, e.WakeProducers(One)))
}

func (e *emitter) all() Stmt {
	sequence := func(item Type) Func {
		return Func{Params: Takes(Param("yield", Func{Params: Gives(item), Results: Gives(Bool)}.Type()))}
	}
	method := e.consumer.method("All", "yields items until "+Either(e.Has(plan.Close), "the bag is closed and drained, or ", "")+
		"ctx ends. Leaving the loop early loses nothing.\n\n"+
		"\tfor x := range "+e.consumer.receiver+".All(ctx) { // Go 1.23 or later\n\t\tuse(x)\n\t}")
	method.Params, method.Results = Takes(parking.CtxParam), Gives(sequence(e.Element.Type).Type())
	take := Let(List(X, err), e.consumer.self().Do(e.Call(plan.TakeWait), ctx))
	if e.waitsByPointer(e.consumer) {
		take = Let(err, e.consumer.self().Do("takeWaitInto", ctx, X.Addr()))
	}
	isOver := err.IsNot(Nil).Or(Not(Name("yield").Call(X)))
	next := Steps{When(e.waitsByPointer(e.consumer), Var(X, e.Alias.Type)), IfLet(take, isOver, Return())}
	return method.Body(Return(sequence(e.Alias.Type).Closure(Repeat(next))))
}
