package suite

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// spawn runs body on a goroutine of the wait group.
func spawn(group Expr, body ...Stmt) Stmt {
	return Steps{
		group.Do("Add", One),
		Go(Func{}.Closure(Defer(group.Do("Done")), Steps(body)).Call()),
	}
}

var balance = Name("balance")

func (u suite) concurrentCheck() check {
	producers, consumers, done, last := Name("producers"), Name("consumers"), Name("done"), Name("last")
	start, senders := Name("start"), u.producer.atMost(3)
	return newCheck("ExactlyOnce", "streams items between goroutines and accounts for each one.",
		u.newMarks(),
		Let(balance, Make(SliceOf(AtomicInt32), u.items.Plus(One))).Why("inserts less takes, by item"),
		Var(done, AtomicBool),
		Var(List(producers, consumers), WaitGroup),
		Count(i, Number(u.consumer.atMost(4)),
			Let(c, u.handle(u.consumer)),
			spawn(consumers, Repeat(
				Let(last, done.Do("Load")),
				Let(List(X, OK), c.Do(u.Call(plan.Take))),
				Choose(
					Case(OK, If(balance.At(idOf(X)).Do("Add", Number(-1)).Below(Zero),
						t.Do("Errorf", Text("item %d was taken more often than it was inserted"), idOf(X)),
						Return(),
					)),
					Case(last, Return().Why("empty after the last Insert means empty for good")),
					Default(Yield),
				),
			)),
		),
		Count(i, Number(senders),
			Let(List(p, id), List(u.handle(u.producer), i.Plus(One))),
			spawn(producers,
				Note("On a busy machine the run is cut short, not failed."),
				For(Let(start, now), id.AtMost(u.items.Expr).And(since(start).Below(Std("time", "Second").Over(Two))), Omit,
					Let(X, itemFor(id)),
					balance.At(idOf(X)).Do("Add", One),
					If(p.Do(u.Call(plan.Insert), X), id.Add(Number(senders))).Else(
						balance.At(idOf(X)).Do("Add", Number(-1)),
						Yield,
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
