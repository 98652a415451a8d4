package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A pool has no handles to hang bells on. Its waiters stand in a queue, and the first of them has the
// one bell. Without the queue, a goroutine that puts and gets in a loop would starve them.

var (
	queue     = Name("queue")
	poolQueue = Register(B.Dot("queue"))
	poolSpins = Register(B.Dot("spins"))
)

func (e *emitter) queueType() TypeDecl {
	return Declare(e.Private("Queue"), "is where goroutines wait. Each channel has room for one.", StructOf(
		Field{Name: "turn", Type: bellType, Doc: "turn is filled by the first waiter. The others block on it, in order of arrival."},
		Field{Name: "bell", Type: bellType, Doc: "bell is rung by each Put, for the first waiter."},
	))
}

func (e *emitter) poolWaiterFields() Group {
	return Group{
		{Name: "queue", Type: AtomicPointerTo(e.queueType().Type), Doc: "queue is set while anyone waits."},
		{Name: "spins", Type: AtomicInt32},
		{Name: "parking", Type: Mutex, Doc: "parking guards waiters and the writes to queue. Get and Put never take it."},
		{Name: "waiters", Type: Int},
	}
}

func (e *emitter) getWait() Stmt {
	spins, pause := e.spinConsts()
	method := e.Method("GetWait", "is Get that waits for an object, behind those who have parked already. "+
		"If it returns the context's error, it has taken nothing.")
	method.Params, method.Results = Takes(ctxParam), Gives(PointerTo(e.Element.Type), Error)
	round := Name("round")
	try := IfLet(Let(List(X, OK), B.Do("Get")), OK, Return(X, Nil))
	orGiveUp := func(step Stmt) Stmt {
		return Select(Case(step), Case(Receive(ctx.Do("Done")), Return(Nil, ctx.Do("Err"))))
	}
	return method.Body(
		returnIfDone(Nil),
		For(Let(round, Zero), poolQueue.Read().Is(Nil), round.Increment(),
			try,
			If(round.AtLeast(poolSpins.Read().As(Int)), Break),
			Idle(Expr(poolSpins), pause.ShiftLeft(round)),
		),
		spinsNote,
		If(hasSecondCore, poolSpins.Write(spins.Expr)).Else(poolSpins.Write(Zero)),
		Let(queue, B.Do("join")),
		Defer(B.Do("leave")),
		orGiveUp(queue.Dot("turn").Send(Literal(Nothing))),
		Defer(Func{}.Closure(Receive(queue.Dot("turn"))).Call()),
		Repeat(
			Note("Whatever this Get misses comes after the queue was set, and so will ring the bell."),
			try,
			orGiveUp(Receive(queue.Dot("bell"))),
		),
	)
}

func (e *emitter) poolParking() Stmt {
	waiters, queueType := B.Dot("waiters"), e.queueType()
	locked := Steps{B.Dot("parking").Do("Lock"), Defer(B.Dot("parking").Do("Unlock"))}
	join, wake := e.Method("join", "counts a waiter in. The first makes the queue."), e.Method("wake", "")
	join.Results, wake.NoInline = Gives(PointerTo(queueType.Type)), true
	return Steps{
		queueType,
		join.Body(
			locked,
			IfLet(waiters.Increment(), waiters.Is(One), poolQueue.Write(Literal(queueType.Type, Make(bellType, One), Make(bellType, One)).Addr())),
			Return(poolQueue.Read()),
		),
		e.Method("leave", "counts a waiter out. The last drops the queue, which must not outlive the synctest bubble that made it.").Body(
			locked,
			IfLet(waiters.Decrement(), waiters.Is(Zero), poolQueue.Write(Nil)),
		),
		wake.Body(IfLet(Let(queue, poolQueue.Read()), queue.IsNot(Nil), ringBell(queue.Dot("bell")))),
	}
}
