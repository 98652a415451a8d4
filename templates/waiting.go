package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// The calls that wait. They know nothing of the algorithm but Insert and Take.

// inserted ends an Insert that succeeded. Like the three below, it has the bag in b.
func (e *emitter) inserted() Stmt { return Steps{e.wakeConsumers(One), Return(True)} }

// took ends a Take that has its item in x.
func (e *emitter) took() Stmt { return Steps{e.wakeProducers(One), Return(x, True)} }

func (e *emitter) wakeConsumers(items Expr) Stmt { return e.consumerLot.wake(b, items, Zero) }

func (e *emitter) wakeProducers(rooms Expr, given ...Expr) Stmt {
	return When(e.bounded(), e.producerLot.wake(b, rooms, Zero, given...))
}

// lots are those in which a handle can park.
func (e *emitter) lots() []lot {
	return either(e.bounded(), []lot{e.producerLot, e.consumerLot}, []lot{e.consumerLot})
}

func (e *emitter) parks(r role) bool { return e.bounded() || r.word == e.consumer.word }

func returnIfDone(results ...Expr) Stmt {
	return IfLet(Let(err, ctx.Do("Err")), err.IsNot(Nil), Return(append(results, err)...))
}

func (e *emitter) insertWait() Stmt {
	p := e.producer.self()
	method := e.producer.method("InsertWait", either(e.bounded(), "is Insert that waits for room.", "is Insert, which never has to wait.")+
		" If it returns the context's error, it has inserted nothing.")
	method.Params, method.Results = Takes(ctxParam, Param("x", e.element)), Gives(Error)
	if !e.bounded() {
		return method.Body(p.Do("live"), returnIfDone(), p.Do("Insert", x), Return(Nil))
	}
	return method.Body(
		e.producer.enter(),
		returnIfDone(),
		If(p.Do("Insert", x), Return(Nil)),
		Return(s.Do("wait", ctx, Func{Results: Gives(Bool)}.Closure(Return(p.Do("Insert", x))))),
	)
}

func (e *emitter) takeWait() Stmt {
	c, closed := e.consumer.self(), Name("closed")
	method := e.consumer.method("TakeWait", "is Take that waits for an item. It returns "+e.errClosed()+
		" once the bag is closed and drained. If it returns the context's error, it has taken nothing.")
	method.Params, method.Results = Takes(ctxParam), Takes(Param("x", e.element), Param("err", Error))
	return method.Body(
		e.consumer.enter(),
		returnIfDone(x),
		Var(ok, Bool),
		IfLet(List(x, ok).Set(c.Do("Take")), ok, Return(x, Nil)),
		err.Set(s.Do("wait", ctx, Func{Results: Gives(Bool)}.Closure(
			Let(closed, s.Dot("bag").Do("isClosed")).Why("asked first, so that no Insert can follow the Take"),
			List(x, ok).Set(c.Do("Take")),
			Return(ok.Or(closed)),
		))),
		If(err.Is(Nil).And(Not(ok)), err.Set(Name(e.errClosed()))),
		Return(x, err),
	)
}

func (e *emitter) all() Stmt {
	sequence := func(item Type) Func {
		return Func{Params: Takes(Param("yield", Func{Params: Gives(item), Results: Gives(Bool)}.Type()))}
	}
	method := e.consumer.method("All", "yields items until the bag is closed and drained, or ctx ends. Leaving the loop early loses nothing.\n\n"+
		"\tfor x := range c.All(ctx) { // Go 1.23 or later\n\t\tuse(x)\n\t}")
	method.Params, method.Results = Takes(ctxParam), Gives(sequence(e.element).Type())
	return method.Body(Return(sequence(e.item.Type).Closure(Repeat(
		IfLet(Let(List(x, err), e.consumer.self().Do("TakeWait", ctx)), err.IsNot(Nil).Or(Not(Name("yield").Call(x))), Return()),
	))))
}
