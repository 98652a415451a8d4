package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// The calls that wait. They know nothing of the algorithm but Insert and Take.

// waiters is where the callers of one role park: a lot for handles, or else an openSide.
type waiters interface {
	fields() Group
	// alarm follows a call that made count items or rooms in the bag B, for the handle at place if that is known.
	alarm(count, place Expr) (isDue, call Expr)
	// inTurn makes the first attempt of a new call, unless it would go ahead of others.
	inTurn(attempt Stmt) Stmt
	// wait calls the closure try until that succeeds, and yields the context's error.
	wait(try Expr) Expr
	// selectBody is that of Ready or Room.
	selectBody() Stmt
	declarations() Stmt
}

func (e *emitter) waitersOf(r role) waiters {
	if r.open {
		return e.newOpenSide(r)
	}
	return e.newLot(r)
}

// parking lists the roles that can have to wait.
func (e *emitter) parking() []role {
	return Either(e.Bounded(), []role{e.producer, e.consumer}, []role{e.consumer})
}

func (e *emitter) parks(r role) bool { return e.Bounded() || !r.inserts() }

func (e *emitter) hasOpenSide() bool { return e.producer.open || e.consumer.open }

func (e *emitter) waitingDeclarations() (all Steps) {
	for _, r := range e.parking() {
		all = append(all, e.waitersOf(r).declarations())
	}
	return Steps{all, When(e.hasOpenSide(), e.lineDeclarations(), e.signalDeclarations()), e.alwaysReadyVariable()}
}

func (e *emitter) wake(r role, count, place Expr, given ...Expr) Stmt {
	isDue, call := e.waitersOf(r).alarm(count, place)
	for _, condition := range given {
		isDue = condition.And(isDue)
	}
	return If(isDue, call)
}

func (e *emitter) ProducersAlarm() (isDue, call Expr) {
	return e.waitersOf(e.producer).alarm(One, Zero)
}

func (e *emitter) WakeConsumers(items Expr) Stmt { return e.wake(e.consumer, items, Zero) }

func (e *emitter) WakeProducers(rooms Expr, given ...Expr) Stmt {
	return When(e.Bounded(), e.wake(e.producer, rooms, Zero, given...))
}

func (e *emitter) WakeProducerOf(lane Expr) Stmt { return e.wake(e.producer, One, lane) }

var (
	ctxParam  = Param("ctx", StdType("context", "Context"))
	predicate = Func{Results: Gives(Bool)}
)

func returnIfDone(results ...Expr) Stmt {
	return IfLet(Let(err, ctx.Do("Err")), err.IsNot(Nil), Return(append(results, err)...))
}

// untilClosed waits with an attempt that sets OK, and leaves err set unless one succeeded.
func (e *emitter) untilClosed(r role, attempt Stmt) Stmt {
	closed, isClosed := Name("closed"), r.bag().Do("isClosed")
	return Steps{
		err.Set(e.waitersOf(r).wait(predicate.Closure(
			Either(r.inserts(),
				Steps{attempt, Return(OK.Or(isClosed))},
				Steps{Let(closed, isClosed).Why("asked first, so that no Insert can follow the Take"), attempt, Return(OK.Or(closed))},
			),
		))),
		If(err.Is(Nil).And(Not(OK)), err.Set(Name(e.errClosed()))),
	}
}

const inOrder = " Calls that have parked are served in order of arrival."

func (e *emitter) insertWait() Stmt {
	r := e.producer
	insert, queue := r.self().Do("Insert", X), e.waitersOf(r)
	method := r.method("InsertWait", Either(e.Bounded(), "is Insert that waits for room.", "is Insert, which never has to wait.")+
		Either(r.open, " It returns "+e.errClosed()+" once the bag is closed."+inOrder, "")+
		" If it returns "+Either(r.open, "an", "the context's")+" error, it has inserted nothing.")
	method.Params, method.Results = Takes(ctxParam, Param("x", e.Element.Type)), Gives(Error)
	switch {
	case !e.Bounded():
		return method.Body(r.self().Do("live"), returnIfDone(), insert, Return(Nil))
	case !r.open:
		return method.Body(r.enter(), returnIfDone(), If(insert, Return(Nil)), Return(queue.wait(predicate.Closure(Return(insert)))))
	}
	method.Results = Takes(Param("err", Error))
	return method.Body(
		returnIfDone(),
		If(e.newOpenSide(r).isEmpty().And(insert), Return(Nil)),
		Var(OK, Bool),
		e.untilClosed(r, OK.Set(insert)),
		Return(err),
	)
}

func (e *emitter) takeWait() Stmt {
	r := e.consumer
	take := List(X, OK).Set(r.self().Do("Take"))
	method := r.method("TakeWait", "is Take that waits for an item. It returns "+e.errClosed()+" once the bag is closed and drained."+
		Either(r.open, inOrder, "")+" If it returns the context's error, it has taken nothing.")
	method.Params, method.Results = Takes(ctxParam), Takes(Param("x", e.Element.Type), Param("err", Error))
	return method.Body(
		r.enter(),
		returnIfDone(X),
		Var(OK, Bool),
		e.waitersOf(r).inTurn(IfLet(take, OK, Return(X, Nil))),
		e.untilClosed(r, take),
		Return(X, err),
	)
}

func (e *emitter) all() Stmt {
	sequence := func(item Type) Func {
		return Func{Params: Takes(Param("yield", Func{Params: Gives(item), Results: Gives(Bool)}.Type()))}
	}
	method := e.consumer.method("All", "yields items until the bag is closed and drained, or ctx ends. Leaving the loop early loses nothing.\n\n"+
		"\tfor x := range "+e.consumer.receiver+".All(ctx) { // Go 1.23 or later\n\t\tuse(x)\n\t}")
	method.Params, method.Results = Takes(ctxParam), Gives(sequence(e.Element.Type).Type())
	return method.Body(Return(sequence(e.Alias.Type).Closure(Repeat(
		IfLet(Let(List(X, err), e.consumer.self().Do("TakeWait", ctx)), err.IsNot(Nil).Or(Not(Name("yield").Call(X))), Return()),
	))))
}
