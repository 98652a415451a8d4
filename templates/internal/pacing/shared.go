package pacing

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A SharedPacer serves all the callers of one side, as a field of the bag. Only a pause writes it.
type SharedPacer struct {
	Given
	pause, lead, patience Const
	pacer                 TypeDecl
}

// NewShared is for a bag whose Len is cheap.
func NewShared(g Given) SharedPacer {
	return SharedPacer{
		Given:    g,
		pause:    g.Constant("PacerPause", Either(g.Shrunk, 1, pauseFor(g.Cap.Value)), "idle steps in which others can get ahead"),
		lead:     g.Constant("PacerLead", Either(g.Shrunk, 1, min(max(g.Cap.Value/4, 2), longestLead)), "how far ahead they must get for a pause to have paid"),
		patience: g.Constant("PacerPatience", patience, "the most items between two pauses, when pauses do not pay"),
		pacer: Declare(g.Private("Pacer"), "keeps two cores from fighting over each cache line. A call that has caught up with the other side, "+
			"or lost a race on its own, pauses as long as that has been paying. Any value in it would do.", StructOf(
			Field{Name: "due", Type: AtomicUint64, Doc: "due is the first position at which a call may pause."},
			Field{Name: "penalty", Type: AtomicUint64, Doc: "penalty is how far due was last put off. It doubles with each pause that does not pay."},
		)),
	}
}

// Consts lists its constants.
func (a SharedPacer) Consts() []Const {
	return Either(a.Spins(), []Const{a.pause, a.lead, a.patience}, nil)
}

// Field declares one.
func (a SharedPacer) Field(name, doc string) Field {
	return Field{Name: name, Type: a.pacer.Type, Doc: doc}
}

// IsDue reports whether a call at a position should Pause.
func (SharedPacer) IsDue(pacer, at Expr) Expr { return at.AtLeast(Register(pacer.Dot("due")).Read()) }

// Pause idles, and then judges the pause by an int: how many items ahead the others are.
func (a SharedPacer) Pause(pacer, at, ahead Expr) Stmt {
	if a.AtRuntime() {
		return Steps{pacer.Do("idle", a.Cap.Expr), pacer.Do("judge", at, ahead, a.Cap.Expr)}
	}
	return Steps{pacer.Do("idle"), pacer.Do("judge", at, ahead)}
}

// Declarations are its type and methods.
func (a SharedPacer) Declarations() Stmt {
	p, at, i, ahead, penalty, capacity := Name("p"), Name("at"), Name("i"), Name("ahead"), Name("penalty"), Name("capacity")
	due, last := Register(p.Dot("due")), Register(p.Dot("penalty"))
	method := func(name string, params ...Field) Func {
		if a.AtRuntime() {
			params = append(params, Param("capacity", Int))
		}
		return Func{Receiver: &Field{Name: "p", Type: PointerTo(a.pacer.Type)}, Name: name, Params: params}
	}
	goesOn, paid := i.Below(a.pause.Expr), ahead.AtLeast(a.lead.Expr)
	if a.AtRuntime() {
		goesOn, paid = goesOn.And(i.Below(Number(stepsPerItem).Times(capacity))), paid.Or(ahead.Above(capacity.Over(Number(4))))
	}
	return When(a.Spins(),
		a.pacer,
		method("idle").Body(For(Let(i, Zero), goesOn, i.Increment(), due.Read())),
		method("judge", Param("at", Uint64), Param("ahead", Int)).Body(
			If(paid, last.Update(Zero), Return()),
			Let(penalty, last.Read().Times(Two).Plus(Either(a.Shrunk, a.patience.Expr, One)).BitAnd(a.patience.Expr)),
			last.Write(penalty),
			due.Write(at.Plus(penalty)),
		),
	)
}
