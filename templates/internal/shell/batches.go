package shell

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

func (e *emitter) insertMany() Stmt {
	r := e.producer
	method := r.method(e.Call(plan.InsertMany), "inserts xs in order, and returns how many "+
		Either(e.Bounded(), "fitted.", Either(e.insertCanFail(), "it took: all, unless the bag is closed.", "there were."))+" Other calls may come between.")
	method.Params, method.Results = Takes(Param("xs", SliceOf(e.Element.Type))), Takes(Param("n", Int))
	if e.core.InsertMany != nil && e.Runs(plan.InsertMany) {
		return method.Body(e.enterCore(r), e.RefuseZeroValue(), e.core.InsertMany, Return(N))
	}
	fits := r.self().Do(e.Call(plan.Insert), Xs.At(N))
	return method.Body(e.check(r), While(N.Below(Len(Xs)).And(fits), N.Increment()), Return(N))
}

func (e *emitter) takeMany() Stmt {
	r := e.consumer
	method := r.method(e.Call(plan.TakeMany), "fills dst from its start, and returns how many items it took. "+
		"A short count means that the bag was empty. Other calls may come between.")
	method.Params, method.Results = Takes(Param("dst", SliceOf(e.Element.Type))), Takes(Param("n", Int))
	if e.core.TakeMany != nil && e.Runs(plan.TakeMany) {
		return method.Body(e.enterCore(r), e.RefuseZeroValue(), e.core.TakeMany, Return(N))
	}
	return method.Body(e.check(r), While(N.Below(Len(Dst)), TakeIntoBatch(r.self().Do(e.Call(plan.Take)))), Return(N))
}
