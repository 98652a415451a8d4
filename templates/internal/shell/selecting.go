package shell

import (
	"cmp"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/parking"
)

// Ready and Room, which give a bag a place in a select.

func (r role) selectName() string { return Either(r.inserts(), "Room", "Ready") }

// isReady is the condition of Room or Ready, for N items if it counts them.
func (e *emitter) isReady(r role, counts bool) Expr {
	length, closed := B.Do("Len"), B.Do("isClosed")
	switch {
	case r.inserts() && r.open:
		return length.Below(e.Cap.Expr).Or(closed)
	case r.inserts():
		return *cmp.Or(e.core.HasRoom, new(length.Below(e.Cap.Expr))) // the bag is not closed while a producer is held
	case counts:
		return e.core.Holds.Or(closed)
	}
	return cmp.Or(e.core.HasItem, new(length.Above(Zero))).Or(closed)
}

func (e *emitter) clampN() Stmt {
	return Choose(Case(N.Below(One), N.Set(One)), Case(N.Above(e.Cap.Expr), N.Set(e.Cap.Expr)))
}

func (e *emitter) selectMethod(r role) Stmt {
	method := r.method(r.selectName(), e.selectDoc(r))
	method.Params, method.Results = Either(r.inserts(), nil, Takes(Param("n", Int))), Gives(ReceiverOf(Nothing))
	if !e.parks(r) {
		return e.unlessDeclared(r.owner, method, r.self().Do("live"), Return(e.alwaysReady()))
	}
	return e.unlessDeclared(r.owner, method, e.signalsOf(r).selectBody())
}

func (e *emitter) selectDoc(r role) string {
	if !e.parks(r) {
		return "returns a channel that is always receivable, since the bag is unbounded."
	}
	doc := "returns a channel that is receivable once "
	switch {
	case r.inserts():
		doc += Either(e.hasLanes(), "this producer's lane has room", "there is room") + Either(r.open, ", or the bag is closed.", ".")
	case !r.open && !e.Guarantees.ReadyCounts:
		doc += "the bag holds an item, or is closed. This bag counts any n as 1."
	default:
		doc += "the bag holds n items, or is closed. n is held to between 1 and the capacity."
	}
	return doc + " It may fire early, but never late. Call " + r.selectName() + " afresh for each select, and receive at most once. " +
		Either(r.open, "All callers share one channel and wake together, so a crowd is better off in "+Either(r.inserts(), "InsertWait.", "TakeWait."),
			"Each call replaces the handle's last.")
}

func (e *emitter) alwaysReady() Expr { return Name(e.Private("AtOnce")) }

// alwaysReadyVariable is there if a method that returns it is.
func (e *emitter) alwaysReadyVariable() Stmt {
	isUsed := func(r role) bool { return (r.open || !e.parks(r)) && e.Leaves(r.owner, r.selectName()) }
	channel := Name("channel")
	makeIt, closeIt := e.closable(channel, Name("cancel"), Let)
	return When(isUsed(e.producer) || isUsed(e.consumer), Global(e.Private("AtOnce"), "is always receivable.",
		Func{Results: Gives(e.closableType())}.Closure(makeIt, closeIt, Return(channel)).Call()))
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
