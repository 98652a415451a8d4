package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// The calls that wait. They know nothing of the algorithm but Insert and Take.

func (e *emitter) WakeConsumers(items Expr) Stmt { return e.consumerLot.wake(B, items, Zero) }

func (e *emitter) WakeProducers(rooms Expr, given ...Expr) Stmt {
	return When(e.Bounded(), e.producerLot.wake(B, rooms, Zero, given...))
}

func (e *emitter) WakeProducerOf(lane Expr) Stmt { return e.producerLot.wake(B, One, lane) }

// lots are those in which a handle can park.
func (e *emitter) lots() []lot {
	return Either(e.Bounded(), []lot{e.producerLot, e.consumerLot}, []lot{e.consumerLot})
}

func (e *emitter) parks(r role) bool { return e.Bounded() || r.word == e.consumer.word }

func returnIfDone(results ...Expr) Stmt {
	return IfLet(Let(err, ctx.Do("Err")), err.IsNot(Nil), Return(append(results, err)...))
}

func (e *emitter) insertWait() Stmt {
	p := e.producer.self()
	method := e.producer.method("InsertWait", Either(e.Bounded(), "is Insert that waits for room.", "is Insert, which never has to wait.")+
		" If it returns the context's error, it has inserted nothing.")
	method.Params, method.Results = Takes(ctxParam, Param("x", e.Element.Type)), Gives(Error)
	if !e.Bounded() {
		return method.Body(p.Do("live"), returnIfDone(), p.Do("Insert", X), Return(Nil))
	}
	return method.Body(
		e.producer.enter(),
		returnIfDone(),
		If(p.Do("Insert", X), Return(Nil)),
		Return(S.Do("wait", ctx, Func{Results: Gives(Bool)}.Closure(Return(p.Do("Insert", X))))),
	)
}

func (e *emitter) takeWait() Stmt {
	c, closed := e.consumer.self(), Name("closed")
	method := e.consumer.method("TakeWait", "is Take that waits for an item. It returns "+e.errClosed()+
		" once the bag is closed and drained. If it returns the context's error, it has taken nothing.")
	method.Params, method.Results = Takes(ctxParam), Takes(Param("x", e.Element.Type), Param("err", Error))
	return method.Body(
		e.consumer.enter(),
		returnIfDone(X),
		Var(OK, Bool),
		IfLet(List(X, OK).Set(c.Do("Take")), OK, Return(X, Nil)),
		err.Set(S.Do("wait", ctx, Func{Results: Gives(Bool)}.Closure(
			Let(closed, S.Dot("bag").Do("isClosed")).Why("asked first, so that no Insert can follow the Take"),
			List(X, OK).Set(c.Do("Take")),
			Return(OK.Or(closed)),
		))),
		If(err.Is(Nil).And(Not(OK)), err.Set(Name(e.errClosed()))),
		Return(X, err),
	)
}

func (e *emitter) all() Stmt {
	sequence := func(item Type) Func {
		return Func{Params: Takes(Param("yield", Func{Params: Gives(item), Results: Gives(Bool)}.Type()))}
	}
	method := e.consumer.method("All", "yields items until the bag is closed and drained, or ctx ends. Leaving the loop early loses nothing.\n\n"+
		"\tfor x := range c.All(ctx) { // Go 1.23 or later\n\t\tuse(x)\n\t}")
	method.Params, method.Results = Takes(ctxParam), Gives(sequence(e.Element.Type).Type())
	return method.Body(Return(sequence(e.Element.Alias.Type).Closure(Repeat(
		IfLet(Let(List(X, err), e.consumer.self().Do("TakeWait", ctx)), err.IsNot(Nil).Or(Not(Name("yield").Call(X))), Return()),
	))))
}
