package pacing

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A HandlePacer is a Pacer in each handle's state. A handle cannot cheaply see how far ahead the other side
// is, so it judges a pause by how many items it moves before it next fails.
type HandlePacer struct {
	Pacer
	pause Pause
	looks Const
}

var (
	pacer = S.Dot("pacer")
	looks = Name("looks")
)

// ForHandles is for a side that has so much room.
func ForHandles(g Subject, room int) HandlePacer {
	a := HandlePacer{Pacer: New(g), pause: InStream(g, room)}
	a.owned = true
	a.looks = g.Constant("PauseLooks", Either(g.Shrunk, 1, min(longestPause/streamSteps(room), 4)), "the most pauses in one call")
	return a
}

// ForBatchesAlone is for a bag whose single calls serve only its tests, and so need not pause.
func (a HandlePacer) ForBatchesAlone() HandlePacer {
	a.owned = false
	return a
}

// Consts lists its constants, and those of any other pauses.
func (a HandlePacer) Consts(others ...Pause) []Const {
	return Either(a.Paces(), append(a.Pacer.Consts(append([]Pause{a.pause}, others...)...), a.looks), nil)
}

// Fields declares it in a state.
func (a HandlePacer) Fields() Group { return a.Pacer.Fields("pacer", "") }

// IsAmple reports that room is what a call wants, or else too much for a pause to be worth it.
func (a HandlePacer) IsAmple(room, want Expr) Expr {
	return Either(a.Paces(), room.AtLeast(want).Or(room.AtLeast(a.pause.lead)), room.Above(Zero))
}

// UnlessDue runs refusal if a failure at a position is no reason to pause.
func (a HandlePacer) UnlessDue(at Expr, refusal Stmt) Stmt {
	return Either[Stmt](a.Paces(), If(Not(IsDue(pacer, at)), refusal), refusal)
}

// Retry repeats a call's attempt, which has failed unless OK, for as long as the pacer pauses.
func (a HandlePacer) Retry(position Expr, attempt Stmt) Stmt {
	pauses := Not(OK).And(IsDue(pacer, position)).And(pacer.Do("pause", position, looks))
	return When(a.Paces() && a.owned, For(Let(looks, Zero), pauses, looks.Increment(), attempt))
}

// Look makes an attempt and its retries. The expression is then their result.
func (a HandlePacer) Look(attempt, position Expr) (Stmt, Expr) {
	if !a.Paces() || !a.owned {
		return nil, attempt
	}
	return Steps{Let(OK, attempt), a.Retry(position, OK.Set(attempt))}, OK
}

// PauseBatch is for a batch that has failed at a position, and can see by a look how far ahead the other side then is.
func (a HandlePacer) PauseBatch(position Expr, look Stmt, ahead Expr) Stmt {
	pause := a.pause.Over(BatchHaste(a.Subject).Expr)
	return If(IsDue(pacer, position), a.PauseAndLook(pause, pacer, position, look, ahead.As(Int)))
}

// Declarations are its type and methods.
func (a HandlePacer) Declarations() Stmt {
	pausedAt, last := Register(p.Dot("pausedAt")), Name("last")
	method := a.method("pause", "hears of a failure at a position, after so many pauses and looks in this call. It reports whether it paused. "+
		"A pause has paid if enough items pass between it and the next call that fails.", Param("looks", Int))
	method.Results = Gives(Bool)
	isOver := looks.Is(Zero).Or(looks.Is(a.looks.Expr))
	return When(a.Paces(), a.Pacer.Declarations(), method.Body(
		IfLet(Let(last, pausedAt.Read()), last.IsNot(Zero).And(isOver),
			pausedAt.Write(Zero),
			p.Do("judge", at, at.Minus(last).AtLeast(a.pause.lead)),
		),
		If(looks.Is(a.looks.Expr).Or(Not(IsDue(p, at))), Return(False)),
		pausedAt.Update(at),
		idle(a.Subject, a.pause.steps),
		Return(True),
	))
}
