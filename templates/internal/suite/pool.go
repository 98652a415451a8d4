package suite

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/shell"
)

// Pool writes the test file of a pool. It never copies an object, which may hold a lock.
func Pool(subject Subject, blueprint shell.Blueprint) Stmt {
	u := newSuite(subject, blueprint)
	u.items = u.Constant("TestItems", min(u.Capacity, 1<<13), "the most objects that a check has out")
	getAndPut := Steps{Let(List(X, Blank), B.Do(u.Call(plan.Get))), B.Do("Put", X)}
	checks, runsDry := []check{u.thriftCheck(), u.lendingCheck(), u.misuseCheck(), newCheck("Allocations", "", allocatesAtMost(Zero, getAndPut))}, u.items.Value == u.Capacity
	if runsDry && u.Has(plan.GetWait) {
		checks = append(checks, u.poolWakeCheck())
	}
	if checks = append(checks, u.exclusionCheck()); blueprint.Probe != nil {
		checks = append(checks, u.probeCheck(blueprint.Probe, nil, Calls{GetAndPut: getAndPut}))
	}
	return Steps{
		Consts(u.items),
		u.runChecks("Each puts back all that it got.", checks),
		u.constructorTest(B.Do(u.Call(plan.Get)), B.Do("Put", Nil)),
		When(u.Has(plan.Close) && SizeOf(blueprint.Whole.Type) <= largestCollected, u.poolCloseTest()),
		u.paddingTest(),
		u.poolBenchmark(),
		u.getHelper(),
		u.eventuallyHelper(),
		u.wakesHelper(),
		u.mustPanic(),
	}
}

var objects = Name("objects")

// getObjects declares objects, which go back when the test ends.
func (u suite) getObjects(count Expr) Stmt {
	return Steps{
		Let(objects, Name(u.Private("Get")).Call(t, B, count)),
		Defer(Func{}.Closure(Range(List(Blank, X), objects, B.Do("Put", X))).Call()),
	}
}

func (u suite) getHelper() Stmt {
	list := SliceOf(PointerTo(u.Element.Alias.Type))
	return Func{Name: u.Private("Get"), Params: Takes(Param("t", testingTB), Param("b", u.Self()), Param("n", Int)), Results: Gives(list)}.Body(
		t.Do("Helper"),
		Let(objects, Make(list, N)),
		Range(i, objects,
			IfLet(List(objects.At(i), Blank).Set(B.Do(u.Call(plan.Get))), objects.At(i).Is(Nil), fatalf("Get failed with %d objects out", i)),
		),
		Return(objects),
	)
}

func (u suite) lendingCheck() check {
	out, again := Name("out"), Name("again")
	return newCheck("Lending", "",
		If(B.Do("Cap").IsNot(Number(u.Capacity)), fatalf("Cap = %d", B.Do("Cap"))),
		u.getObjects(u.items.Expr),
		u.wantLen(Number(u.Capacity).Minus(u.items.Expr)),
		Let(out, Make(MapOf(PointerTo(u.Element.Alias.Type), Bool))),
		Range(List(Blank, X), objects, If(out.At(X), fatalf("an object is out twice")), out.At(X).Set(True)),
		When(u.items.Value == u.Capacity,
			For(Let(i, Zero), i.Below(Len(objects)), i.Add(One.Plus(i.Over(Two))),
				IfLet(Let(List(Blank, OK), B.Do(u.Call(plan.Get))), OK, fatalf("Get succeeded with every object out")),
				B.Do("Put", objects.At(i)),
				u.panics("not out", B.Do("Put", objects.At(i))),
				u.wantLen(One),
				IfLet(Let(List(again, Blank), B.Do(u.Call(plan.Get))), again.IsNot(objects.At(i)), fatalf("Get missed the only object left")),
				If(i.Above(Zero),
					B.Do("Put", objects.At(i)),
					B.Do("Put", objects.At(i.Minus(One))),
					Name(u.Private("Get")).Call(t, B, Two).Why("a search must find both"),
				),
			),
		),
	)
}

func (u suite) thriftCheck() check {
	first, done := Name("first"), Name("done")
	return newCheck("FewObjects", "has one object out at a time, for goroutines whose stacks all differ.",
		Var(first, PointerTo(u.Element.Alias.Type)),
		Let(done, Make(ChanOf(PointerTo(u.Element.Alias.Type)))),
		withCancel,
		Count(i, Number(50),
			Go(Func{}.Closure(
				Let(List(X, OK), B.Do(u.Call(plan.Get))),
				If(OK, B.Do("Put", X)),
				done.Send(X),
				Receive(ctx.Do("Done")),
			).Call()),
			Let(X, Receive(done)),
			If(first.Is(Nil), first.Set(X)),
			If(X.Is(Nil).Or(X.IsNot(first)), fatalf("Get gave %p with no object out, want %p again", X, first)),
		),
	)
}

