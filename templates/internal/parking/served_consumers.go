package parking

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// servedConsumers are handed their items. Most queues are empty with one consumer parked, so there is a seat
// in front of the queue, which takes that one two locked instructions fewer.
type servedConsumers struct{ served }

var (
	consumerSeat = B.Dot("seat")
	seatState    = stateOf(consumerSeat)
	hasParked    = B.Do("hasParkedConsumer")
)

func (a servedConsumers) Fields() Group {
	return append(a.served.Fields(), Field{Name: "seat", Type: a.declaration().Type,
		Doc: "seat is for a consumer that finds no other parked, and whose context cannot end. It comes before the queue."})
}

func (servedConsumers) MayHaveWaiter(Expr) Expr { return hasParked }

func (servedConsumers) handOff(x Expr) Expr { return hasParked.And(B.Do("handOff", x)) }

func (a servedConsumers) Wait(call Call) Stmt {
	mustWait := Not(a.core.Take(X.Addr()))
	if a.hasRivals() {
		mustWait = hasParked.Or(mustWait)
	}
	return Steps{
		If(mustWait,
			If(a.isDrained(), Return(X, call.ErrClosed)),
			Let(List(w, done), List(consumerSeat.Addr(), ctxDone)),
			If(done.IsNot(Nil).Or(Not(B.Do("trySit"))), a.join(Expr.Set)),
			a.await(call, a.core.HasItem.Or(isClosed), true),
		),
		call.Wake,
		Return(X, Nil),
	}
}

func (servedConsumers) isDrained() Expr { return isClosed.And(B.Do("Len").Is(Zero)) }

func (a servedConsumers) isTaken(state Expr) Expr {
	return state.Is(a.seated.Expr).Or(state.Is(a.claimed.Expr))
}

func (a servedConsumers) Declarations() Stmt {
	state := Name("state")
	method := a.Method("hasParkedConsumer", "")
	sit := a.Method("trySit", "takes the seat, unless that would be ahead of the queue.")
	method.Results, sit.Results = Gives(Bool), Gives(Bool)
	return Steps{
		sit.Body(Return(a.isEmpty().And(seatState.CompareAndSwap(a.unanswered.Expr, a.seated.Expr)))),
		method.Body(Let(state, seatState.Read()), Return(a.isTaken(state).Or(Not(a.isEmpty())))),
		a.handOffMethods(),
		a.serveMethods(),
		a.holdMethods(),
	}
}

func (a servedConsumers) handOffMethods() Stmt {
	x := Param("x", PointerTo(a.Element.Type))
	method := a.Method("handOff", "gives an item straight to the first parked consumer, if the bag is empty.")
	method.Params, method.Results = Takes(x), Gives(Bool)
	return Steps{
		method.Body(
			Let(w, B.Do("tryHandOff", X)),
			If(w.Is(Nil), a.serveAll(), Return(False)),
			w.Do("wake"),
			Return(True),
		),
		a.step("tryHandOff", "takes effect when it finds the bag empty: first the Insert, and then the TakeWait.", x).Body(
			Let(w, B.Do("holdConsumer")),
			Choose(
				Case(w.Is(Nil)),
				Case(a.core.IsEmptyAndOpen, item.Set(X.Deref()), B.Do("answerConsumer", w, a.answered.Expr)),
				Default(B.Do("putConsumerBack", w), Return(Nil)),
			),
			Return(w),
		),
	}
}

func (a servedConsumers) serveMethods() Stmt {
	state, drained, isWaiting := Name("state"), Name("drained"), Name("isWaiting")
	takes, takeFor := a.onBehalf("takeFor", a.core.TryTake)
	return Steps{
		a.Method("serveConsumers", "finishes parked calls, in order, for as long as it can.").Body(Repeat(
			Let(state, seatState.Read()),
			Let(isWaiting, state.Is(a.seated.Expr).Or(a.queueIs(a.occupied))),
			If(Not(isWaiting).Or(state.Is(a.claimed.Expr)), Return()),
			Let(drained, Not(a.core.HasItem)),
			If(drained.And(Not(B.Do("isClosed")).Or(B.Do("Len").Above(Zero))), Return()),
			wakeIfAny(B.Do("tryServe", drained)),
		)),
		a.step("tryServe", "takes an item for the first parked consumer, or refuses it, and returns that waiter.", Param("drained", Bool)).Body(
			Let(w, B.Do("holdConsumer")),
			Choose(
				Case(w.Is(Nil)),
				Case(drained, B.Do("answerConsumer", w, a.refused.Expr)),
				Case(takes, B.Do("answerConsumer", w, a.answered.Expr)),
				Default(B.Do("putConsumerBack", w), Return(Nil)),
			),
			Return(w),
		),
		takeFor,
	}
}

func (a servedConsumers) holdMethods() Stmt {
	method := func(name, doc string, params ...Field) Func {
		method := a.Method(name, doc)
		method.Params, method.NoSplit = params, true
		return method
	}
	state, answer := Name("state"), Name("answer")
	waiter, isSeat := Param("w", a.pointer()), w.Is(consumerSeat.Addr())
	hold := method("holdConsumer", "returns the first parked consumer, with its seat claimed or its queue locked, or else nil.")
	hold.Results = Gives(a.pointer())
	claims := seatState.Read().Is(a.seated.Expr).And(seatState.CompareAndSwap(a.seated.Expr, a.claimed.Expr))
	fromQueue := Steps{Return(a.queue().Do("lockFirst"))}
	if a.hasRivals() {
		fromQueue = Steps{
			Let(w, a.queue().Do("lockFirst")),
			IfLet(Let(state, seatState.Read()), w.IsNot(Nil).And(a.isTaken(state)),
				a.queue().Do("unlock").Why("the seat comes first"),
				Return(Nil),
			),
			Return(w),
		}
	}
	return Steps{
		hold.Body(If(claims, Return(consumerSeat.Addr())), fromQueue),
		method("answerConsumer", "", waiter, Param("answer", Uint64)).Body(
			If(isSeat, stateOf(w).Write(answer)).Else(a.queue().Do("answer", w, answer)),
		),
		method("putConsumerBack", "", waiter).Body(
			If(isSeat, stateOf(w).Write(a.seated.Expr)).Else(a.queue().Do("unlock")),
		),
	}
}
