package parking

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A Waiter is a parked call. It has only the parts that a bag's queues need.
type Waiter struct {
	Subject
	listed bool // it can be in a list
	gated  bool // it can sleep without a channel
	served bool // a waker finishes its call
	shared bool // it is kept for a later call that has no handle
	lent   bool // another waiter may get an object of a pool for it
	owned  bool // a handle can keep it

	unanswered, seated, claimed, answered, refused Const
}

func newWaiter(g Subject, a Waiter) Waiter {
	a.Subject = g
	a.unanswered = g.Constant("Unanswered", 0, "of a waiter: its call goes on waiting, or it is free")
	a.seated = g.Constant("Seated", 1, "of the seat: a call waits there")
	a.claimed = g.Constant("Claimed", 2, "of the seat: a waker is trying to serve that call")
	a.answered = g.Constant("Woken", 1, "of a waiter: its call should try again")
	if a.served {
		a.answered = g.Constant("Served", 3, "of a waiter: its item has moved")
	}
	a.refused = g.Constant("Refused", 4, "of a waiter: the bag is closed")
	return a
}

func (a Waiter) consts() []Const {
	if a.served {
		return []Const{a.unanswered, a.seated, a.claimed, a.answered, a.refused}
	}
	return []Const{a.unanswered, a.answered}
}

// BellType is a channel with room for one signal.
var BellType = ChanOf(Nothing)

// Ring signals on such a channel, unless a signal is there already.
func Ring(bell Expr) Stmt { return Select(Case(bell.Send(Literal(Nothing))), Default()) }

var (
	bell = w.Dot("bell")
	gate = w.Dot("gate")
	item = w.Dot("item")
)

func stateOf(waiter Expr) Register { return Register(waiter.Dot("state")) }

func (a Waiter) name() Type    { return Named(a.Private("Waiter")) }
func (a Waiter) pointer() Type { return PointerTo(a.name()) }

func (a Waiter) declaration() TypeDecl {
	fields := Group{{Name: "bell", Type: BellType, Doc: "bell has room for one signal, so a wake-up may come before the sleep."}}
	if a.gated {
		fields[0].Doc += " If it is nil, the call sleeps on gate until state has an answer. Unlike a channel, a gate belongs to no synctest bubble."
		fields = append(fields, Field{Name: "gate", Type: Cond})
	}
	if a.gated || a.served {
		fields = append(fields, Field{Name: "state", Type: Either(a.served, a.Word(), AtomicUint32)})
	}
	if a.listed {
		fields = append(fields, Field{Name: "previous", Type: a.pointer()}, Field{Name: "next", Type: a.pointer()})
	}
	if a.served && a.shared {
		fields = append(fields, Field{Name: "done", Type: ReceiverOf(Nothing),
			Doc: "done is that of the only context that may use bell, which keeps it within its bubble."})
	}
	if a.served && a.shared && a.owned {
		fields = append(fields, Field{Name: "isOwned", Type: Bool, Doc: "isOwned means that a handle keeps it."})
	}
	if a.served {
		fields = append(fields, Field{Name: "item", Type: a.Element.Type,
			Doc: "item belongs to whoever holds the waiter, until state has an answer."})
	}
	if a.lent {
		fields = append(fields, Field{Name: "object", Type: PointerTo(a.Element.Type), Doc: "object is set, before the wake-up, by a waiter that serves this one."})
	}
	return Declare(a.Private("Waiter"), "is a parked call.", StructOf(fields...))
}

func (a Waiter) method(name, doc string, params ...Field) Func {
	return Func{Receiver: &Field{Name: "w", Type: a.pointer()}, Name: name, Doc: doc, Params: params}
}

// sleep runs cancelled if the context, whose channel is in done, ends first. It stands in the call itself,
// since each frame that is live across a sleep costs a mispredicted return.
func (a Waiter) sleep(cancelled ...Stmt) Stmt { return a.sleepOn(a.gated, cancelled) }

func (a Waiter) sleepOn(mayLackBell bool, cancelled Steps) Stmt {
	onBell := Select(Case(Receive(bell)), Case(Receive(done), cancelled))
	if a.Compact {
		return onBell
	}
	if !mayLackBell {
		return If(done.Is(Nil), Receive(bell).Why("a select costs more")).Else(onBell)
	}
	return If(bell.Is(Nil),
		gate.Dot("L").Set(w).Why("no lock: its Unlock looks for a Signal that came too early"),
		While(Not(w.Do("isAnswered")), gate.Do("Wait")),
	).Else(onBell)
}

// withBell is a new one.
func (a Waiter) withBell(more ...Expr) Expr {
	return Literal(a.name(), append([]Expr{Keyed("bell", Make(BellType, One))}, more...)...).Addr()
}

// makeFor sets w to a new one, for the context whose channel is in done.
func (a Waiter) makeFor() Stmt {
	return Steps{
		w.Set(Literal(a.name(), Either(a.served, []Expr{Keyed("done", done)}, nil)...).Addr()),
		If(done.IsNot(Nil), bell.Set(Make(BellType, One))),
	}
}

func (a Waiter) stateFields() Group {
	return Group{{Name: "waiter", Type: a.pointer(), Doc: "waiter is made by the first wait that needs it, and dropped by Release."}}
}

// own makes sure that the handle S has one.
func (a Waiter) own() Stmt {
	mark := Either(a.served && a.shared, []Expr{Keyed("isOwned", True)}, nil)
	return If(S.Dot("waiter").Is(Nil), S.Dot("waiter").Set(a.withBell(mark...)))
}

func (a Waiter) declarations() Stmt {
	if !a.listed {
		wake := a.method("wake", "returns false if an earlier wake-up is still there.")
		wake.Results = Gives(Bool)
		return Steps{a.declaration(), wake.Body(Select(Case(bell.Send(Literal(Nothing)), Return(True)), Default(Return(False))))}
	}
	wake, isAnswered := a.method("wake", ""), a.method("isAnswered", "")
	wake.NoInline, isAnswered.Results = !a.served && a.gated, Gives(Bool)
	isAnsweredMethod := isAnswered.Body(Return(stateOf(w).Read().AtLeast(a.answered.Expr)))
	if !a.gated {
		return Steps{a.declaration(), wake.Body(Ring(bell)), When(a.served, isAnsweredMethod, a.collect())}
	}
	return Steps{
		a.declaration(),
		wake.Body(
			If(bell.IsNot(Nil), Ring(bell), Return()),
			When(!a.served, stateOf(w).Write(a.answered.Expr)),
			gate.Do("Signal"),
		),
		isAnsweredMethod,
		a.method("Unlock", "is called by gate.Wait, once a Signal can reach it. One that came before then was lost, "+
			"but its answer is here to see.").Body(
			If(w.Do("isAnswered"), gate.Do("Signal")),
		),
		a.method("Lock", "is called by gate.Wait on waking, and has nothing to guard.").Body(),
		When(a.served, a.collect()),
	}
}

func (a Waiter) collect() Stmt {
	method := a.method("collect", "ends a wait, and leaves the waiter fit for another.", Param("x", PointerTo(a.Element.Type)))
	method.Results = Takes(Param("answer", Uint64))
	return method.Body(
		a.MoveInto(X.Deref(), item),
		When(a.gated, gate.Dot("L").Set(Nil).Why("a bag that points into itself might never be finalized")),
		Return(stateOf(w).Swap(a.unanswered.Expr)),
	)
}