func (u suite) poolCloseTest() Stmt {
	destroyed, destroy, ended := Name("destroyed"), Name("destroy"), Name("ended")
	pointer, lent := PointerTo(u.Element.Alias.Type), min(u.Capacity, 3)
	closeAndGet := Steps{
		IfLet(Let(List(Blank, OK), B.Do(u.Call(plan.Get))), OK.Or(Not(B.Do("Closed"))), fatalf("the pool is still open")),
		When(u.Has(plan.GetWait), IfLet(Let(List(Blank, err), B.Do("GetWait", background)), Not(errorIs(err, Name(u.Sentinel("Closed")))),
			fatalf("GetWait: error = %v", err),
		)),
	}
	return u.test("Close", "closes a pool with one object out, and then waits for that.").Body(
		u.newSubject(),
		Let(objects, Name(u.Private("Get")).Call(t, B, Number(lent))),
		Range(List(Blank, X), objects.From(One), B.Do("Put", X)),
		Let(List(destroyed, N), List(Make(MapOf(pointer, Int)), Zero)),
		Let(destroy, Func{Params: Takes(Param("x", pointer))}.Closure(destroyed.At(X).Increment(), N.Increment())),
		withCancel,
		cancel.Call(),
		IfLet(Let(err, B.Do("Close", ctx, destroy)), Not(errorIs(err, canceled)).Or(destroyed.At(objects.At(Zero)).IsNot(Zero)),
			fatalf("Close with an object out: error = %v, and it destroyed %d", err, N),
		),
		closeAndGet,
		Let(ended, Make(ChanOf(Error))),
		Go(Func{}.Closure(ended.Send(B.Do("Close", background, destroy))).Call()),
		Yield,
		B.Do("Put", objects.At(Zero)),
		IfLet(Let(err, Receive(ended)), err.IsNot(Nil).Or(N.IsNot(Len(objects))), fatalf("Close: error = %v, and it destroyed %d", err, N)),
		Range(List(Blank, X), objects, If(destroyed.At(X).IsNot(One), fatalf("an object was destroyed %d times", destroyed.At(X)))),
		u.panics("not out", B.Do("Put", objects.At(Zero))),
	)
}

func (u suite) misuseCheck() check {
	inside := Std("unsafe", "Add").Call(X.As(UnsafePointer), Std("unsafe", "Alignof").Call(X.Deref())).As(PointerTo(u.Element.Alias.Type))
	return newCheck("Misuse", "",
		Let(List(X, Blank), B.Do(u.Call(plan.Get))),
		u.panics("nil", B.Do("Put", Nil)),
		Var(Name("foreign"), u.Element.Alias.Type),
		u.panics("foreign", B.Do("Put", Name("foreign").Addr())),
		When(u.Pads() || SizeOf(u.Element.Type) > 0, u.panics("middle", B.Do("Put", inside))),
		B.Do("Put", X),
		u.panics("not out", B.Do("Put", X)),
		u.wantLen(Number(u.Capacity)),
	)
}

func (u suite) exclusionCheck() check {
	group, holders, taken := Name("group"), Name("holders"), Name("taken")
	get := Steps{
		Let(List(X, OK), B.Do("Get")),
		For(Omit, Not(OK), List(X, OK).Set(B.Do("Get")), If(ctx.Do("Err").IsNot(Nil), Return()), Yield),
	}
	if u.Has(plan.GetWait) {
		get = Steps{Let(List(X, err), B.Do("GetWait", ctx)), If(err.IsNot(Nil), t.Do("Errorf", Text("GetWait: %v"), err), Return())}
	}
	return newCheck("OneHolderAtATime", "has four goroutines compete for the last few objects.",
		u.getObjects(Number(max(u.items.Value-3, 0))),
		Var(holders, StdType("sync", "Map")),
		Var(group, WaitGroup),
		Defer(group.Do("Wait")),
		withCancel,
		Var(Name("rounds"), AtomicInt32),
		Count(i, Number(4), spawn(group, Count(N, Number(200),
			get,
			IfLet(Let(List(Blank, taken), holders.Do("LoadOrStore", X, True)), taken, t.Do("Error", Text("an object is out twice")), Return()),
			Yield,
			holders.Do("Delete", X),
			B.Do("Put", X),
			Name("rounds").Do("Add", One),
		))),
		u.eventually(Text("the goroutines are stuck"), Return(Name("rounds").Do("Load").Is(Number(4*200)).Or(t.Do("Failed")))),
		u.wantLen(Number(u.Capacity).Minus(Len(objects))),
	)
}

func (u suite) poolWakeCheck() check {
	get := Name("get")
	return newCheck("Waking", "parks a GetWait, and ends it in each way. One that returns the context's error has taken nothing.",
		u.getObjects(u.items.Expr),
		Let(get, waitFunc.Closure(
			Let(List(X, err), B.Do("GetWait", ctx)),
			If(err.Is(Nil), B.Do("Put", X)),
			Return(err),
		)),
		Let(X, objects.At(Zero)),
		objects.Set(objects.From(One)),
		u.wakes("Put", Nil, get, u.wakes("the next Put", Nil, get, Steps{u.wakes("cancelling the last of three", canceled, get, nil), B.Do("Put", X)})),
		X.Set(Name(u.Private("Get")).Call(t, B, One).At(Zero)),
		u.wakes("Put, after a line has drained,", Nil, get, B.Do("Put", X)),
		withCancel,
		cancel.Call(),
		If(Not(errorIs(get.Call(ctx), canceled)), fatalf("GetWait went ahead although its context had ended")),
		u.wantLen(One),
	)
}

func (u suite) poolBenchmark() Stmt {
	channel := Name("channel")
	return u.benchmarkOf("a Get and a Put",
		timed("pool", nil, Let(List(X, Blank), B.Do(u.Call(plan.Get))), B.Do("Put", X)),
		timed("channel", Steps{Let(channel, Make(ChanOf(PointerTo(u.Element.Alias.Type)), One)), channel.Send(Nil)}, channel.Send(Receive(channel))),
	)
}
