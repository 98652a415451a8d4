package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

var closing = Register(B.Dot("closing"))

func (e *emitter) errClosed() string { return e.Sentinel("Closed") }

func (e *emitter) wakeEveryConsumer(given ...Expr) Stmt {
	return e.consumerLot.wake(B, e.consumer.Count.Expr, Zero, given...)
}

// claimUnlessClosed emits Producer, around the plain claim.
func (e *emitter) claimUnlessClosed() Stmt {
	p := e.producer.self()
	method := e.Method("Producer", e.claimDoc(e.producer)+" After Close it returns "+e.errClosed()+".")
	method.Results = Gives(Named(e.producer.handle), Error)
	refuse := Return(Literal(Named(e.producer.handle)), Name(e.errClosed()))
	return method.Body(
		If(closing.Read(), refuse),
		Let(List(p, err), B.Do("claimProducer")),
		Note("A consumer may have found the bag closed just before the claim."),
		If(closing.Read(), p.Do("Release"), refuse),
		Return(p, err),
	)
}

func (e *emitter) closeBag() Stmt {
	return e.Method("Close", "bars new producers. The bag is closed once no producer handle is held either, and consumers "+
		"then get every item before they get "+e.errClosed()+". Anyone may call Close, any number of times.").Body(
		closing.Write(True),
		e.wakeEveryConsumer(),
	)
}

func (e *emitter) closeProducer() Stmt {
	p := e.producer.self()
	return e.producer.method("Close", "is the bag's Close, then Release."+Either(e.Producers > 1, " So claim every producer before any of them starts.", "")).Body(
		If(p.Dot("state").IsNot(Nil), p.Dot("state").Dot("bag").Do("Close")),
		p.Do("Release"),
	)
}

func (e *emitter) isClosed() Stmt {
	method := e.Method("isClosed", "reports that no Insert can come any more.")
	method.Results = Gives(Bool)
	return method.Body(
		If(Not(closing.Read()), Return(False)),
		Range(i, e.producer.States(B), If(e.held(e.producer, B, i).IsSet(), Return(False))),
		Return(True),
	)
}
