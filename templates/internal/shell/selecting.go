package shell

import (
	"cmp"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/parking"
)

// Ready and Room, which give a bag a place in a select.

// isReady is the condition of Room or Ready, for N items if it counts them.
func (e *emitter) isReady(r role, counts bool) Expr {
	length, closed := e.Length(), e.IsClosed()
	switch {
	case r.inserts():
		// The bag is not closed while a producer is held.
		return cmp.Or(e.core.HasRoom, new(length.Below(e.Cap.Expr))).Or(Provided(r.open, closed))
	case counts:
		return e.core.Holds.Or(closed)
	}
	return cmp.Or(e.core.HasItem, new(length.Above(Zero))).Or(closed)
}

// readyCounts reports whether Ready looks at its n.
func (e *emitter) readyCounts() bool {
	return Either(e.consumer.open, e.core.Holds != nil, e.Guarantees.ReadyCounts)
}

func (e *emitter) clampN() Stmt {
	most := Either(e.Bounded(), e.Cap.Expr, One.ShiftLeft(Number(31)).Minus(One)) // it is kept in 32 bits
	return Choose(Case(N.Below(One), N.Set(One)), Case(N.Above(most), N.Set(most)))
}

func (e *emitter) selectMethod(r role) Stmt {
	method := r.method(r.selectName, e.selectDoc(r))
	method.Params, method.Results = Either(r.inserts(), nil, Takes(Param("n", Int))), Gives(ReceiverOf(Nothing))
	if !r.selects {
		return method.Body(e.check(r), Return(e.alwaysReady()))
	}
	return method.Body(e.signalsOf(r).selectBody())
}

func (e *emitter) selectDoc(r role) string {
	if !r.selects {
		return "returns a channel that is always receivable, since the bag is unbounded."
	}
	doc, closes := "returns a channel that is receivable once ", e.Has(plan.Close)
	switch {
	case r.inserts():
		doc += Either(e.hasLanes(), "this producer's lane has room", "there is room") + Either(r.open && closes, ", or the bag is closed.", ".")
	case !e.readyCounts():
		doc += "the bag holds an item" + Either(closes, ", or is closed", "") + ". This bag counts any n as 1."
	default:
		doc += "the bag holds n items" + Either(closes, ", or is closed", "") + Either(e.Bounded(), ". n is held to between 1 and the capacity.", ". n is at least 1.")
	}
	doc += " It may fire early, but never late. Call " + r.selectName + " afresh for each select, and receive at most once. "
	if !r.open {
		return doc + "Each call replaces the handle's last."
	}
	wait := Either(r.inserts(), plan.InsertWait, plan.TakeWait)
	return doc + "All callers share one channel and wake together" + Either(e.Has(wait), ", so a crowd is better off in "+wait.String()+".", ".")
}

func (e *emitter) alwaysReady() Expr { return Name(e.Private("AtOnce")) }

func (e *emitter) alwaysReadyVariable() Stmt {
	channel := Name("channel")
	makeIt, closeIt := e.closable(channel, Name("cancel"), Let)
	return Global(e.Private("AtOnce"), "is always receivable.",
		Func{Results: Gives(e.closableType())}.Closure(makeIt, closeIt, Return(channel)).Call())
}

func (e *emitter) closableType() Type {
	return Either(e.HidesClose, ReceiverOf(Nothing), parking.BellType)
}

// closable makes a channel and closes it. If the package hides close, a context does that, by way of cancel.
func (e *emitter) closable(channel, cancel Expr, assign func(to, value Expr) Line) (makeIt, closeIt Stmt) {
	if !e.HidesClose {
		return assign(channel, Make(parking.BellType)), Name("close").Call(channel)
	}
	end := Name("end")
	return Steps{
		Let(List(ctx, end), Std("context", "WithCancel").Call(Std("context", "Background").Call())).Why("this package hides close"),
		assign(List(channel, cancel), List(ctx.Do("Done"), end)),
	}, cancel.Call()
}
