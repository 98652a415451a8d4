package pacing

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A Pacer belongs to one caller, as a field of its state. Without Spin it emits nothing.
type Pacer struct {
	on                           bool
	lead, pause, looks, patience Const
	pacer                        TypeDecl
}

var (
	pacer  = S.Dot("pacer")
	looks  = Name("looks")
	helped = pacer.Dot("helped")
)

// Quiet is a register that nobody writes.
var Quiet = pacer.Dot("idle")

// New is for a side that has so much room.
func New(g Given, room int) Pacer {
	pause := pauseFor(room)
	return Pacer{
		on:       g.Spins(),
		pause:    g.Constant("PacerPause", Either(g.Shrunk, 1, pause), "idle steps in which the other side can get ahead"),
		looks:    g.Constant("PacerLooks", Either(g.Shrunk, 1, min(longestPause/pause, 4)), "the most pauses in one call"),
		lead:     g.Constant("PacerLead", Either(g.Shrunk, 1, min(max(room/4, 2), longestLead)), "items in a row that show a pause to have paid"),
		patience: g.Constant("PacerPatience", Either(g.Shrunk, 1, patience), "the most items between two pauses, when pauses do not pay"),
		pacer: Declare(g.Private("Pacer"), "keeps a handle from following so closely on the other side that they fight over each cache line. "+
			"A call that is about to fail pauses and looks again, as long as that has been paying.", StructOf(
			Field{Name: "stoppedAt", Type: Uint64, Doc: "stoppedAt is the position of the last failure."},
			Field{Name: "skip", Type: Uint64, Doc: "skip counts items down from penalty, which doubles with each pause that does not pay."},
			Field{Name: "penalty", Type: Uint64},
			Field{Name: "helped", Type: Bool, Doc: "helped means that the look after the last pause succeeded."},
			Field{Name: "idle", Type: AtomicUint32},
		)),
	}
}

// Consts lists its constants.
func (a Pacer) Consts() []Const {
	return Either(a.on, []Const{a.pause, a.looks, a.lead, a.patience}, nil)
}

// Fields declares it in a state.
func (a Pacer) Fields() []Field {
	return Either(a.on, []Field{{Name: "pacer", Type: a.pacer.Type}}, nil)
}

// IsAmple reports that room is what a call wants, or else too much for a pause to be worth it.
func (a Pacer) IsAmple(room, want Expr) Expr {
	return Either(a.on, room.AtLeast(want).Or(room.AtLeast(a.lead.Expr)), room.Above(Zero))
}

// UnlessDue runs refusal if a failure at a position is no reason to pause.
func (a Pacer) UnlessDue(at Expr, refusal Stmt) Stmt {
	return Either[Stmt](a.on, If(at.Is(pacer.Dot("stoppedAt")), refusal), refusal)
}

// Retry repeats a call's attempt, which has failed unless OK, for as long as the pacer pauses.
func (a Pacer) Retry(position Expr, attempt Stmt) Stmt {
	return When(a.on, For(Let(looks, Zero), Not(OK).And(pacer.Do("pause", position, looks)), looks.Increment(), attempt, helped.Set(OK)))
}

// Look makes an attempt and its retries. The expression is then their result.
func (a Pacer) Look(attempt, position Expr) (Stmt, Expr) {
	if !a.on {
		return nil, attempt
	}
	return Steps{Let(OK, attempt), a.Retry(position, OK.Set(attempt))}, OK
}

// Declarations are its type and method.
func (a Pacer) Declarations() Stmt {
	p, at := Name("p"), Name("at")
	run, skip, penalty := Name("run"), p.Dot("skip"), p.Dot("penalty")
	return When(a.on, a.pacer, Func{
		Receiver: &Field{Name: "p", Type: PointerTo(a.pacer.Type)}, Name: "pause",
		Doc:    "hears of a failure at a position, after so many looks in this call. It reports whether it paused.",
		Params: Takes(Param("at", Uint64), Param("looks", Int)), Results: Gives(Bool),
	}.Body(
		Let(run, at.Minus(p.Dot("stoppedAt"))),
		If(p.Dot("helped").And(run.AtLeast(a.lead.Expr)), List(skip, penalty).Set(List(Zero, Zero))),
		List(p.Dot("stoppedAt"), p.Dot("helped")).Set(List(at, False)),
		Note("Only a call's first failure decides whether it pauses."),
		Choose(
			Case(looks.Is(a.looks.Expr), Return(False)),
			Case(looks.Above(Zero)),
			Case(run.Is(Zero), Return(False).Why("nothing is flowing")),
			Case(skip.AtLeast(run), skip.Subtract(run), Return(False)),
			Default(penalty.Set(penalty.Times(Two).Plus(One).BitAnd(a.patience.Expr)), skip.Set(penalty)),
		),
		Idle(p.Dot("idle"), a.pause.Expr),
		Return(True),
	))
}
