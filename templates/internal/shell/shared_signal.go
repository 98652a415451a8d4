package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A sharedSignal is Ready or Room for a role without handles: one channel for all who select. It cannot tell
// an abandoned channel from a live one, so it keeps no more.
type sharedSignal struct {
	e *emitter
	role
}

func (o sharedSignal) signal() Expr { return B.Dot(o.word + "Signal") }
func (o sharedSignal) wanted() Expr { return Register(o.signal().Dot("wanted")).Read() }

func (o sharedSignal) fields() Group {
	return Group{{Name: o.word + "Signal", Type: o.e.signalType().Type}}
}

func (o sharedSignal) isAsked(Expr) Expr { return o.wanted().IsNot(Zero) }

func (o sharedSignal) counts() bool { return !o.inserts() && o.e.readyCounts() }

func (o sharedSignal) fire(place Expr) Stmt {
	fire := o.signal().Do("fire")
	if !o.counts() {
		return If(o.isAsked(place), fire)
	}
	isDue := N.Is(One).Or(N.Above(One).And(o.e.isReady(o.role, true)))
	return IfLet(Let(N, o.wanted().As(Int)), isDue, fire)
}

func (o sharedSignal) selectBody() Stmt {
	isSo, channel := o.e.isReady(o.role, o.counts()), Name("channel")
	return Steps{
		When(o.counts(), o.e.RefuseZeroValue(), o.e.clampN()),
		If(isSo, Return(o.e.alwaysReady())),
		Let(channel, o.signal().Do("ask", Either(o.counts(), N.As(Int32), One))),
		Note("Whatever this look misses comes after the ask, and so will fire the channel."),
		If(isSo, o.signal().Do("fire")),
		Return(channel),
	}
}

func (e *emitter) signalType() TypeDecl {
	fields := Group{
		{Name: "wanted", Type: AtomicInt32, Doc: "wanted is the lowest count asked for, or 0 once the channel is closed. Anyone reads it, and lock guards all else."},
		{Name: "lock", Type: Mutex},
		{Name: "channel", Type: e.closableType()},
	}
	if e.HidesClose {
		fields = append(fields, Field{Name: "cancel", Type: Func{}.Type()})
	}
	return Declare(e.Private("Signal"), "is the channel that all who select on one side share.", StructOf(fields...))
}

func (e *emitter) signalDeclarations() Stmt {
	receiver := &Field{Name: "s", Type: PointerTo(e.signalType().Type)}
	wanted, channel := Register(S.Dot("wanted")), S.Dot("channel")
	makeIt, closeIt := e.closable(channel, S.Dot("cancel"), Expr.Set)
	locked := Steps{S.Dot("lock").Do("Lock"), Defer(S.Dot("lock").Do("Unlock"))}
	return Steps{
		e.signalType(),
		Func{Receiver: receiver, Name: "ask", Params: Takes(Param("n", Int32)), Results: Gives(ReceiverOf(Nothing))}.Body(
			locked,
			Either(e.consumer.open && e.consumer.selects && e.core.Holds != nil,
				Choose(Case(channel.Is(Nil), makeIt, wanted.Write(N)), Case(N.Below(wanted.Read()), wanted.Write(N))),
				If(channel.Is(Nil), makeIt, wanted.Write(N)),
			),
			Return(channel),
		),
		Func{Receiver: receiver, Name: "fire", Doc: "clears wanted last, so that no other waker returns before the channel is receivable."}.Body(
			locked,
			If(channel.IsNot(Nil), closeIt, channel.Set(Nil), wanted.Write(Zero)),
		),
	}
}
