package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/parking"
)

// The calls that wait. Package parking has what they do once they must.

const inOrder = " Calls that have parked are served in order of arrival."

func (e *emitter) wait(r role, wake Stmt, results ...Expr) Stmt {
	return Steps{
		r.enter(),
		When(!r.open && e.serves(), WithBag),
		parking.ReturnIfDone(e.Subject, results...),
		e.queueOf(r).Wait(parking.Call{Self: r.self(), ErrClosed: Name(e.errClosed()), Wake: wake}),
	}
}

func (e *emitter) insertWait() Stmt {
	r := e.producer
	method := r.method("InsertWait", Either(e.Bounded(), "is Insert that waits for room.", "is Insert, which never has to wait.")+
		Either(r.open, " It returns "+e.errClosed()+" once the bag is closed."+inOrder, "")+
		" If it returns "+Either(r.open, "an", "the context's")+" error, it has inserted nothing.")
	method.Params, method.Results = Takes(parking.CtxParam, Param("x", e.Element.Type)), Gives(Error)
	if !e.parks(r) {
		return method.Body(r.self().Do("live"), parking.ReturnIfDone(e.Subject), r.self().Do("Insert", X), Return(Nil))
	}
	return method.Body(e.wait(r, e.WakeConsumers(One)))
}

func (e *emitter) takeWait() Stmt {
	r := e.consumer
	method := r.method("TakeWait", "is Take that waits for an item. It returns "+e.errClosed()+" once the bag is closed and drained."+
		Either(r.open, inOrder, "")+" If it returns the context's error, it has taken nothing.")
	method.Params, method.Results = Takes(parking.CtxParam), Takes(Param("x", e.Element.Type), Param("err", Error))
	return method.Body(e.wait(r, e.WakeProducers(One), X))
}

func (e *emitter) all() Stmt {
	sequence := func(item Type) Func {
		return Func{Params: Takes(Param("yield", Func{Params: Gives(item), Results: Gives(Bool)}.Type()))}
	}
	method := e.consumer.method("All", "yields items until the bag is closed and drained, or ctx ends. Leaving the loop early loses nothing.\n\n"+
		"\tfor x := range "+e.consumer.receiver+".All(ctx) { // Go 1.23 or later\n\t\tuse(x)\n\t}")
	method.Params, method.Results = Takes(parking.CtxParam), Gives(sequence(e.Element.Type).Type())
	take := Let(List(X, err), e.consumer.self().Do("TakeWait", ctx))
	isOver := err.IsNot(Nil).Or(Not(Name("yield").Call(X)))
	return method.Body(Return(sequence(e.Alias.Type).Closure(Repeat(IfLet(take, isOver, Return())))))
}
