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
		pause:    g.Constant("PacerPause", Either(g.Shrunk, 1, pauseFor(g.Cap.Value)), "idle steps in which the other side can get ahead"),
		lead:     g.Constant("PacerLead", Either(g.Shrunk, 1, min(max(g.Cap.Value/4, 2), 64)), "how far ahead it must get for a pause to have paid"),
		patience: g.Constant("PacerPatience", Either(g.Shrunk, 1<<10, 1<<16), "the most items between two pauses, when pauses do not pay"),
		pacer: Declare(g.Private("Pacer"), "keeps one side from following so closely on the other that they fight over each cache line. "+
			"A call that has caught up pauses, as long as that has been paying. Any value in it would do.", StructOf(
			Field{Name: "due", Type: AtomicUint64, Doc: "due is the first position at which a call may pause."},
			Field{Name: "penalty", Type: AtomicUint64, Doc: "penalty is how far due was last put off. It doubles with each pause that does not pay."},
		)),
	}
}

// Consts lists its constants.
func (a SharedPacer) Consts() []Const { return []Const{a.pause, a.lead, a.patience} }

// Field declares one.
func (a SharedPacer) Field(name string) Field { return Field{Name: name, Type: a.pacer.Type} }

// Quiet is a register of a pacer that is seldom written.
func (SharedPacer) Quiet(pacer Expr) Expr { return pacer.Dot("due") }

// IsDue reports whether a call that has caught up at a position should Pause.
func (SharedPacer) IsDue(pacer, at Expr) Expr { return at.AtLeast(Register(pacer.Dot("due")).Read()) }

// Pause idles, and then judges the pause by lead: how many calls of this side could succeed.
func (a SharedPacer) Pause(pacer, at, lead Expr) Stmt {
	if !a.AtRuntime() {
		return Steps{Idle(a.Quiet(pacer), a.pause.Expr), pacer.Do("judge", at, lead.AtLeast(a.lead.Expr))}
	}
	ahead := Name("ahead")
	return Steps{
		For(Let(Name("i"), Zero), Name("i").Below(a.pause.Expr).And(Name("i").Below(Number(stepsPerItem).Times(a.Cap.Expr))), Name("i").Increment(),
			Register(a.Quiet(pacer)).Read(),
		),
		Let(ahead, lead),
		pacer.Do("judge", at, ahead.AtLeast(a.lead.Expr).Or(ahead.Above(a.Cap.Over(Number(4))))),
	}
}

// Declarations are its type and method.
func (a SharedPacer) Declarations() Stmt {
	p, at, paid, penalty := Name("p"), Name("at"), Name("paid"), Name("penalty")
	due, last := Register(p.Dot("due")), Register(p.Dot("penalty"))
	return Steps{a.pacer, Func{
		Receiver: &Field{Name: "p", Type: PointerTo(a.pacer.Type)}, Name: "judge",
		Params: Takes(Param("at", Uint64), Param("paid", Bool)),
	}.Body(
		If(paid, last.Update(Zero), Return()),
		Let(penalty, last.Read().Times(Two).Plus(Either(a.Shrunk, a.patience.Minus(One), One)).Mod(a.patience.Expr)),
		last.Write(penalty),
		due.Write(at.Plus(penalty)),
	)}
}
