package shell

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/parking"
)

// What each call does for the other side: for those who are parked, and for those who select.

// signals are the channels of one role's Ready or Room.
type signals interface {
	fields() Group
	isAsked(place Expr) Expr
	// fire ends the role's wake method.
	fire(place Expr) Stmt
	// selectBody is that of Ready or Room.
	selectBody() Stmt
}

func (e *emitter) signalsOf(r role) signals {
	if r.open {
		return sharedSignal{e, r}
	}
	return handleSignals{e, r}
}

// serves reports whether a waker finishes a parked call. That takes a lock, so a lock-free bag only wakes it.
func (e *emitter) serves() bool { return !e.Guarantees.IsLockFree() }

// sleepers lists the roles that can have to be woken.
func (e *emitter) sleepers() []role {
	return slices.DeleteFunc([]role{e.producer, e.consumer}, func(r role) bool { return !r.parks && !r.selects })
}

func (e *emitter) newParking() parking.Parts {
	side := func(r role) parking.Side {
		return parking.Side{Callers: r.Callers, Title: r.title, Word: r.word, Inserts: r.inserts(), Open: r.open, Parks: r.parks, ByPointer: e.waitsByPointer(r)}
	}
	if e.serves() {
		return parking.Served(e.Subject, &e.serving, side(e.producer), side(e.consumer))
	}
	return parking.Seats(e.Subject, side(e.producer), side(e.consumer))
}

func (e *emitter) queueOf(r role) parking.Queue {
	return Either(r.inserts(), e.parking.Producers, e.parking.Consumers)
}

func (e *emitter) wakingFields(r role) Group {
	return append(Either(r.parks, e.queueOf(r).Fields(), nil), Either(r.selects, e.signalsOf(r).fields(), nil)...)
}

// hasPlaces reports whether a waker names the one handle of several that it can help.
func (e *emitter) hasPlaces(r role) bool { return r.inserts() && e.hasLanes() }

var place = Name("place")

func (e *emitter) plural(r role) string {
	return r.title + Either(e.hasPlaces(r) || r.Count.Value == 1, "", "s")
}

func (e *emitter) countsWakeUps(r role) bool { return r.parks && e.queueOf(r).Counts() }

func (e *emitter) mayHaveSleeper(r role, place Expr) Expr {
	return Provided(r.parks, e.queueOf(r).MayHaveWaiter(place)).Or(Provided(r.selects, e.signalsOf(r).isAsked(place)))
}

// alarm follows a call that made count items or rooms in the bag B, for the handle at place if the role hasPlaces.
func (e *emitter) alarm(r role, count, place Expr) (isDue, call Expr) {
	who := Either(e.hasPlaces(r), []Expr{place}, nil)
	isDue = Either(r.parks && r.selects, B.Do("mustWake"+e.plural(r), who...), e.mayHaveSleeper(r, place))
	switch {
	case e.serves() && !r.selects:
		return isDue, B.Do("serve" + r.title + "s")
	case e.countsWakeUps(r):
		return isDue, B.Do("wake"+e.plural(r), count)
	}
	return isDue, B.Do("wake"+e.plural(r), who...)
}

// wakeMethods are the test, which is inlined, and the waking, which is not, so that it costs a call no registers.
func (e *emitter) wakeMethods(r role) Stmt {
	who := Either(r.parks && r.selects, "parked or selecting", Either(r.parks, "parked", "selecting"))
	test, at := e.Method("mustWake"+e.plural(r), "reports whether one may be "+who+"."), Zero
	wake := e.Method("wake"+e.plural(r), "is for those who are "+who+".")
	switch test.Results, wake.NoInline = Gives(Bool), true; {
	case e.hasPlaces(r):
		wake.Params, test.Params, at = Takes(Param("place", Int)), Takes(Param("place", Int)), place
		wake.Doc = "wakes the producer at a place, if it is " + who + "."
	case e.countsWakeUps(r):
		wake.Params = Takes(Param("n", Int))
		wake.Doc = "wakes up to n parked " + r.word + "s" + Either(r.selects, ", and all that are selecting.", ".")
	}
	var fire Stmt
	if r.selects {
		fire = e.signalsOf(r).fire(at)
	}
	return Steps{test.Body(Return(e.mayHaveSleeper(r, at))), wake.Body(When(r.parks, e.queueOf(r).Wake(at)), fire)}
}

func (e *emitter) wakingDeclarations() (all Steps) {
	for _, r := range e.sleepers() {
		all = append(all, e.wakeMethods(r))
		if r.parks {
			all = append(all, e.queueOf(r).Declarations())
		}
	}
	return Steps{
		all,
		When(e.Parks(), e.parking.Declarations),
		When(e.Parks() || e.Has(plan.InsertWait), parking.ContextDeclarations(e.Subject)),
		When(e.ConsumersSelect() || e.Has(plan.Room), e.signalDeclarations(), e.alwaysReadyVariable()),
	}
}

func (e *emitter) wake(r role, count, place Expr, given ...Expr) Stmt {
	isDue, call := e.alarm(r, count, place)
	for _, condition := range given {
		isDue = condition.And(isDue)
	}
	return If(isDue, call)
}

func (e *emitter) ProducersAlarm() (isDue, call Expr) { return e.alarm(e.producer, One, Zero) }

func (e *emitter) WakeConsumers(items Expr) Stmt { return e.wake(e.consumer, items, Zero) }

func (e *emitter) WakeProducers(rooms Expr, given ...Expr) Stmt {
	return e.wake(e.producer, rooms, Zero, given...)
}

func (e *emitter) WakeProducerOf(lane Expr) Stmt { return e.wake(e.producer, One, lane) }
