package suite

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

func (u suite) takeBatchCheck() check {
	fill, _ := u.fill()
	want, linger, take := Name("want"), Name("linger"), Name("take")
	duration := StdType("time", "Duration")
	insert := func(number Expr) Expr { return p.Do(u.Call(plan.Insert), itemFor(number)) }
	lingers := func(ctx, linger Expr) Expr { return c.Do("TakeBatch", ctx, Dst, linger) }
	return newCheck("TakeBatch", "ends two batches short, and then fills one"+Either(u.Bounded(), " that is longer than the bag.", "."),
		u.handles(),
		u.newMarks(),
		Let(Dst, Make(SliceOf(u.Alias.Type), fill.Plus(Two))),
		Range(List(Blank, linger), Literal(SliceOf(duration), Zero, Std("time", "Millisecond")),
			insert(One),
			IfLet(Let(List(N, err), lingers(background, linger)), N.IsNot(One).Or(err.IsNot(Nil)),
				fatalf("TakeBatch of one item = %d, %v", N, err),
			),
		),
		Var(N, Int),
		Let(take, Func{Params: waitFunc.Params, Results: Takes(Param("err", Error))}.Closure(
			List(N, err).Set(lingers(ctx, Std("time", "Hour"))),
			Return(err),
		)),
		insert(One),
		u.wakes("filling the batch", Nil, take, For(Let(i, One), i.Below(Len(Dst)), i.Increment(),
			u.eventually(Text("TakeBatch leaves the bag full"), Return(insert(i.Plus(One)))),
		)),
		If(N.IsNot(Len(Dst)), fatalf("TakeBatch = %d, want %d", N, Len(Dst))),
		When(u.isOrdered(), Range(i, Dst,
			IfLet(Let(want, idOf(itemFor(i.Plus(One)))), idOf(Dst.At(i)).IsNot(want), fatalf("item %d of the batch is out of order", i)),
		)),
	)
}
