package shell

import (
	"slices"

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

// sleepers lists the roles that can have to wait.
func (e *emitter) sleepers() []role {
	return Either(e.Bounded(), []role{e.producer, e.consumer}, []role{e.consumer})
}

func (e *emitter) parks(r role) bool { return e.Bounded() || !r.inserts() }

func (e *emitter) hasOpenSide() bool { return e.producer.open || e.consumer.open }

func (e *emitter) newParking() parking.Parts {
	var sides []parking.Side
	for _, r := range e.sleepers() {
		sides = append(sides, parking.Side{Callers: r.Callers, Title: r.title, Word: r.word, Inserts: r.inserts(), Open: r.open})
	}
	if e.serves() {
		return parking.Served(e.Subject, &e.serving, sides[0], sides[1])
	}
	return parking.Seats(e.Subject, sides...)
}

func (e *emitter) queueOf(r role) parking.Queue {
	return e.parking.Queues[slices.IndexFunc(e.sleepers(), func(other role) bool { return other.title == r.title })]
}

// hasPlaces reports whether a waker names the one handle of several that it can help.
func (e *emitter) hasPlaces(r role) bool { return r.inserts() && e.hasLanes() }

var place = Name("place")

func (e *emitter) wakeName(r role) string {
	return "wake" + r.title + Either(e.hasPlaces(r) || r.Count.Value == 1, "", "s")
}

// alarm follows a call that made count items or rooms in the bag B, for the handle at place if the role hasPlaces.
func (e *emitter) alarm(r role, count, place Expr) (isDue, call Expr) {
	var arguments []Expr
	switch {
	case e.hasPlaces(r):
		arguments = []Expr{place}
	case e.queueOf(r).Counts():
		arguments = []Expr{count}
	}
	return e.queueOf(r).MayHaveWaiter(place).Or(e.signalsOf(r).isAsked(place)), B.Do(e.wakeName(r), arguments...)
}

// wakeMethod is out of line, so that it costs Insert and Take no registers.
func (e *emitter) wakeMethod(r role) Stmt {
	method, at := e.Method(e.wakeName(r), "is for those who are parked, and those who select."), Zero
	switch method.NoInline = true; {
	case e.hasPlaces(r):
		method.Params, at = Takes(Param("place", Int)), place
		method.Doc = "wakes the producer at a place, if it is parked or selecting."
	case e.queueOf(r).Counts():
		method.Params = Takes(Param("n", Int))
		method.Doc = "wakes up to n parked " + r.word + "s, and all that are selecting."
	}
	return method.Body(e.queueOf(r).Wake(at), e.signalsOf(r).fire(at))
}

func (e *emitter) wakingDeclarations() (all Steps) {
	for _, r := range e.sleepers() {
		all = append(all, e.wakeMethod(r), e.queueOf(r).Declarations())
	}
	return Steps{
		all,
		e.parking.Declarations,
		parking.ContextDeclarations(e.Subject),
		When(e.hasOpenSide(), e.signalDeclarations()),
		e.alwaysReadyVariable(),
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
	if !e.Bounded() {
		return nil
	}
	return e.wake(e.producer, rooms, Zero, given...)
}

func (e *emitter) WakeProducerOf(lane Expr) Stmt { return e.wake(e.producer, One, lane) }
