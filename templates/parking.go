package templates

import (
	"fmt"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// A lot is where the handles of one role park. A handle that parks hangs up its bell, a channel with
// room for one ring. Whoever takes a bell down rings it.
type lot struct {
	role
	// addressed means that a waker knows the one place that it can help, and looks at that bell alone.
	addressed bool
}

var (
	ctxParam = Param("ctx", StdType("context", "Context"))
	bell     = Name("bell")
	bellType = ChanOf(Nothing)

	hasSecondCore = Std("runtime", "NumCPU").Call().Above(One).And(Std("runtime", "GOMAXPROCS").Call(Zero).Above(One))
	spinsNote     = Note("Asking the runtime is too slow for every wait, so each park decides for those after it.")
)

func ringBell(channel Expr) Stmt { return Select(Case(channel.Send(Literal(Nothing))), Default()) }

func (l lot) bellAt(bag, place Expr) register { return register{bag.Dot(l.word + "Bells").At(place)} }
func (l lot) parked(bag Expr) counter         { return counter{bag.Dot(l.word + "sParked")} }
func (l lot) turn(bag Expr) register          { return register{bag.Dot(l.word + "Turn")} }
func (l lot) wakeName() string                { return "wake" + l.title + either(l.addressed, "", "s") }

func (l lot) fields() group {
	bells := Field{Name: l.word + "Bells", Type: ArrayOf(l.count, AtomicPointerTo(bellType)),
		Doc: fmt.Sprintf("A %s that parks hangs its bell here. Whoever takes a bell down rings it.", l.word)}
	if l.addressed {
		return group{bells}
	}
	return group{
		bells,
		{Name: l.word + "sParked", Type: AtomicInt32, Doc: l.word + "sParked is at least the number of bells that hang."},
		{Name: l.word + "Turn", Type: AtomicInt32, Doc: l.word + "Turn is where the next search for a bell starts, so that none is passed over for ever."},
	}
}

func waiterFields() group {
	return group{
		{Name: "bell", Type: PointerTo(bellType), Doc: "bell is made by the first wait that parks, and dropped by Release."},
		{Name: "spins", Type: Int},
	}
}

// wake rings for as many handles as there are new items or rooms; in an addressed lot, for the one at place.
func (l lot) wake(bag, count, place Expr, given ...Expr) Stmt {
	parked, argument := l.parked(bag).Read().IsNot(Zero), count
	if l.addressed {
		parked, argument = l.bellAt(bag, place).Read().IsNot(Nil), place
	}
	for _, condition := range given {
		parked = condition.And(parked)
	}
	return If(parked, bag.Do(l.wakeName(), argument))
}

// wakeMethod is out of line, so that it costs Insert and Take no registers.
func (e *emitter) wakeMethod(l lot) Stmt {
	place, first := Name("place"), Name("first")
	takeDown := Let(bell, l.bellAt(b, place).Swap(Nil))
	if l.addressed {
		method := e.method(l.wakeName(), "wakes the "+l.word+" at a place, if it is parked.")
		method.Params, method.NoInline = Takes(Param("place", Int)), true
		return method.Body(IfLet(takeDown, bell.IsNot(Nil), ringBell(bell.Deref())))
	}
	method := e.method(l.wakeName(), "wakes up to n parked "+l.word+"s.")
	method.Params, method.NoInline = Takes(Param("n", Int)), true
	return method.Body(
		Let(first, l.turn(b).Read().As(Int)),
		For(Let(i, Zero), i.Below(l.count.Expr).And(n.Above(Zero)), i.Increment(),
			Let(place, first.Plus(i).Mod(l.count.Expr)),
			If(l.bellAt(b, place).Read().Is(Nil), Continue),
			IfLet(takeDown, bell.IsNot(Nil),
				l.parked(b).Retreat(),
				l.turn(b).Write(place.Plus(One).As(Int32)),
				ringBell(bell.Deref()),
				n.Decrement(),
			),
		),
	)
}

func (e *emitter) spinConsts() (spins, pause Const) {
	return e.constant("Spins", either(e.Shrunk, 1, 6), "tries before a wait parks"),
		e.constant("Pause", either(e.Shrunk, 1, 256), "idle steps before the first of those; each later pause is twice as long")
}

// idle lets time pass, by reading a register that other cores seldom write.
func idle(quiet, steps Expr) Stmt { return Count(i, steps, register{quiet}.Read()) }

func (e *emitter) waitMethod(l lot) Stmt {
	spins, pause := e.spinConsts()
	try, round, woken, mine := Name("try").Call(), Name("round"), Name("woken"), l.bellAt(b, s.Dot("place"))
	method := l.helper("wait", "calls try until that succeeds or ctx ends. It spins a little, and then parks.")
	method.Params, method.Results = Takes(ctxParam, Param("try", Func{Results: Gives(Bool)}.Type())), Takes(Param("err", Error))
	return method.Body(
		Count(round, s.Dot("spins"), idle(s.Dot("generation"), pause.ShiftLeft(round)), If(try, Return(Nil))),
		spinsNote,
		s.Dot("spins").Set(Zero),
		If(hasSecondCore, s.Dot("spins").Set(spins.Expr)),
		If(s.Dot("bell").Is(Nil), Let(bell, Make(bellType, One)), s.Dot("bell").Set(bell.Addr())),
		withBag,
		Repeat(
			When(!l.addressed, l.parked(b).Advance()),
			mine.Write(s.Dot("bell")),
			Note("Whatever this try misses comes after the bell was hung, and so will find it."),
			Let(woken, False),
			If(Not(try), Select(
				Case(Receive(s.Dot("bell").Deref()), woken.Set(True)),
				Case(Receive(ctx.Do("Done")), err.Set(ctx.Do("Err"))),
			)),
			When(l.addressed, mine.Write(Nil)),
			When(!l.addressed, Choose(
				Case(mine.Swap(Nil).IsNot(Nil), l.parked(b).Retreat()),
				Case(Not(woken), b.Do(l.wakeName(), One).Why("the ring was meant for someone who would try again")),
			)),
			If(Not(woken).Or(try), Return(err)),
		),
	)
}
