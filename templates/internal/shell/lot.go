package shell

import (
	"fmt"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A lot is where the handles of one role park. A handle that parks hangs up its bell, a channel with
// room for one ring. Whoever takes a bell down rings it.
type lot struct {
	e *emitter
	role
	// addressed means that a waker knows the one place that it can help, and looks at that bell alone.
	addressed bool
}

var (
	bell     = Name("bell")
	bellType = ChanOf(Nothing)

	hasSecondCore = Std("runtime", "NumCPU").Call().Above(One).And(Std("runtime", "GOMAXPROCS").Call(Zero).Above(One))
	spinsNote     = Note("Asking the runtime is too slow for every wait, so each park decides for those after it.")
)

func ringBell(channel Expr) Stmt { return Select(Case(channel.Send(Literal(Nothing))), Default()) }

func (l lot) bellAt(bag, place Expr) Register { return Register(bag.Dot(l.word + "Bells").At(place)) }
func (l lot) parked(bag Expr) Counter         { return Counter(bag.Dot(l.word + "sParked")) }
func (l lot) turn(bag Expr) Register          { return Register(bag.Dot(l.word + "Turn")) }
func (l lot) wakeName() string                { return "wake" + l.title + Either(l.addressed, "", "s") }

func (l lot) fields() Group {
	bells := Field{Name: l.word + "Bells", Type: ArrayOf(l.Count, AtomicPointerTo(bellType)),
		Doc: fmt.Sprintf("A %s that parks hangs its bell here. Whoever takes a bell down rings it.", l.word)}
	if l.addressed {
		return Group{bells}
	}
	return Group{
		bells,
		{Name: l.word + "sParked", Type: AtomicInt32, Doc: l.word + "sParked is at least the number of bells that hang."},
		{Name: l.word + "Turn", Type: AtomicInt32, Doc: l.word + "Turn is where the next search for a bell starts, so that none is passed over for ever."},
	}
}

func waiterFields() Group {
	return Group{
		{Name: "bell", Type: PointerTo(bellType), Doc: "bell is made by the first wait that parks, and dropped by Release."},
		{Name: "spins", Type: Int},
	}
}

// wake rings for as many handles as there are new items or rooms; in an addressed lot, for the one at place.
func (l lot) wake(count, place Expr, given ...Expr) Stmt {
	bag := B
	parked, argument := l.parked(bag).Read().IsNot(Zero), count
	if l.addressed {
		parked, argument = l.bellAt(bag, place).Read().IsNot(Nil), place
	}
	for _, condition := range given {
		parked = condition.And(parked)
	}
	return If(parked, bag.Do(l.wakeName(), argument))
}

func (lot) inTurn(attempt Stmt) Stmt { return attempt }
func (lot) wait(try Expr) Expr       { return S.Do("wait", ctx, try) }
func (l lot) declarations() Stmt     { return Steps{l.e.waitMethod(l), l.e.wakeMethod(l)} }

// wakeMethod is out of line, so that it costs Insert and Take no registers.
func (e *emitter) wakeMethod(l lot) Stmt {
	place, first := Name("place"), Name("first")
	takeDown := Let(bell, l.bellAt(B, place).Swap(Nil))
	if l.addressed {
		method := e.Method(l.wakeName(), "wakes the "+l.word+" at a place, if it is parked.")
		method.Params, method.NoInline = Takes(Param("place", Int)), true
		return method.Body(IfLet(takeDown, bell.IsNot(Nil), ringBell(bell.Deref())))
	}
	method := e.Method(l.wakeName(), "wakes up to n parked "+l.word+"s.")
	method.Params, method.NoInline = Takes(Param("n", Int)), true
	return method.Body(
		Let(first, l.turn(B).Read().As(Int)),
		For(Let(i, Zero), i.Below(l.Count.Expr).And(N.Above(Zero)), i.Increment(),
			Let(place, first.Plus(i).Mod(l.Count.Expr)),
			If(l.bellAt(B, place).Read().Is(Nil), Continue),
			IfLet(takeDown, bell.IsNot(Nil),
				l.parked(B).Retreat(),
				l.turn(B).Write(place.Plus(One).As(Int32)),
				ringBell(bell.Deref()),
				N.Decrement(),
			),
		),
	)
}

func (e *emitter) spinConsts() (spins, pause Const) {
	return e.Constant("Spins", Either(e.Shrunk, 1, 6), "tries before a wait parks"),
		e.Constant("Pause", Either(e.Shrunk, 1, 256), "idle steps before the first of those; each later pause is twice as long")
}

func (e *emitter) waitMethod(l lot) Stmt {
	spins, pause := e.spinConsts()
	try, round, woken, mine := Name("try").Call(), Name("round"), Name("woken"), l.bellAt(B, S.Dot("place"))
	method := l.Helper("wait", "calls try until that succeeds or ctx ends. It spins a little, and then parks.")
	method.Params, method.Results = Takes(ctxParam, Param("try", Func{Results: Gives(Bool)}.Type())), Takes(Param("err", Error))
	return method.Body(
		Count(round, S.Dot("spins"), Idle(S.Dot("generation"), pause.ShiftLeft(round)), If(try, Return(Nil))),
		spinsNote,
		S.Dot("spins").Set(Zero),
		If(hasSecondCore, S.Dot("spins").Set(spins.Expr)),
		If(S.Dot("bell").Is(Nil), Let(bell, Make(bellType, One)), S.Dot("bell").Set(bell.Addr())),
		WithBag,
		Repeat(
			When(!l.addressed, l.parked(B).Advance()),
			mine.Write(S.Dot("bell")),
			Note("Whatever this try misses comes after the bell was hung, and so will find it."),
			Let(woken, False),
			If(Not(try), Select(
				Case(Receive(S.Dot("bell").Deref()), woken.Set(True)),
				Case(Receive(ctx.Do("Done")), err.Set(ctx.Do("Err"))),
			)),
			When(l.addressed, mine.Write(Nil)),
			When(!l.addressed, Choose(
				Case(mine.Swap(Nil).IsNot(Nil), l.parked(B).Retreat()),
				Case(Not(woken), B.Do(l.wakeName(), One).Why("the ring was meant for someone who would try again")),
			)),
			If(Not(woken).Or(try), Return(err)),
		),
	)
}
