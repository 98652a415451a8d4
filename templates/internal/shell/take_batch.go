package shell

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/parking"
)

// TakeBatch, which is TakeWait, and then TakeMany each time that Ready fires.

var (
	linger   = Name("linger")
	newTimer = Std("time", "NewTimer").Call(linger)

	timerField = Field{Name: "timer", Type: PointerTo(StdType("time", "Timer")),
		Doc: "timer is TakeBatch's. Between calls it is stopped, with nothing in its channel, or nil."}
	ownTimer = S.Dot(timerField.Name)
)

func (e *emitter) lingers(r role) bool { return !r.inserts() && e.Has(plan.TakeBatch) }

func (e *emitter) takeBatch() Stmt {
	r := e.consumer
	method := r.method("TakeBatch", e.takeBatchDoc())
	method.Params = Takes(parking.CtxParam, Param("dst", SliceOf(e.Element.Type)), Param("linger", StdType("time", "Duration")))
	method.Results = Gives(Int, Error)
	return method.Body(
		Either(r.open, e.RefuseZeroValue(), r.enter()),
		If(Len(Dst).Is(Zero), Return(Zero, Nil)),
		Let(List(X, err), r.self().Do(e.Call(plan.TakeWait), ctx)),
		If(err.IsNot(Nil), Return(Zero, err)),
		Dst.At(Zero).Set(X),
		Let(N, One.Plus(e.takeInto(Dst.From(One)))),
		If(N.Is(Len(Dst)).Or(linger.AtMost(Zero)), Return(N, Nil)),
		Gap,
		Either(r.open, e.lingerInCommon, e.lingerOnHandle)(),
		Return(N, Nil),
	)
}

func (e *emitter) takeInto(dst Expr) Expr { return e.consumer.self().Do(e.Call(plan.TakeMany), dst) }

// lingerInCommon has nowhere to keep a timer that a synctest bubble would not leave behind.
func (e *emitter) lingerInCommon() Stmt {
	timer := Name("timer")
	return Steps{
		Let(timer, newTimer),
		Defer(timer.Do("Stop")),
		Defer(sharedSignal{e, e.consumer}.signal().Do("fire")).Why("an unfired channel must not outlive a synctest bubble"),
		e.lingerLoop(timer),
	}
}

// lingerOnHandle never drains its timer. Waiting for the tick could hang on Go 1.23.0, and a look could come too soon.
func (e *emitter) lingerOnHandle() Stmt {
	return Steps{
		If(ownTimer.Is(Nil), ownTimer.Set(newTimer)).Else(ownTimer.Do("Reset", linger)),
		When(e.Has(plan.Close) || e.AtRuntime() && e.readyCounts(), WithBag),
		e.lingerLoop(ownTimer),
		If(Not(ownTimer.Do("Stop")), ownTimer.Set(Nil).Why("before Go 1.23 its tick may still come, and would end the next batch")),
	}
}

func (e *emitter) lingerLoop(timer Expr) Stmt {
	isOver, takeRest := Name("isOver"), e.takeInto(Dst.From(N))
	choose, count := e.lingerCount()
	return For(Let(isOver, False), Not(isOver).And(N.Below(Len(Dst))), N.Add(takeRest),
		choose,
		Select(
			Case(Receive(e.consumer.self().Do(e.consumer.selectName, count)), When(e.Has(plan.Close),
				isOver.Set(e.IsClosed()).Why("asked first, so that no Insert can follow the last Take"),
			)),
			Case(Receive(ctx.Do("Done")), isOver.Set(True)),
			Case(Receive(timer.Dot("C")), Return(N.Plus(takeRest), Nil)),
		),
	)
}

// lingerCount is how many items to sleep for.
func (e *emitter) lingerCount() (choose Stmt, count Expr) {
	rest := Len(Dst).Minus(N)
	if !e.Bounded() || !e.readyCounts() {
		return nil, rest
	}
	count, half := Name("count"), e.Cap.Over(Two)
	return Steps{
		Let(count, rest),
		If(count.Above(half), count.Set(half.Plus(One)).Why("producers need room while this call wakes")),
	}, count
}

func (e *emitter) takeBatchDoc() string {
	closes := e.Has(plan.Close)
	wakes := "It may wake for each item."
	switch {
	case e.consumer.open:
		wakes = "Calls that linger at the same time wake together."
	case e.Guarantees.ReadyCounts:
		wakes = "It sleeps until the rest are all there" + Either(e.Bounded(), ", or the bag is over half full.", ".")
	}
	return paragraphs(
		"fills dst from its start, and returns how many items it took. An empty dst gives 0 and nil.",
		"It first waits for one item, with no timer running. Only that step can fail, with the context's error"+
			Either(closes, ", or with "+e.errClosed()+" once the bag is closed and drained.", "."),
		"It then lingers until it can fill dst, or linger has passed, "+Either(closes, "or the bag is closed, ", "")+
			"or ctx ends, and takes what is there. "+wakes+" With a linger of 0 or less it does not linger."+
			Either(!e.consumer.open && e.Has(plan.Ready), " Lingering replaces the handle's last Ready.", ""),
	)
}
