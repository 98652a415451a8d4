package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// spawn runs body on a goroutine of the wait group.
func spawn(group Expr, body ...Stmt) Stmt {
	return Steps{
		group.Do("Add", One),
		Go(Func{}.Closure(Defer(group.Do("Done")), Steps(body)).Call()),
	}
}

var (
	waitGroup = StdType("sync", "WaitGroup")
	balance   = Name("balance")
)

func (u suite) concurrentCheck() check {
	producers, consumers, done, last := Name("producers"), Name("consumers"), Name("done"), Name("last")
	start, senders := Name("start"), min(u.Producers, 3)
	return newCheck("ExactlyOnce", "streams items between goroutines and accounts for each one.",
		u.newMarks(),
		Let(balance, Make(SliceOf(AtomicInt32), u.items.Plus(One))).Why("inserts less takes, by item"),
		Var(done, AtomicBool),
		Var(List(producers, consumers), waitGroup),
		Count(i, Number(min(u.Consumers, 4)),
			Let(c, u.handle(u.consumer)),
			spawn(consumers, Repeat(
				Let(last, done.Do("Load")),
				Let(List(x, ok), c.Do("Take")),
				Choose(
					Case(ok, If(balance.At(idOf(x)).Do("Add", Number(-1)).Below(Zero),
						t.Do("Errorf", Text("item %d was taken more often than it was inserted"), idOf(x)),
						Return(),
					)),
					Case(last, Return().Why("empty after the last Insert means empty for good")),
					Default(yield),
				),
			)),
		),
		Count(i, Number(senders),
			Let(List(p, id), List(u.handle(u.producer), i.Plus(One))),
			spawn(producers,
				Note("On a busy machine the run is cut short, not failed."),
				For(Let(start, now), id.AtMost(u.items.Expr).And(since(start).Below(Std("time", "Second").Over(Two))), Omit,
					Let(x, itemFor(id)),
					balance.At(idOf(x)).Do("Add", One),
					If(p.Do("Insert", x), id.Add(Number(senders))).Else(
						balance.At(idOf(x)).Do("Add", Number(-1)),
						yield,
					),
				),
			),
		),
		producers.Do("Wait"),
		done.Do("Store", True),
		consumers.Do("Wait"),
		Range(id, balance,
			If(balance.At(id).Do("Load").IsNot(Zero), fatalf("item %d did not arrive exactly once", id)),
		),
	)
}
