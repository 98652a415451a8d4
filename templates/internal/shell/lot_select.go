package shell

import (
	"fmt"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// Ready and Room on a handle. Each handle has one signal, a channel with room for one ring.
//
// A waker cannot take a signal down before it rings it, as it does a bell: a second waker could then
// return before the channel is receivable. So calls count their asks, and a waker records how many it has
// answered, after it has rung. A late record can only cause another ring.

func (l lot) signalAt(place Expr) Register { return Register(B.Dot(l.word + "Signals").At(place)) }

// perPlace is a count that an addressed lot has for each place, and any other lot once.
func (l lot) perPlace(name string, place Expr) Expr {
	return Either(l.addressed && l.Count.Value > 1, B.Dot(l.word+name).At(place), B.Dot(l.word+name))
}

func (l lot) asked(place Expr) Counter     { return Counter(l.perPlace("Asked", place)) }
func (l lot) answered(place Expr) Register { return Register(l.perPlace("Answered", place)) }
func (l lot) isAsked(place Expr) Expr      { return l.asked(place).Read().IsNot(l.answered(place).Read()) }

// counts reports whether Ready waits for its n items, rather than for one.
func (l lot) counts() bool { return !l.inserts() && l.addressed && l.e.core.Holds != nil }

var wanted = Register(B.Dot("wanted"))

func (l lot) selectFields() Group {
	count := Either(l.addressed && l.Count.Value > 1, ArrayOf(l.Count, AtomicUint64), AtomicUint64)
	fields := Group{
		{Name: l.word + "Asked", Type: count, Doc: fmt.Sprintf("%[1]sAsked counts the calls of %[2]s that found nothing. "+
			"A waker copies it to %[1]sAnswered after it has rung, so nobody skips a ring that is still on its way.", l.word, l.selectName())},
		{Name: l.word + "Answered", Type: count},
		{Name: l.word + "Signals", Type: ArrayOf(l.Count, AtomicPointerTo(bellType))},
	}
	if l.counts() {
		fields = append(fields, Field{Name: "wanted", Type: AtomicInt32, Doc: "wanted is the n of the last Ready."})
	}
	return fields
}

var signal = Name("signal")

// answer ends a wake method.
func (l lot) answer() Stmt {
	asked := Name("asked")
	ring := func(place Expr, first Stmt) Stmt {
		return IfLet(Let(signal, l.signalAt(place).Read()), signal.IsNot(Nil), first, ringBell(signal.Deref()))
	}
	rings := Stmt(Range(place, B.Dot(l.word+"Signals"), ring(place, nil)))
	switch {
	case l.counts():
		rings = ring(place, IfLet(Let(N, wanted.Read().As(Int)), Not(l.e.core.Holds.Or(B.Do("isClosed"))), Return()))
	case l.addressed:
		rings = ring(place, nil)
	}
	return IfLet(Let(asked, l.asked(place).Read()), asked.IsNot(l.answered(place).Read()), rings, l.answered(place).Write(asked))
}

// forget is the part of Release.
func (l lot) forget() Stmt {
	return Steps{
		Note("A channel must not outlive the synctest bubble that made it."),
		S.Dot("bell").Set(Nil),
		l.signalAt(S.Dot("place")).Update(Nil),
	}
}

func (l lot) selectBody() Stmt {
	mine, isSo := l.signalAt(S.Dot("place")), l.e.isReady(l.role, l.counts())
	return Steps{
		l.enter(),
		WithBag,
		When(l.counts(), l.e.clampN(), wanted.Update(N.As(Int32))),
		Let(signal, mine.Read()),
		If(signal.Is(Nil), Let(bell, Make(bellType, One)), signal.Set(bell.Addr()), mine.Write(signal)),
		If(Not(isSo),
			Note("Drop a signal that was for an earlier call."),
			Select(Case(Receive(signal.Deref())), Default()),
			l.asked(S.Dot("place")).Advance(),
			Note("Whatever this look misses comes after the ask, and so will answer it."),
			If(Not(isSo), Return(signal.Deref())),
		),
		ringBell(signal.Deref()),
		Return(signal.Deref()),
	}
}
