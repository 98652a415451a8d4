package parking

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// servedConsumers are given their items. Most queues are empty with one consumer parked, so there is a seat
// in front of the queue, which takes that one two locked instructions fewer. Hand-off comes with the seat.
type servedConsumers struct {
	served
	hasSeat bool
}

var (
	consumerSeat = B.Dot("seat")
	seatState    = stateOf(consumerSeat)
)

func (a servedConsumers) Fields() Group {
	if !a.hasSeat {
		return a.served.Fields()
	}
	return append(a.served.Fields(), Field{Name: "seat", Type: a.declaration().Type,
		Doc: "seat is for a consumer that finds no other parked, and whose context cannot end. It comes before the queue."})
}

func (a servedConsumers) MayHaveWaiter(Expr) Expr {
	return Either(a.hasSeat, B.Do("hasParkedConsumer"), Not(a.isEmpty()))
}

func (a servedConsumers) handOff(x Expr) Expr {
	return Provided(a.hasSeat, a.MayHaveWaiter(Zero).And(B.Do("handOff", x)))
}

func (a servedConsumers) Wait(call Call) Stmt {
	park := Steps{Let(done, ctxDone), a.join(Let)}
	if a.hasSeat {
		park = Steps{
			Let(List(w, done), List(consumerSeat.Addr(), ctxDone)),
			If(done.IsNot(Nil).Or(Not(B.Do("trySit"))), a.join(Expr.Set)),
		}
	}
	return Steps{
		a.core.Enter,
		If(Provided(a.hasRivals(), a.MayHaveWaiter(Zero)).Or(Not(a.core.Take(a.item().Addr()))),
			If(a.IsClosed().And(a.core.IsDrained), a.returning(call.ErrClosed)),
			park,
			a.await(call, a.core.HasItem.Or(a.IsClosed()), a.Has(plan.Close)),
		),
		call.Wake,
		a.returning(Nil),
	}
}

func (a servedConsumers) isTaken(state Expr) Expr {
	return state.Is(a.seated.Expr).Or(state.Is(a.claimed.Expr))
}

func (a servedConsumers) Declarations() Stmt {
	if !a.hasSeat {
		return a.serveMethods()
	}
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
	drained := Provided(a.Has(plan.Close), Name("drained"))
	step := a.step("tryServe", "takes an item for the first parked consumer, and returns that waiter.")
	serveOne := Steps{If(Not(a.core.HasItem), Return()), wakeIfAny(B.Do("tryServe"))}
	if !drained.IsNever() {
		step.Params, step.Doc = Takes(Param("drained", Bool)), "takes an item for the first parked consumer, or refuses it, and returns that waiter."
		serveOne = Steps{
			Let(drained, Not(a.core.HasItem)),
			If(drained.And(Not(a.IsClosed()).Or(Not(a.core.IsDrained))), Return()),
			wakeIfAny(B.Do("tryServe", drained)),
		}
	}
	loop := While(a.queueIs(a.occupied), serveOne)
	hold, answer, putBack := a.queue().Do("lockFirst"), a.queue().Dot("answer"), a.queue().Do("unlock")
	if a.hasSeat {
		state, isWaiting := Name("state"), Name("isWaiting")
		loop = Repeat(
			Let(state, seatState.Read()),
			Let(isWaiting, state.Is(a.seated.Expr).Or(a.queueIs(a.occupied))),
			If(Not(isWaiting).Or(state.Is(a.claimed.Expr)), Return()),
			serveOne,
		)
		hold, answer, putBack = B.Do("holdConsumer"), B.Dot("answerConsumer"), B.Do("putConsumerBack", w)
	}
	takes, takeFor := a.onBehalf("takeFor", a.core.Serve)
	return Steps{
		a.Method("serveConsumers", "finishes parked calls, in order, for as long as it can.").Body(loop),
		step.Body(
			Let(w, hold),
			Choose(
				Case(w.Is(Nil)),
				Case(drained, answer.Call(w, a.refused.Expr)),
				Case(takes, answer.Call(w, a.answered.Expr)),
				Default(putBack, Return(Nil)),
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
