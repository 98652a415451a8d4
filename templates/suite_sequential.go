package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// fill is how many items the tests keep in the bag: all that fit, unless that would take too long.
func (u suite) fill() (items Expr, full bool) {
	if !u.bounded() || u.Capacity > u.items.Value {
		return u.items.Over(Two), false
	}
	return Number(u.Capacity), true
}

func (u suite) capacityCheck() check {
	in, out, round, want, got := Name("in"), Name("out"), Name("round"), Name("want"), Name("got")
	fill, full := u.fill()
	take, other, held := Name("take"), Name("other"), Name("held")
	return newCheck("CapacityAndOrder", "tops the bag up and drains it by uneven amounts.",
		u.handles(),
		When(u.Consumers > 1, Let(other, u.handle(u.consumer))),
		If(b.Do("Cap").IsNot(Number(u.TotalCapacity())), fatalf("Cap = %d", b.Do("Cap"))),
		u.newMarks(),
		Let(List(in, out), List(Zero, Zero)),
		When(!u.OldestFirst, Let(held, Make(SliceOf(Int), u.items.Times(Two).Plus(One))).Why("copies in the bag, by item")),
		Let(take, Func{}.Closure(
			out.Increment(),
			Let(List(x, ok), c.Do("Take")),
			If(Not(ok), fatalf("Take found nothing with %d items in the bag", in.Minus(out).Plus(One))),
			When(u.OldestFirst,
				IfLet(Let(List(got, want), List(idOf(x), idOf(itemFor(out)))), got.IsNot(want), fatalf("Take = item %d, want item %d", got, want)),
			),
			When(!u.OldestFirst,
				IfLet(held.At(idOf(x)).Decrement(), held.At(idOf(x)).Below(Zero), fatalf("Take = item %d, which is not in the bag", idOf(x))),
			),
		)),
		For(Let(round, Zero), in.Below(u.items.Expr), round.Increment(),
			If(in.Is(out), IfLet(Let(List(Blank, ok), c.Do("Take")), ok, fatalf("Take found an item in an empty bag"))),
			For(Omit, in.Minus(out).Below(fill), in.Increment(),
				If(Not(p.Do("Insert", itemFor(in.Plus(One)))), fatalf("Insert failed with %d items in the bag", in.Minus(out))),
				When(!u.OldestFirst, held.At(idOf(itemFor(in.Plus(One)))).Increment()),
			),
			When(full, If(p.Do("Insert", itemFor(Zero)), fatalf("Insert succeeded in a full bag"))),
			For(Let(i, round.Times(round)), i.AtLeast(Zero).And(out.Below(in)), i.Decrement(), take.Call()),
			When(u.Consumers > 1, List(c, other).Set(List(other, c))),
		),
		While(out.Below(in), take.Call()),
		IfLet(Let(List(Blank, ok), c.Do("Take")), ok, fatalf("Take found an item in a drained bag")),
	)
}

func (u suite) sharingCheck() check {
	first, second, room := Name("first"), Name("second"), either(u.PerProducer, u.Capacity, 0)
	fill := func(producer Expr, want int) Stmt {
		return IfLet(Let(n, producer.Do("InsertMany", xs)), n.IsNot(Number(want)), fatalf("InsertMany = %d, want %d", n, Number(want)))
	}
	return newCheck("TwoProducers", either(u.PerProducer, "fills two lanes, and drains them after their producers have gone.", "shows that the capacity is shared."),
		Let(List(first, second), List(u.handle(u.producer), u.handle(u.producer))),
		Let(xs, Make(SliceOf(u.item.Type), Number(u.Capacity+room+1))),
		fill(first, u.Capacity),
		fill(second, room),
		first.Do("Release"),
		second.Do("Release"),
		wantLen(Len(xs).Minus(One)),
		IfLet(Let(n, u.handle(u.consumer).Do("TakeMany", xs)), n.IsNot(Len(xs).Minus(One)), fatalf("TakeMany = %d, want %d", n, Len(xs).Minus(One))),
	)
}

func (u suite) handleCheck(r role) check {
	held, stale, zero, h := Name("held"), Name("stale"), Name("zero"), Name("h")
	use := func(handle Expr) Stmt { return takeAndDrop(handle) }
	if r.title == u.producer.title {
		use = func(handle Expr) Stmt { return handle.Do("Insert", x) }
	}
	refused := func(when string) Stmt {
		return IfLet(Let(List(Blank, err), b.Do(r.title)), Not(errorIs(err, Name(u.errNoHandle()))),
			fatalf(r.title+" "+when+": error = %v", err),
		)
	}
	return newCheck(r.title+"Handles", "",
		When(r.title == u.producer.title, Var(x, u.item.Type)),
		Var(held, ArrayOf(Fixed(r.count.Value), Named(r.handle))),
		Range(i, held, held.At(i).Set(u.handle(r))),
		refused("with every handle held"),
		Gap,
		Let(stale, held.At(Number(r.count.Value/2))),
		stale.Do("Release"),
		u.panics("released", use(stale)),
		Let(h, u.handle(r)),
		stale.Do("Release"),
		refused("after a second Release"),
		u.panics("released", use(stale)),
		use(h),
		When(r.title == u.producer.title, takeAndDrop(u.handle(u.consumer))),
		Gap,
		Var(zero, Named(r.handle)),
		zero.Do("Release"),
		u.panics("zero", use(zero)),
	)
}
