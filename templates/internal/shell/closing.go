package shell

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// With producer handles, a bag is closed once Close has been called and none is held. Without, the core closes it.
var closing, closedForGood = Register(B.Dot("closing")), Register(B.Dot("closedForGood"))

func (e *emitter) closingFields() Group {
	return Either(e.producer.open || !e.Has(plan.Close), nil, Group{
		{Name: "closing", Type: AtomicBool, Doc: "closing is set by Close, and closedForGood by the first call that then finds no producer held."},
		{Name: "closedForGood", Type: AtomicBool},
	})
}

func (e *emitter) wakeEveryConsumer(given ...Expr) Stmt {
	return e.wake(e.consumer, e.consumer.Count.Expr, Zero, given...)
}

func (e *emitter) errClosed() string { return e.Sentinel("Closed") }

func (e *emitter) claimProducer() Stmt {
	p, method := e.producer.self(), e.Method("Producer", e.claimDoc(e.producer))
	if !e.Has(plan.Close) {
		return e.claim(e.producer, method)
	}
	method.Doc += " After Close it returns " + e.errClosed() + "."
	method.Results = Gives(Named(e.producer.owner), Error)
	refuse := Return(Literal(Named(e.producer.owner)), Name(e.errClosed()))
	return method.Body(
		If(closing.Read(), refuse),
		Let(List(p, err), B.Do("claimProducer")),
		Note("A consumer may have found the bag closed just before the claim."),
		If(closing.Read(), p.Do("Release"), refuse),
		Return(p, err),
	)
}

func (e *emitter) closeProducer() Stmt {
	p := e.producer.self()
	return e.producer.method("Close", "is the bag's Close, then Release."+Either(e.Producers > 1, " So claim every producer before any of them starts.", "")).Body(
		If(p.Dot("state").IsNot(Nil), p.Dot("state").Dot("bag").Do("Close")),
		p.Do("Release"),
	)
}

func (e *emitter) closeBag() Stmt {
	const rest = " Consumers still get every item. Anyone may call Close, any number of times."
	if e.producer.open {
		method := e.Method("Close", "ends inserting in one step: the bag refuses every item from then on"+
			Either(e.producer.parks, ", also those of parked calls.", ".")+rest)
		return method.Body(e.RefuseZeroValue(), e.core.Close, e.wakeEveryConsumer(), e.WakeProducers(One))
	}
	method := e.Method("Close", "bars new producers. The bag is closed once no producer handle is held either."+rest+
		Either(e.producer.parks || e.producer.selects, "\n\nSo it does not free a producer that waits for room. "+
			"A consumer that stops early must "+Either(e.producer.parks, "cancel the producers' context", "tell the producers itself")+
			", or the spec must say "+Unbroken("producers: any")+".", ""))
	return method.Body(e.RefuseZeroValue(), closing.Write(True), e.wakeEveryConsumer())
}

func (e *emitter) closed() Stmt {
	method := e.Method("Closed", "reports that no Insert can succeed any more. Items may remain. Once it is true it stays true.")
	method.Results = Gives(Bool)
	return method.Body(e.RefuseZeroValue(), Return(e.IsClosed()))
}

func (e *emitter) isClosed() Stmt {
	method := e.Method("isClosed", "")
	if method.Results = Gives(Bool); e.producer.open {
		return method.Body(e.core.IsClosed)
	}
	return method.Body(
		If(Not(closing.Read()), Return(False)),
		If(closedForGood.Read(), Return(True).Why("though a late claim may hold a flag until it sees that it is refused")),
		Range(i, e.producer.States(B), If(e.held(e.producer, B, i).IsSet(), Return(False))),
		closedForGood.Write(True),
		Return(True),
	)
}
