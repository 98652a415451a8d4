package shell

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// Insert and Take, with the helpers that each needs.

func (e *emitter) inlines(isShort bool) bool {
	return isShort && !e.Compact && !e.IsLarge()
}

func (e *emitter) itemPointer() Expr { return Either(e.ByPointer(), X, X.Addr()) }

func (e *emitter) insert() (declaration, helpers Stmt) {
	c, enter := e.core, e.enterCore(e.producer)
	fails := Either(e.insertCanFail(), "It returns false only if "+e.whyInsertFails()+".", "It always returns true.")
	method := e.producer.method(e.Call(plan.Insert), "adds x to the bag. "+fails)
	method.Params, method.Results = Takes(Param("x", e.Element.Type)), Gives(Bool)
	switch {
	case c.Insert == nil:
		method.NoInline = true
		succeeds := e.parking.HandOff(e.itemPointer()).Or(e.serving.Insert(e.itemPointer()))
		body := Steps{Return(succeeds)}
		if e.WakesConsumers() {
			body = Steps{Let(OK, succeeds), e.wake(e.consumer, One, Zero, OK), Return(OK)}
		}
		return e.byPointerIf(e.ByPointer(), method, "insertFrom", enter, e.serving.Enter, body), nil
	case e.Compact && c.InsertSlowly != nil:
		return method.Body(enter, c.InsertSlowly), nil
	}
	slowly := e.producer.Helper("insertSlowly", "is an Insert that has to look for room.")
	slowly.Params, slowly.Results, slowly.NoInline = method.Params, method.Results, true
	declaration, helpers = e.inlined(e.inlines(c.InlineInsert), method, method.Results, enter, c.Insert)
	return declaration, Steps{helpers, When(c.InsertSlowly != nil, slowly.Body(c.InsertSlowly))}
}

func (e *emitter) take() (declaration, helpers Stmt) {
	c, enter := e.core, e.enterCore(e.consumer)
	method := e.consumer.method(e.Call(plan.Take), "removes and returns "+e.whichItem()+". It returns false only if the bag is empty.")
	method.Results = e.TakeResults()
	switch {
	case c.Take == nil:
		method.NoInline = true
		body := Steps{OK.Set(e.serving.Take(e.itemPointer())), e.WakeProducers(One, OK), Either(e.ByPointer(), Return(OK), Return(X, OK))}
		return e.byPointerIf(e.ByPointer(), method, "takeInto", enter, e.serving.Enter, body), nil
	case e.Compact && c.TakeSlowly != nil:
		return method.Body(enter, c.TakeSlowly), nil
	}
	slowly := e.consumer.Helper("takeSlowly", "is a Take that has to look for an item.")
	slowly.Results, slowly.NoInline = method.Results, true
	declaration, helpers = e.inlined(e.inlines(c.InlineTake), method, Takes(Param("x", e.Alias.Type), Param("ok", Bool)), enter, c.Take)
	return declaration, Steps{helpers, When(c.TakeSlowly != nil, slowly.Body(c.TakeSlowly))}
}

func (e *emitter) insertEvict() Stmt {
	method := e.Method("InsertEvict", "adds x to the bag. If the bag is full, the oldest item makes room in the same step, and is returned."+
		Either(e.Has(plan.Close), " If the bag is closed, x itself is what is dropped.", ""))
	method.Params, method.Results = Takes(Param("x", e.Element.Type)), Takes(Param("dropped", e.Element.Type), Param("wasDropped", Bool))
	return method.Body(e.core.Evict)
}

func (e *emitter) length() Stmt {
	method := e.Method(e.Call(plan.Len), "returns the number of items: exact at rest, and an estimate under traffic."+
		Either(e.Has(plan.Len) && len(e.withHandles()) > 0, " It needs no handle.", ""))
	method.Results = Gives(Int)
	return When(e.core.Length != nil, method.Body(When(e.Has(plan.Len), zeroIfNil), e.RefuseZeroValue(), e.core.Length))
}
