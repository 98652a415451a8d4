package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

var yield = Std("runtime", "Gosched").Call()

// spawn runs body on a goroutine of the wait group.
func spawn(group Expr, body ...Stmt) Stmt {
	return Steps{
		group.Do("Add", One),
		Go(Func{}.Closure(Defer(group.Do("Done")), Steps(body)).Call()),
	}
}

var waitGroup = StdType("sync", "WaitGroup")

func (u suite) concurrentCheck() check {
	balance, consumers, done, last := Name("balance"), Name("consumers"), Name("done"), Name("last")
	start, sent := Name("start"), Name("sent")
	return newCheck("ExactlyOnce", "streams items to several consumers and accounts for each one.",
		u.newMarks(),
		Let(balance, Make(SliceOf(AtomicInt32), u.items.Plus(One))).Why("inserts less takes, by item"),
		Var(done, AtomicBool),
		Var(consumers, waitGroup),
		Let(p, u.handle(u.producer)),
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
		Gap,
		Note("On a busy machine the run is cut short, not failed."),
		For(Let(List(sent, start), List(Zero, now)), sent.Below(u.items.Expr).And(since(start).Below(Std("time", "Second").Over(Two))), Omit,
			Let(x, itemFor(sent.Plus(One))),
			balance.At(idOf(x)).Do("Add", One),
			If(p.Do("Insert", x), sent.Increment()).Else(
				balance.At(idOf(x)).Do("Add", Number(-1)),
				yield,
			),
		),
		done.Do("Store", True),
		consumers.Do("Wait"),
		Range(id, balance,
			If(balance.At(id).Do("Load").IsNot(Zero), fatalf("item %d did not arrive exactly once", id)),
		),
	)
}
