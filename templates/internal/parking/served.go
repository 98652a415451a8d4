package parking

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// served is the Queue of a bag that is not lock-free. A waker finishes the first parked call, and then wakes it.
// It holds that waiter meanwhile, by the queue's lock or its claim on the seat, so the call cannot give up.
type served struct {
	waitQueue
	Side
	core *Serving
}

// Served has parked calls finished by the other side. core may be filled in later, before anything is emitted.
func Served(g Subject, core *Serving, producers, consumers Side) Parts {
	has := func(open bool) bool {
		return producers.Parks && producers.Open == open || consumers.Parks && consumers.Open == open
	}
	hasSeat, shared := consumers.Parks && !g.Compact, has(true) && !g.Compact
	queue := newWaitQueue(newWaiter(g, Waiter{listed: true, served: true, gated: shared || hasSeat, shared: shared, owned: has(false)}))
	takers := servedConsumers{served{queue, consumers, core}, hasSeat}
	return Parts{
		Producers: servedProducers{served{queue, producers, core}, takers}, Consumers: takers,
		Consts:       queue.consts(),
		Declarations: queue.declarations(),
		HandOff:      takers.handOff,
	}
}

func (a served) queue() Expr { return B.Dot(a.Side.Word + "Queue") }

func (a served) queueIs(state Const) Expr { return stateOf(a.queue()).Read().Is(state.Expr) }

func (a served) isEmpty() Expr { return a.queue().Do("isEmpty") }

func (a served) serveAll() Expr { return B.Do("serve" + a.Title + "s") }

func (a served) Wake(Expr) Stmt { return a.serveAll() }

func (served) Counts() bool { return false }

func (a served) Fields() Group {
	return Group{{Name: a.Side.Word + "Queue", Type: a.queueType().Type}}
}

func (a served) StateFields() Group { return a.stateFields() }

func (served) Forget() Stmt { return forgetWaiter }

// join puts the call in the queue, as w.
func (a served) join(assign func(to, value Expr) Line) Stmt {
	return Steps{When(!a.Open, a.own()), assign(w, a.joining(a.queue(), a.Side))}
}

// await sleeps until the call in w has an answer, and returns unless it was served. mayGoOn is asked first.
func (a served) await(call Call, mayGoOn Expr, canBeRefused bool) Stmt {
	giveUp := Steps{
		a.queue().Do("cancel", w),
		a.serveAll(),
		If(w.Do("isAnswered"), Receive(bell)),
	}
	outcomes := Steps{
		Case(a.unanswered.Expr, a.returning(ctxErr)),
		Case(a.refused.Expr, a.returning(call.ErrClosed)),
	}
	collect := w.Do("collect", a.item().Addr())
	return Steps{
		Note("Whatever this look misses comes after the call parked, and so will find it."),
		If(mayGoOn, a.serveAll()),
		a.sleepOn(a.gated && (a.Open || !a.Inserts), giveUp),
		Either(canBeRefused, Switch(collect, outcomes), If(collect.Is(a.unanswered.Expr), a.returning(ctxErr))),
	}
}

// hasRivals reports whether a new call could go ahead of a parked one. It joins the queue instead.
func (a served) hasRivals() bool { return a.Open || a.Count.Value > 1 }

// step starts a method of the bag that holds a waiter, and returns it if it has an answer.
func (a served) step(name, doc string, params ...Field) Func {
	method := a.Method(name, doc)
	method.Params, method.Results = params, Gives(a.pointer())
	method.NoSplit, method.NoInline = true, true
	return method
}

// onBehalf is an attempt for the waiter w, from within a step.
func (a served) onBehalf(name string, try func(item Expr) Expr) (attempt Expr, declaration Stmt) {
	if !a.HoldsPointers {
		return try(item.Addr()), nil
	}
	method := a.Method(name, CutsChain)
	method.Params, method.Results = Takes(Param("w", a.pointer())), Gives(Bool)
	return B.Do(name, w), method.Body(Return(try(item.Addr())))
}

// servedProducers refill the cells that Takes empty.
type servedProducers struct {
	served
	consumers servedConsumers
}

func (a servedProducers) MayHaveWaiter(Expr) Expr { return Not(a.isEmpty()) }

// isRefused can hold only without handles, since the bag is not closed while a producer is held.
func (a servedProducers) isRefused() Expr { return Provided(a.Open, a.IsClosed()) }

func (a servedProducers) Wait(call Call) Stmt {
	succeeds := a.consumers.handOff(a.item().Addr()).Or(a.core.Insert(a.item().Addr()))
	inserted := Name("inserted")
	attempt := Steps{Let(inserted, succeeds)}
	if a.hasRivals() {
		attempt = Steps{Let(inserted, False), If(a.isEmpty(), inserted.Set(succeeds))}
	}
	return Steps{
		a.core.Enter,
		When(a.consumers.hasSeat, Note("Hand it to a parked consumer, or else put it in a cell."+Either(a.hasRivals(), " A new call goes behind those that are parked.", ""))),
		attempt,
		If(Not(inserted),
			If(a.isRefused(), Return(call.ErrClosed)),
			Let(done, ctxDone),
			a.join(Let),
			a.await(call, a.core.HasRoom.Or(a.isRefused()), !a.isRefused().IsNever()),
		),
		call.Wake,
		Return(Nil),
	}
}

func (a servedProducers) Declarations() Stmt {
	closed := Provided(!a.isRefused().IsNever(), Name("closed"))
	loop := While(a.queueIs(a.occupied).And(a.core.HasRoom), wakeIfAny(B.Do("tryRefill")))
	refill := a.step("tryRefill", "inserts the item of the first parked producer, and returns it.")
	inserts, insertFor := a.onBehalf("insertFor", a.core.Refill)
	if !closed.IsNever() {
		loop = While(a.queueIs(a.occupied),
			Let(closed, a.isRefused()),
			If(Not(closed.Or(a.core.HasRoom)), Return()),
			wakeIfAny(B.Do("tryRefill", closed)),
		)
		refill.Params, refill.Doc = Takes(Param("closed", Bool)), "inserts the item of the first parked producer, or refuses it, and returns that waiter."
	}
	return Steps{
		a.Method("serveProducers", "finishes parked calls, in order, for as long as it can.").Body(loop),
		refill.Body(
			Let(w, a.queue().Do("lockFirst")),
			Choose(
				Case(w.Is(Nil)),
				Case(closed, a.queue().Do("answer", w, a.refused.Expr)),
				Case(inserts, a.queue().Do("answer", w, a.answered.Expr)),
				Default(a.queue().Do("unlock"), Return(Nil)),
			),
			Return(w),
		),
		insertFor,
	}
}
