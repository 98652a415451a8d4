package suite

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

func (u suite) errClosed() Expr { return Name(u.Sentinel("Closed")) }

// closeWakesTest needs bags of its own, since closing is for good.
func (u suite) closeWakesTest() Stmt {
	fill, full := u.fill()
	wakesProducer, take := full && u.producer.open() && u.Has(plan.InsertWait), waitFunc.Closure(u.takeWait(c))
	return When(u.ConsumersPark() || wakesProducer, u.test("CloseWakes", "").Body(
		u.newSubject(),
		When(u.ConsumersPark(),
			Let(c, u.handle(u.consumer)),
			u.wakes("Close, with a parked consumer,", u.errClosed(), take, B.Do("Close")),
			When(!u.producer.open() || wakesProducer, B.Set(u.freshSubject())),
			When(!u.producer.open(),
				c.Set(u.handle(u.consumer)),
				u.wakes("a producer's Close", u.errClosed(), take, u.handle(u.producer).Do("Close")),
			),
		),
		When(wakesProducer,
			Var(X, u.Alias.Type),
			B.Do(u.Call(plan.InsertMany), Make(SliceOf(u.Alias.Type), fill)),
			u.wakes("Close, with a parked producer,", u.errClosed(), waitFunc.Closure(Return(B.Do("InsertWait", ctx, X))), B.Do("Close")),
		),
	))
}

func (u suite) wantClosed(want bool) Stmt {
	isWrong := Either(want, Not(B.Do("Closed")), B.Do("Closed"))
	return When(u.Has(plan.Closed), If(isWrong, fatalf(Either(want, "Closed = false at the end", "Closed = true too soon"))))
}

// barProducers calls Close while the producer p is held, which does not close the bag yet.
func (u suite) barProducers() Stmt {
	return When(!u.producer.open(),
		B.Do("Close"),
		IfLet(Let(List(Blank, err), B.Do("Producer")), Not(errorIs(err, u.errClosed())), fatalf("Producer after Close: error = %v", err)),
	)
}

func (u suite) wantRefusals(ctx Expr) Stmt {
	return When(u.producer.open(),
		If(B.Do(u.Call(plan.Insert), X), fatalf("a closed bag took an item")),
		When(u.Has(plan.InsertWait),
			IfLet(Let(err, B.Do("InsertWait", ctx, X)), Not(errorIs(err, u.errClosed())), fatalf("InsertWait on a closed bag: error = %v", err)),
		),
	)
}

// closeCheck is for a bag whose consumers do not wait.
func (u suite) closeCheck() check {
	return newCheck("Close", "shows that an item outlasts closing.",
		u.handles(),
		Var(X, u.Alias.Type),
		u.barProducers(),
		p.Do(u.Call(plan.Insert), X),
		u.wantClosed(false),
		p.Do("Close"),
		u.wantClosed(true),
		IfLet(Let(List(Blank, OK), c.Do(u.Call(plan.Take))), Not(OK), fatalf("Close lost an item")),
		u.wantRefusals(background),
	)
}

func (u suite) streamAndCloseCheck() check {
	finished, ended := Name("finished"), Name("ended")
	sent, received, group, start := Name("sent"), Name("received"), Name("group"), Name("start")
	takers, count := Number(u.consumer.atMost(3)), received.Do("Add", One)
	takeWait := Let(List(Blank, err), c.Do(u.Call(plan.TakeWait), ctx))
	receive := Stmt(Repeat(IfLet(takeWait, err.IsNot(Nil), Break), count))
	if u.Has(plan.All) {
		receive = c.Do("All", ctx).Call(Func{Params: Gives(u.Alias.Type), Results: Gives(Bool)}.Closure(count, Return(True)))
	}
	goesOn := sent.Do("Load").AtMost(u.items.Over(Number(8))).And(since(start).Below(Std("time", "Second").Over(Two)))
	send := For(Let(start, now), goesOn, Omit, If(p.Do(u.Call(plan.Insert), X), sent.Do("Add", One)).Else(Yield))
	if u.Has(plan.InsertWait) {
		send = For(Let(start, now), goesOn.And(p.Do("InsertWait", ctx, X).Is(Nil)), Omit, sent.Do("Add", One))
	}
	return newCheck("WaitAndClose", "streams items through the calls that wait, until the bag is closed and drained.",
		Var(group, WaitGroup),
		Defer(group.Do("Wait")),
		withCancel,
		Let(p, u.handle(u.producer)),
		u.barProducers(),
		u.wantClosed(false),
		Var(List(sent, received, ended), AtomicInt64),
		Var(finished, AtomicBool),
		Count(i, takers,
			Let(c, u.handle(u.consumer)),
			spawn(group,
				receive,
				IfLet(takeWait, Not(finished.Do("Load")).Or(Not(errorIs(err, u.errClosed()))),
					t.Do("Errorf", Text("the stream ended too soon, or TakeWait after it: error = %v"), err),
				),
				ended.Do("Add", One),
			),
		),
		Var(X, u.Alias.Type),
		spawn(group, send, finished.Do("Store", True)),
		u.eventually(Text("the stream is stuck, or items are lost"), Return(finished.Do("Load").And(received.Do("Load").Is(sent.Do("Load"))))),
		sleep(2),
		p.Do(Either(u.producer.open(), "Close", "Release")),
		u.eventually(Text(Either(u.producer.open(), "Close", "the last producer's Release")+" woke nobody"), Return(ended.Do("Load").Is(takers))),
		u.wantClosed(true),
		u.wantRefusals(ctx),
	)
}
