package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// A pool has no handles to hang bells on, so all its waiters share one.

var (
	poolBell  = register{b.Dot("bell")}
	poolSpins = register{b.Dot("spins")}
)

func poolWaiterFields() group {
	return group{
		{Name: "bell", Type: AtomicPointerTo(bellType), Doc: "bell is set while anyone waits, and each Put rings it. It has room for a ring for each object."},
		{Name: "spins", Type: AtomicInt32},
		{Name: "parking", Type: Mutex, Doc: "parking guards waiters and the writes to bell. Get and Put never take it."},
		{Name: "waiters", Type: Int},
	}
}

func (e *emitter) getWait() Stmt {
	spins, pause := e.spinConsts()
	method := e.method("GetWait", "is Get that waits for an object. If it returns the context's error, it has taken nothing.")
	method.Params, method.Results = Takes(ctxParam), Gives(PointerTo(e.element), Error)
	round := Name("round")
	try := IfLet(Let(List(x, ok), b.Do("Get")), ok, Return(x, Nil))
	return method.Body(
		returnIfDone(Nil),
		try,
		Count(round, poolSpins.Read().As(Int), idle(poolSpins.Expr, pause.ShiftLeft(round)), try),
		spinsNote,
		If(hasSecondCore, poolSpins.Write(spins.Expr)).Else(poolSpins.Write(Zero)),
		Let(bell, b.Do("join")),
		Defer(b.Do("leave")),
		Repeat(
			Note("Whatever this Get misses comes after the bell was set, and so will ring it."),
			try,
			Select(Case(Receive(bell)), Case(Receive(ctx.Do("Done")), Return(Nil, ctx.Do("Err")))),
		),
	)
}

func (e *emitter) poolParking() Stmt {
	waiters := b.Dot("waiters")
	locked := Steps{b.Dot("parking").Do("Lock"), Defer(b.Dot("parking").Do("Unlock"))}
	join, wake := e.method("join", "counts a waiter in. The first makes the bell."), e.method("wake", "")
	join.Results, wake.NoInline = Gives(bellType), true
	return Steps{
		join.Body(
			locked,
			IfLet(waiters.Increment(), waiters.Is(One), Let(bell, Make(bellType, e.capacity.Expr)), poolBell.Write(bell.Addr())),
			Return(poolBell.Read().Deref()),
		),
		e.method("leave", "counts a waiter out. The last drops the bell, which must not outlive the synctest bubble that made it.").Body(
			locked,
			IfLet(waiters.Decrement(), waiters.Is(Zero), poolBell.Write(Nil)),
		),
		wake.Body(IfLet(Let(bell, poolBell.Read()), bell.IsNot(Nil), ringBell)),
	}
}
