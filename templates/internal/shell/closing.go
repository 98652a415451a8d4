package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// With producer handles, a bag is closed once Close has been called and none is held. Without, the core closes it.
var closing, closedForGood = Register(B.Dot("closing")), Register(B.Dot("closedForGood"))

func (e *emitter) closingFields() Group {
	return Either(e.producer.open, nil, Group{
		{Name: "closing", Type: AtomicBool, Doc: "closing is set by Close, and closedForGood by the first call that then finds no producer held."},
		{Name: "closedForGood", Type: AtomicBool},
	})
}

func (e *emitter) wakeEveryConsumer(given ...Expr) Stmt {
	return e.wake(e.consumer, e.consumer.Count.Expr, Zero, given...)
}

func (e *emitter) errClosed() string { return e.Sentinel("Closed") }

// claimUnlessClosed emits Producer, around the plain claim.
func (e *emitter) claimUnlessClosed() Stmt {
	p := e.producer.self()
	method := e.Method("Producer", e.claimDoc(e.producer)+" After Close it returns "+e.errClosed()+".")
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

func (e *emitter) closeBag(c Core) Stmt {
	const anyone = " Anyone may call Close, any number of times."
	if e.producer.open {
		return e.Method("Close", "ends inserting in one step. After it Insert returns false, and InsertWait, parked or not, "+e.errClosed()+
			". Consumers get every item before they get that error."+anyone).Body(e.RefuseZeroValue(), c.Close, e.wakeEveryConsumer(), e.WakeProducers(One))
	}
	return e.Method("Close", "bars new producers. The bag is closed once no producer handle is held either, and consumers "+
		"then get every item before they get "+e.errClosed()+"."+anyone).Body(e.RefuseZeroValue(), closing.Write(True), e.wakeEveryConsumer())
}

func (e *emitter) closed() Stmt {
	method := e.Method("Closed", "reports that no Insert can succeed any more. Items may remain. Once it is true it stays true.")
	method.Results = Gives(Bool)
	return e.unlessDeclared(e.Name, method, e.RefuseZeroValue(), Return(B.Do("isClosed")))
}

func (e *emitter) isClosed(c Core) Stmt {
	method := e.Method("isClosed", "")
	if method.Results = Gives(Bool); e.producer.open {
		return method.Body(c.IsClosed)
	}
	return method.Body(
		If(Not(closing.Read()), Return(False)),
		If(closedForGood.Read(), Return(True).Why("though a late claim may hold a flag until it sees that it is refused")),
		Range(i, e.producer.States(B), If(e.held(e.producer, B, i).IsSet(), Return(False))),
		closedForGood.Write(True),
		Return(True),
	)
}
