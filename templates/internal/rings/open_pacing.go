package rings

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

var paused, haste = Name("paused"), Name("haste")

// shortensPauses is for batches, which fill or drain the bag so much sooner.
func (a openEmitter) shortensPauses() bool { return a.Paces() && a.Runs(plan.InsertMany|plan.TakeMany) }

// slowly calls insertSlowly or takeSlowly.
func (a openEmitter) slowly(name string, forBatch bool) func(item Expr) Expr {
	if !a.takesPause(name) {
		return Calling(name)
	}
	return Calling(name, Either(forBatch, pacing.BatchHaste(a.Subject).Expr, One))
}

func (a openEmitter) takesPause(name string) bool {
	return a.shortensPauses() && (name == "takeSlowly" || a.Bounded())
}

// slowMethod starts one of them.
func (a openEmitter) slowMethod(name, doc string) Func {
	doc += Either(a.takesPause(name), " A pause is divided by haste.", "")
	return a.Predicate(name, doc, append(Either(a.takesPause(name), Takes(Param("haste", Int)), nil), a.itemParam())...)
}

func (a openEmitter) notPausedYet() Stmt { return When(a.Paces(), Let(paused, False)) }

func (a openEmitter) pauses() []pacing.Pause { return []pacing.Pause{a.stream, a.race} }

func (a openEmitter) pacerFields() Group {
	pacer := func(name, why string) Group {
		fields := a.pacer.Fields(name, "")
		fields[0].Why = "for " + why
		return fields
	}
	return slices.Concat(
		Either(a.Bounded(), pacer("producerPacer", "an Insert that finds the bag full"), nil),
		pacer("consumerPacer", "a Take that finds it empty"),
		pacer("tailPacer", "a call that loses the race for the tail"),
		Either(a.lone, nil, pacer("headPacer", "one that loses the race for the head")),
	)
}

// pauseOnce is the case of a call that is about to fail at a position. It comes before the read that settles that.
func (a openEmitter) pauseOnce(role string, at, ahead Expr) Stmt {
	pacer := B.Dot(role + "Pacer")
	return When(a.Paces(), Case(Not(paused).And(pacing.IsDue(pacer, at)),
		paused.Set(True),
		a.pacer.Pause(Either(a.shortensPauses(), a.stream.Over(haste), a.stream), pacer, at, ahead),
	))
}

// giveWay follows a lost race for the head or the tail.
func (a openEmitter) giveWay(counter side) Stmt {
	return When(a.Paces(), B.Do("giveWay", B.Dot(string(counter)).Addr(), B.Dot(string(counter)+"Pacer").Addr()))
}

func (a openEmitter) giveWayMethod() Stmt {
	if !a.Paces() {
		return nil
	}
	method := a.Method("giveWay", "lets the winner of a race keep the counter's cache line for a while, if it has been making use of that.")
	method.Params = Takes(Param("counter", PointerTo(a.wordType())), Param("pacer", PointerTo(a.pacerFields()[0].Type)))
	now := a.plain(a.unclosed(WordAt(Name("counter"), a.direct).Read()))
	return method.Body(Let(at, now), a.pacer.PauseIfDue(a.race, Name("pacer"), at, now.Minus(at)))
}
