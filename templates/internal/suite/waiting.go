package suite

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

var (
	cancel     = Name("cancel")
	background = Std("context", "Background").Call()
)

func errorIs(err, target Expr) Expr { return Std("errors", "Is").Call(err, target) }

// withTimeout declares ctx.
func withTimeout(limit Expr) Stmt {
	return Steps{Let(List(ctx, cancel), Std("context", "WithTimeout").Call(background, limit)), Defer(cancel.Call())}
}

func wantLen(want Expr) Stmt {
	got := Name("length")
	return IfLet(Let(got, B.Do("Len")), got.IsNot(want), fatalf("Len = %d, want %d", got, want))
}

func (u suite) batchCheck() check {
	fill, full := u.fill()
	rest, got := Name("rest"), Name("got")
	return newCheck("BatchesAndLen", "",
		u.handles(),
		u.newMarks(),
		Let(List(Xs, Dst), List(Make(SliceOf(u.Element.Alias.Type), fill.Plus(One)), Make(SliceOf(u.Element.Alias.Type), fill.Plus(Two)))),
		Range(i, Xs, Xs.At(i).Set(itemFor(i.Plus(One)))),
		Count(i, Two,
			wantLen(Zero),
			Let(N, p.Do("InsertMany", Xs)),
			If(N.IsNot(Either(full, fill, Len(Xs))), fatalf("InsertMany = %d of %d", N, Len(Xs))),
			wantLen(N),
			Let(got, c.Do("TakeMany", Dst.UpTo(N.Over(Two)))),
			wantLen(N.Minus(got)),
			IfLet(Let(rest, c.Do("TakeMany", Dst.From(got))), got.IsNot(N.Over(Two)).Or(got.Plus(rest).IsNot(N)),
				fatalf("TakeMany = %d and then %d, of %d", got, rest, N),
			),
			Let(balance, Make(SliceOf(Int), Len(Xs).Plus(One))),
			Range(i, Xs.UpTo(N),
				When(u.OldestFirst, If(idOf(Dst.At(i)).IsNot(idOf(Xs.At(i))), fatalf("item %d of the batch is out of order", i))),
				balance.At(idOf(Xs.At(i))).Increment(),
				balance.At(idOf(Dst.At(i))).Decrement(),
			),
			Range(id, balance, If(balance.At(id).IsNot(Zero), fatalf("item %d did not arrive exactly once", id))),
		),
	)
}

func (u suite) cancelCheck() check {
	wantError := func(call string, assign Line) Stmt {
		return IfLet(assign, Not(errorIs(err, Std("context", "DeadlineExceeded"))), fatalf(call+": error = %v", err))
	}
	takeWait := Let(List(Blank, err), c.Do("TakeWait", ctx))
	return newCheck("Cancel", "shows that a wait that returns the context's error has done nothing.",
		u.handles(),
		Var(X, u.Element.Alias.Type),
		withTimeout(Std("time", "Millisecond")),
		wantError("TakeWait on an empty bag", takeWait),
		wantError("InsertWait after the deadline", Let(err, p.Do("InsertWait", ctx, X))),
		p.Do("Insert", X),
		wantError("TakeWait after the deadline", takeWait),
		wantLen(One),
		takeAndDrop(c),
	)
}

func (u suite) closeCheck() check {
	finished, errClosed := Name("finished"), Name(u.Sentinel("Closed"))
	wantClosed := func(want bool) Stmt {
		return When(u.Leaves(u.Name, "Closed"), If(Either(want, Not(B.Do("Closed")), B.Do("Closed")), fatalf(Either(want, "Closed = false at the end", "Closed = true too soon"))))
	}
	sent, received, group, start := Name("sent"), Name("received"), Name("group"), Name("start")
	return newCheck("WaitAndClose", "streams items through the calls that wait, until the bag is closed and drained.",
		withTimeout(Std("time", "Minute")),
		Let(p, u.handle(u.producer)),
		When(!u.producer.open(),
			B.Do("Close"),
			IfLet(Let(List(Blank, err), B.Do("Producer")), Not(errorIs(err, errClosed)), fatalf("Producer after Close: error = %v", err)),
		),
		wantClosed(false),
		Var(group, WaitGroup),
		Var(received, AtomicInt64),
		Var(finished, AtomicBool),
		Count(i, Number(u.consumer.atMost(3)),
			Let(c, u.handle(u.consumer)),
			spawn(group,
				c.Do("All", ctx).Call(Func{Params: Gives(u.Element.Alias.Type), Results: Gives(Bool)}.Closure(received.Do("Add", One), Return(True))),
				If(Not(finished.Do("Load")), t.Do("Error", Text("All ended before the bag was closed")), cancel.Call()),
				IfLet(Let(List(Blank, err), c.Do("TakeWait", ctx)), Not(errorIs(err, errClosed)),
					t.Do("Errorf", Text("TakeWait after All: error = %v"), err),
				),
			),
		),
		Var(X, u.Element.Alias.Type),
		Let(sent, Zero.As(Int64)),
		For(Let(start, now), sent.AtMost(u.items.Over(Number(8))).And(since(start).Below(Std("time", "Second").Over(Two))), sent.Increment(),
			IfLet(Let(err, p.Do("InsertWait", ctx, X)), err.IsNot(Nil), t.Do("Errorf", Text("InsertWait: %v"), err), Break),
		),
		finished.Do("Store", True),
		p.Do("Close"),
		group.Do("Wait"),
		If(received.Do("Load").IsNot(sent), fatalf("%d of %d items arrived", received.Do("Load"), sent)),
		wantClosed(true),
		When(u.producer.open(),
			IfLet(Let(err, B.Do("InsertWait", ctx, X)), B.Do("Insert", X).Or(Not(errorIs(err, errClosed))), fatalf("a closed bag took an item, or InsertWait's error = %v", err)),
		),
	)
}
