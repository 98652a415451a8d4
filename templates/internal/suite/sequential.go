package suite

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// fill is how many items the tests keep in the bag: all that fit, unless that would take too long.
func (u suite) fill() (items Expr, full bool) {
	if !u.Bounded() || u.Capacity > u.items.Value {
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
		If(B.Do("Cap").IsNot(Number(u.TotalCapacity())), fatalf("Cap = %d", B.Do("Cap"))),
		u.newMarks(),
		Let(List(in, out), List(Zero, Zero)),
		When(!u.isOrdered(), Let(held, Make(SliceOf(Int), u.items.Times(Two).Plus(One))).Why("copies in the bag, by item")),
		Let(take, Func{}.Closure(
			out.Increment(),
			Let(List(X, OK), c.Do(u.Call(plan.Take))),
			If(Not(OK), fatalf("Take found nothing with %d items in the bag", in.Minus(out).Plus(One))),
			When(u.isOrdered(),
				IfLet(Let(List(got, want), List(idOf(X), idOf(itemFor(out)))), got.IsNot(want), fatalf("Take = item %d, want item %d", got, want)),
			),
			When(!u.isOrdered(),
				IfLet(held.At(idOf(X)).Decrement(), held.At(idOf(X)).Below(Zero), fatalf("Take = item %d, which is not in the bag", idOf(X))),
			),
		)),
		For(Let(round, Zero), in.Below(u.items.Expr), round.Increment(),
			If(in.Is(out), IfLet(Let(List(Blank, OK), c.Do(u.Call(plan.Take))), OK, fatalf("Take found an item in an empty bag"))),
			For(Omit, in.Minus(out).Below(fill), in.Increment(),
				If(Not(p.Do(u.Call(plan.Insert), itemFor(in.Plus(One)))), fatalf("Insert failed with %d items in the bag", in.Minus(out))),
				When(!u.isOrdered(), held.At(idOf(itemFor(in.Plus(One)))).Increment()),
			),
			When(full, If(p.Do(u.Call(plan.Insert), itemFor(Zero)), fatalf("Insert succeeded in a full bag"))),
			For(Let(i, round.Times(round)), i.AtLeast(Zero).And(out.Below(in)), i.Decrement(), take.Call()),
			When(u.Consumers > 1, List(c, other).Set(List(other, c))),
		),
		While(out.Below(in), take.Call()),
		IfLet(Let(List(Blank, OK), c.Do(u.Call(plan.Take))), OK, fatalf("Take found an item in a drained bag")),
	)
}

func (u suite) sharingCheck() check {
	first, second, room := Name("first"), Name("second"), Either(u.PerProducer, u.Capacity, 0)
	fill := func(producer Expr, want int) Stmt {
		return IfLet(Let(N, producer.Do(u.Call(plan.InsertMany), Xs)), N.IsNot(Number(want)), fatalf("InsertMany = %d, want %d", N, Number(want)))
	}
	return newCheck("TwoProducers", Either(u.PerProducer, "fills two lanes, and drains them after their producers have gone.", "shows that the capacity is shared."),
		Let(List(first, second), List(u.handle(u.producer), u.handle(u.producer))),
		Let(Xs, Make(SliceOf(u.Element.Alias.Type), Number(u.Capacity+room+1))),
		fill(first, u.Capacity),
		fill(second, room),
		first.Do("Release"),
		second.Do("Release"),
		u.wantLen(Len(Xs).Minus(One)),
		IfLet(Let(N, u.handle(u.consumer).Do(u.Call(plan.TakeMany), Xs)), N.IsNot(Len(Xs).Minus(One)), fatalf("TakeMany = %d, want %d", N, Len(Xs).Minus(One))),
	)
}

