package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// Insert and Take, with the helper that each needs if it is inlined.

func (e *emitter) inlines() bool { return e.core.Inline && SizeOf(e.Element.Type) <= largestInlined }

func (e *emitter) insert() (declaration, helper Stmt) {
	fails := Either(e.Bounded(), "It returns false only if "+e.whyInsertFails()+".", "It always returns true.")
	method := e.producer.method("Insert", "adds x to the bag. "+fails)
	method.Params, method.Results = Takes(Param("x", e.Element.Type)), Gives(Bool)
	enter := e.enterCore(e.producer, false)
	if e.core.Insert != nil {
		return e.inlined(e.inlines(), method, method.Results, enter, e.core.Insert)
	}
	method.NoInline = true
	succeeds := e.parking.HandOff(X.Addr()).Or(e.serving.Insert(X.Addr()))
	return method.Body(enter, Let(OK, succeeds), e.wake(e.consumer, One, Zero, OK), Return(OK)), nil
}

func (e *emitter) take() (declaration, helper Stmt) {
	method := e.consumer.method("Take", "removes and returns "+e.whichItem()+". It returns false only if the bag is empty.")
	method.Results = e.TakeResults()
	enter := e.enterCore(e.consumer, false)
	if e.core.Take != nil {
		return e.inlined(e.inlines(), method, Takes(Param("x", e.Alias.Type), Param("ok", Bool)), enter, e.core.Take)
	}
	method.NoInline = true
	return method.Body(enter, OK.Set(e.serving.Take(X.Addr())), e.WakeProducers(One, OK), Return(X, OK)), nil
}

func (e *emitter) insertEvict(c Core) Stmt {
	method := e.Method("InsertEvict", "adds x to the bag. If the bag is full, the oldest item makes room in the same step, and is returned. "+
		"If the bag is closed, x itself is what is dropped.")
	method.Params, method.Results = Takes(Param("x", e.Element.Type)), Takes(Param("dropped", e.Element.Type), Param("wasDropped", Bool))
	return When(c.Evict != nil, method.Body(c.Evict))
}
