package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

func (e *emitter) insertMany(c Core) Stmt {
	p := e.producer.self()
	method := e.producer.method("InsertMany", "inserts xs in order, as that many calls of Insert would, and returns how many "+
		Either(e.Bounded(), "fitted.", "there were."))
	method.Params, method.Results = Takes(Param("xs", SliceOf(e.Element.Type))), Takes(Param("n", Int))
	if c.InsertMany != nil {
		return method.Body(e.enterCore(e.producer, true), e.RefuseZeroValue(), c.InsertMany, Return(N))
	}
	return method.Body(p.Do("live"), While(N.Below(Len(Xs)).And(p.Do("Insert", Xs.At(N))), N.Increment()), Return(N))
}

func (e *emitter) takeMany(c Core) Stmt {
	self := e.consumer.self()
	method := e.consumer.method("TakeMany", "fills dst from its start, as that many calls of Take would, and returns how many items it took. "+
		"A short count means that the bag was empty.")
	method.Params, method.Results = Takes(Param("dst", SliceOf(e.Element.Type))), Takes(Param("n", Int))
	if c.TakeMany != nil {
		return method.Body(e.enterCore(e.consumer, true), e.RefuseZeroValue(), c.TakeMany, When(!e.serves(), e.WakeProducers(N, N.Above(Zero))), Return(N))
	}
	return method.Body(self.Do("live"), While(N.Below(Len(Dst)), TakeIntoBatch(self.Do("Take"))), Return(N))
}
