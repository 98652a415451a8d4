package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// poolSuite is the test file of a pool. It never copies an object, which may hold a lock.
func (e *emitter) poolSuite() Stmt {
	u := suite{emitter: e, items: e.constant("TestItems", min(e.Capacity, 1<<13), "the most objects that a check has out")}
	checks := []check{u.lendingCheck(), u.misuseCheck(), u.exclusionCheck(), u.poolAllocationCheck()}
	if u.items.Value == e.Capacity {
		checks = append(checks, u.poolWaitCheck())
	}
	return Steps{Consts(u.items), u.runChecks("Each puts back all that it got.", checks), u.paddingTest(), u.poolBenchmark(), u.getHelper(), u.mustPanic()}
}

var objects = Name("objects")

// getObjects declares objects, which go back when the test ends.
func (u suite) getObjects(count Expr) Stmt {
	return Steps{
		Let(objects, Name(u.private("Get")).Call(t, b, count)),
		Defer(Func{}.Closure(Range(List(Blank, x), objects, b.Do("Put", x))).Call()),
	}
}

func (u suite) getHelper() Stmt {
	list := SliceOf(PointerTo(u.item.Type))
	return Func{Name: u.private("Get"), Params: Takes(Param("t", testingTB), Param("b", u.self), Param("n", Int)), Results: Gives(list)}.Body(
		t.Do("Helper"),
		Let(objects, Make(list, n)),
		Range(i, objects,
			IfLet(List(objects.At(i), Blank).Set(b.Do("Get")), objects.At(i).Is(Nil), fatalf("Get failed with %d objects out", i)),
		),
		Return(objects),
	)
}

func (u suite) lendingCheck() check {
	out, again := Name("out"), Name("again")
	return newCheck("Lending", "",
		If(b.Do("Cap").IsNot(Number(u.Capacity)), fatalf("Cap = %d", b.Do("Cap"))),
		u.getObjects(u.items.Expr),
		wantLen(Number(u.Capacity).Minus(u.items.Expr)),
		Let(out, Make(MapOf(PointerTo(u.item.Type), Bool))),
		Range(List(Blank, x), objects, If(out.At(x), fatalf("an object is out twice")), out.At(x).Set(True)),
		When(u.items.Value == u.Capacity,
			For(Let(i, Zero), i.Below(Len(objects)), i.Add(One.Plus(i.Over(Two))),
				IfLet(Let(List(Blank, ok), b.Do("Get")), ok, fatalf("Get succeeded with every object out")),
				b.Do("Put", objects.At(i)),
				wantLen(One),
				IfLet(Let(List(again, Blank), b.Do("Get")), again.IsNot(objects.At(i)), fatalf("Get missed the only object left")),
				If(i.Above(Zero),
					b.Do("Put", objects.At(i)),
					b.Do("Put", objects.At(i.Minus(One))),
					Name(u.private("Get")).Call(t, b, Two).Why("the hint can name only one"),
				),
			),
		),
	)
}

func (u suite) misuseCheck() check {
	inside := Std("unsafe", "Add").Call(x.As(UnsafePointer), Std("unsafe", "Alignof").Call(x.Deref())).As(PointerTo(u.item.Type))
	return newCheck("Misuse", "",
		Let(List(x, Blank), b.Do("Get")),
		u.panics("nil", b.Do("Put", Nil)),
		Var(Name("foreign"), u.item.Type),
		u.panics("foreign", b.Do("Put", Name("foreign").Addr())),
		u.panics("middle", b.Do("Put", inside)),
		b.Do("Put", x),
		u.panics("not out", b.Do("Put", x)),
		wantLen(Number(u.Capacity)),
	)
}

func (u suite) exclusionCheck() check {
	group, holders, taken := Name("group"), Name("holders"), Name("taken")
	return newCheck("OneHolderAtATime", "has four goroutines compete for the last few objects.",
		u.getObjects(Number(max(u.items.Value-3, 0))),
		withTimeout(Std("time", "Minute")),
		Var(holders, StdType("sync", "Map")),
		Var(group, waitGroup),
		Count(i, Number(4), spawn(group, Count(n, Number(200),
			Let(List(x, err), b.Do("GetWait", ctx)),
			If(err.IsNot(Nil), t.Do("Errorf", Text("GetWait: %v"), err), Return()),
			IfLet(Let(List(Blank, taken), holders.Do("LoadOrStore", x, True)), taken, t.Do("Error", Text("an object is out twice")), Return()),
			yield,
			holders.Do("Delete", x),
			b.Do("Put", x),
		))),
		group.Do("Wait"),
		wantLen(Number(u.Capacity).Minus(Len(objects))),
	)
}

func (u suite) poolAllocationCheck() check {
	allocs := Name("allocs")
	return newCheck("Allocations", "",
		Let(allocs, Std("testing", "AllocsPerRun").Call(Number(100), Func{}.Closure(Let(List(x, Blank), b.Do("Get")), b.Do("Put", x)))),
		If(allocs.IsNot(Zero), fatalf("%v allocations a run, want none", allocs)),
	)
}

func (u suite) poolWaitCheck() check {
	timesOut := func(when string) Stmt {
		return IfLet(Let(List(Blank, err), b.Do("GetWait", ctx)), Not(errorIs(err, Std("context", "DeadlineExceeded"))), fatalf("GetWait "+when+": error = %v", err))
	}
	return newCheck("Cancel", "shows that a wait that returns the context's error has taken nothing.",
		u.getObjects(u.items.Expr),
		withTimeout(Std("time", "Millisecond")),
		timesOut("with every object out"),
		b.Do("Put", objects.At(Zero)),
		objects.Set(objects.From(One)),
		timesOut("after the deadline"),
		wantLen(One),
	)
}

func (u suite) poolBenchmark() Stmt {
	channel := Name("channel")
	return u.benchmarkOf("a Get and a Put",
		timed("pool", nil, Let(List(x, Blank), b.Do("Get")), b.Do("Put", x)),
		timed("channel", Steps{Let(channel, Make(ChanOf(PointerTo(u.item.Type)), One)), channel.Send(Nil)}, channel.Send(Receive(channel))),
	)
}
