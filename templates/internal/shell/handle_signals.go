package shell

import (
	"fmt"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/parking"
)

// handleSignals are Ready and Room on a handle. Each handle has one signal, a channel with room for one ring.
//
// A waker cannot take a signal away before it rings it, as it does a waiter: a second waker could then
// return before the channel is receivable. So calls count their asks, and a waker records how many it has
// answered, after it has rung. A late record can only cause another ring.
type handleSignals struct {
	e *emitter
	role
}

func (h handleSignals) signalAt(place Expr) Register {
	return Register(B.Dot(h.word + "Signals").At(place))
}

// perPlace is a count that lanes have for each producer, and any other role once.
func (h handleSignals) perPlace(name string, place Expr) Expr {
	return Either(h.e.hasPlaces(h.role), B.Dot(h.word+name).At(place), B.Dot(h.word+name))
}

func (h handleSignals) asked(place Expr) Counter     { return Counter(h.perPlace("Asked", place)) }
func (h handleSignals) answered(place Expr) Register { return Register(h.perPlace("Answered", place)) }

func (h handleSignals) isAsked(place Expr) Expr {
	return h.asked(place).Read().IsNot(h.answered(place).Read())
}

func (h handleSignals) counts() bool { return !h.inserts() && h.e.readyCounts() }

var (
	wanted = Register(B.Dot("wanted"))
	signal = Name("signal")
)

func (h handleSignals) fields() Group {
	count := Either(h.e.hasPlaces(h.role), ArrayOf(h.Count, AtomicUint64), AtomicUint64)
	fields := Group{
		{Name: h.word + "Asked", Type: count, Doc: fmt.Sprintf("%[1]sAsked counts the calls of %[2]s that found nothing. "+
			"A waker copies it to %[1]sAnswered after it has rung, so nobody skips a ring that is still on its way.", h.word, h.selectName)},
		{Name: h.word + "Answered", Type: count},
		{Name: h.word + "Signals", Type: ArrayOf(h.Count, AtomicPointerTo(parking.BellType))},
	}
	if h.counts() {
		fields = append(fields, Field{Name: "wanted", Type: AtomicInt32, Doc: "wanted is the n of the last " + h.selectName + "."})
	}
	return fields
}

func (h handleSignals) fire(at Expr) Stmt {
	asked := Name("asked")
	ring := func(place Expr, first Stmt) Stmt {
		return IfLet(Let(signal, h.signalAt(place).Read()), signal.IsNot(Nil), first, parking.Ring(signal.Deref()))
	}
	var rings Stmt
	switch {
	case h.counts():
		isSo := h.e.core.Holds.Or(h.e.IsClosed())
		rings = ring(at, IfLet(Let(N, wanted.Read().As(Int)), Not(isSo), Return()))
	case h.e.hasPlaces(h.role), h.Count.Value == 1:
		rings = ring(at, nil)
	default:
		rings = Range(place, B.Dot(h.word+"Signals"), ring(place, nil))
	}
	return IfLet(Let(asked, h.asked(at).Read()), asked.IsNot(h.answered(at).Read()), rings, h.answered(at).Write(asked))
}

// forget is the part of Release.
func (h handleSignals) forget() Stmt { return h.signalAt(h.Place()).Update(Nil) }

func (h handleSignals) selectBody() Stmt {
	bell := Name("bell")
	mine, isSo := h.signalAt(h.Place()), h.e.isReady(h.role, h.counts())
	return Steps{
		h.enter(),
		WithBag,
		When(h.counts(), h.e.clampN(), wanted.Update(N.As(Int32))),
		Let(signal, mine.Read()),
		If(signal.Is(Nil), Let(bell, Make(parking.BellType, One)), signal.Set(bell.Addr()), mine.Write(signal)),
		If(Not(isSo),
			Note("Drop a signal that was for an earlier call."),
			Select(Case(Receive(signal.Deref())), Default()),
			h.asked(h.Place()).Advance(),
			Note("Whatever this look misses comes after the ask, and so will answer it."),
			If(Not(isSo), Return(signal.Deref())),
		),
		parking.Ring(signal.Deref()),
		Return(signal.Deref()),
	}
}
