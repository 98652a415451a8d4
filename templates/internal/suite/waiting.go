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

func takeWait(consumer Expr) Stmt {
	return Steps{Let(List(Blank, err), consumer.Do("TakeWait", ctx)), Return(err)}
}

func (u suite) wakeCheck() check {
	fill, full := u.fill()
	take, insert, one := Name("take"), Name("insert"), Xs.UpTo(One)
	wakes := func(what string, wait Expr, act Stmt) Stmt {
		return u.wakes(what, Either(act == nil, canceled, Nil), wait, act)
	}
	return newCheck("Waking", "parks each side, and ends the wait in each way. One that returns the context's error has done nothing.",
		u.handles(),
		Let(Xs, Make(SliceOf(u.Alias.Type), fill)),
		Var(X, u.Alias.Type),
		Let(take, waitFunc.Closure(takeWait(c))),
		Let(insert, waitFunc.Closure(Return(p.Do("InsertWait", ctx, X)))),
		When(u.consumer.open(), u.inLine(take, Return(p.Do("Insert", X)))),
		wakes("Insert", take, p.Do("Insert", X)),
		wakes("InsertMany", take, p.Do("InsertMany", one)),
		wakes("cancelling TakeWait", take, nil),
		withCancel,
		cancel.Call(),
		If(Not(errorIs(insert.Call(ctx), canceled)).Or(p.Do("InsertMany", Xs).IsNot(Len(Xs))).Or(Not(errorIs(take.Call(ctx), canceled))),
			fatalf("a wait went ahead although its context had ended"),
		),
		When(full,
			When(u.producer.open(), u.inLine(insert, Return(c.Do("TakeMany", one).Is(One)))),
			wakes("Take", insert, takeAndDrop(c)),
			wakes("TakeMany", insert, c.Do("TakeMany", one)),
			wakes("cancelling InsertWait", insert, nil),
		),
		wantLen(Len(Xs)),
		c.Do("TakeMany", Xs),
	)
}

// inLine parks three calls, cancels the last and serves the others. A broken link shows when the next call parks.
func (u suite) inLine(wait Expr, serve ...Stmt) Stmt {
	return u.wakes("serving the first of three", Nil, wait, u.wakes("serving the second", Nil, wait, Steps{
		u.wakes("cancelling the third", canceled, wait, nil),
		Count(i, Two, u.eventually(Text("the line is stuck"), serve...)),
	}))
}

func (u suite) errClosed() Expr { return Name(u.Sentinel("Closed")) }

// closeWakesTest needs bags of its own, since closing is for good.
func (u suite) closeWakesTest() Stmt {
	fill, full := u.fill()
	return u.test("CloseWakes", "").Body(
		u.newSubject(),
		Let(c, u.handle(u.consumer)),
		u.wakes("Close, with a parked consumer,", u.errClosed(), waitFunc.Closure(takeWait(c)), B.Do("Close")),
		When(!u.producer.open(),
			B.Set(u.freshSubject()),
			c.Set(u.handle(u.consumer)),
			u.wakes("a producer's Close", u.errClosed(), waitFunc.Closure(takeWait(c)), u.handle(u.producer).Do("Close")),
		),
		When(full && u.producer.open(),
			B.Set(u.freshSubject()),
			Var(X, u.Alias.Type),
			B.Do("InsertMany", Make(SliceOf(u.Alias.Type), fill)),
			u.wakes("Close, with a parked producer,", u.errClosed(), waitFunc.Closure(Return(B.Do("InsertWait", ctx, X))), B.Do("Close")),
		),
	)
}

func (u suite) closeCheck() check {
	finished, ended, errClosed := Name("finished"), Name("ended"), u.errClosed()
	sent, received, group, start := Name("sent"), Name("received"), Name("group"), Name("start")
	wantClosed := func(want bool) Stmt {
		return When(u.Leaves(u.Name, "Closed"), If(Either(want, Not(B.Do("Closed")), B.Do("Closed")), fatalf(Either(want, "Closed = false at the end", "Closed = true too soon"))))
	}
	takers := Number(u.consumer.atMost(3))
	return newCheck("WaitAndClose", "streams items through the calls that wait, until the bag is closed and drained.",
		Var(group, WaitGroup),
		Defer(group.Do("Wait")),
		withCancel,
		Let(p, u.handle(u.producer)),
		When(!u.producer.open(),
			B.Do("Close"),
			IfLet(Let(List(Blank, err), B.Do("Producer")), Not(errorIs(err, errClosed)), fatalf("Producer after Close: error = %v", err)),
		),
		wantClosed(false),
		Var(List(sent, received, ended), AtomicInt64),
		Var(finished, AtomicBool),
		Count(i, takers,
			Let(c, u.handle(u.consumer)),
			spawn(group,
				c.Do("All", ctx).Call(Func{Params: Gives(u.Alias.Type), Results: Gives(Bool)}.Closure(received.Do("Add", One), Return(True))),
				IfLet(Let(List(Blank, err), c.Do("TakeWait", ctx)), Not(finished.Do("Load")).Or(Not(errorIs(err, errClosed))),
					t.Do("Errorf", Text("All ended too soon, or TakeWait after it: error = %v"), err),
				),
				ended.Do("Add", One),
			),
		),
		Var(X, u.Alias.Type),
		spawn(group,
			For(Let(start, now), sent.Do("Load").AtMost(u.items.Over(Number(8))).And(since(start).Below(Std("time", "Second").Over(Two))).And(p.Do("InsertWait", ctx, X).Is(Nil)), Omit,
				sent.Do("Add", One),
			),
			finished.Do("Store", True),
		),
		u.eventually(Text("the stream is stuck, or items are lost"), Return(finished.Do("Load").And(received.Do("Load").Is(sent.Do("Load"))))),
		sleep(2),
		p.Do(Either(u.producer.open(), "Close", "Release")),
		u.eventually(Text(Either(u.producer.open(), "Close", "the last producer's Release")+" woke nobody"), Return(ended.Do("Load").Is(takers))),
		wantClosed(true),
		When(u.producer.open(),
			IfLet(Let(err, B.Do("InsertWait", ctx, X)), B.Do("Insert", X).Or(Not(errorIs(err, errClosed))), fatalf("a closed bag took an item, or InsertWait's error = %v", err)),
		),
	)
}