func (u suite) handleCheck(r role) check {
	held, stale, zero, h := Name("held"), Name("stale"), Name("zero"), Name("h")
	use := func(handle Expr) Stmt { return u.takeAndDrop(handle) }
	if r.title == u.producer.title {
		use = func(handle Expr) Stmt { return handle.Do(u.Call(plan.Insert), X) }
	}
	refused := func(when string) Stmt {
		return IfLet(Let(List(Blank, err), B.Do(r.title)), Not(errorIs(err, Name(u.Sentinel("NoHandle")))),
			fatalf(r.title+" "+when+": error = %v", err),
		)
	}
	return newCheck(r.title+"Handles", "",
		When(r.title == u.producer.title, Var(X, u.Element.Alias.Type)),
		Var(held, ArrayOf(Fixed(r.count), Named(r.handle))),
		Range(i, held, held.At(i).Set(u.handle(r))),
		refused("with every handle held"),
		Gap,
		Let(stale, held.At(Number(r.count/2))),
		stale.Do("Release"),
		u.panics("released", use(stale)),
		Let(h, u.handle(r)),
		stale.Do("Release"),
		refused("after a second Release"),
		u.panics("released", use(stale)),
		use(h),
		When(r.title == u.producer.title, u.takeAndDrop(u.handle(u.consumer))),
		Gap,
		Var(zero, Named(r.handle)),
		zero.Do("Release"),
		u.panics("zero", use(zero)),
	)
}

func (u suite) evictionCheck() check {
	capacity, dropped := Number(u.Capacity), Name("dropped")
	return newCheck("Eviction", "shows that a full bag drops its oldest item, and no other bag drops any.",
		Let(c, u.handle(u.consumer)),
		u.newMarks(),
		Count(i, Number(2*u.Capacity+1),
			Let(List(X, dropped), B.Do("InsertEvict", itemFor(i.Plus(One)))),
			If(dropped.IsNot(i.AtLeast(capacity)).Or(dropped.And(idOf(X).IsNot(idOf(itemFor(i.Plus(One).Minus(capacity)))))),
				fatalf("InsertEvict of item %d = item %d, %t", i.Plus(One), idOf(X), dropped),
			),
		),
		Count(i, capacity,
			IfLet(Let(List(X, OK), c.Do(u.Call(plan.Take))), Not(OK).Or(idOf(X).IsNot(idOf(itemFor(i.Plus(Number(u.Capacity+2)))))),
				fatalf("Take %d after evictions = item %d, %t", i, idOf(X), OK),
			),
		),
		u.wantLen(Zero),
	)
}

func (u suite) wantLen(want Expr) Stmt {
	got := Name("length")
	return When(u.Has(plan.Len), IfLet(Let(got, B.Do("Len")), got.IsNot(want), fatalf("Len = %d, want %d", got, want)))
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
			u.wantLen(Zero),
			Let(N, p.Do(u.Call(plan.InsertMany), Xs)),
			If(N.IsNot(Either(full, fill, Len(Xs))), fatalf("InsertMany = %d of %d", N, Len(Xs))),
			u.wantLen(N),
			Let(got, c.Do(u.Call(plan.TakeMany), Dst.UpTo(N.Over(Two)))),
			u.wantLen(N.Minus(got)),
			IfLet(Let(rest, c.Do(u.Call(plan.TakeMany), Dst.From(got))), got.IsNot(N.Over(Two)).Or(got.Plus(rest).IsNot(N)),
				fatalf("TakeMany = %d and then %d, of %d", got, rest, N),
			),
			Let(balance, Make(SliceOf(Int), Len(Xs).Plus(One))),
			Range(i, Xs.UpTo(N),
				When(u.isOrdered(), If(idOf(Dst.At(i)).IsNot(idOf(Xs.At(i))), fatalf("item %d of the batch is out of order", i))),
				balance.At(idOf(Xs.At(i))).Increment(),
				balance.At(idOf(Dst.At(i))).Decrement(),
			),
			Range(id, balance, If(balance.At(id).IsNot(Zero), fatalf("item %d did not arrive exactly once", id))),
		),
	)
}
