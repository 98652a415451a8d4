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

func (e *emitter) newLot(r role) lot {
	return lot{e, r, r.Count.Value == 1 || r.inserts() && e.PerProducer}
}

var (
	bell     = Name("bell")
	bellType = ChanOf(Nothing)
	place    = Name("place")
)

func ringBell(channel Expr) Stmt { return Select(Case(channel.Send(Literal(Nothing))), Default()) }

func (l lot) bellAt(place Expr) Register { return Register(B.Dot(l.word + "Bells").At(place)) }
func (l lot) parked() Counter            { return Counter(B.Dot(l.word + "sParked")) }
func (l lot) turn() Register             { return Register(B.Dot(l.word + "Turn")) }
func (l lot) wakeName() string           { return "wake" + l.title + Either(l.addressed, "", "s") }

func (l lot) fields() Group {
	fields := Group{{Name: l.word + "Bells", Type: ArrayOf(l.Count, AtomicPointerTo(bellType)),
		Doc: fmt.Sprintf("A %s that parks hangs its bell here. Whoever takes a bell down rings it.", l.word)}}
	if !l.addressed {
		fields = append(fields,
			Field{Name: l.word + "sParked", Type: AtomicInt32, Doc: l.word + "sParked is at least the number of bells that hang."},
			Field{Name: l.word + "Turn", Type: AtomicInt32, Doc: l.word + "Turn is where the next search for a bell starts, so that none is passed over for ever."},
		)
	}
	return append(fields, l.selectFields()...)
}

var bellField = Field{Name: "bell", Type: PointerTo(bellType), Doc: "bell is made by the first wait that parks, and dropped by Release."}

func (l lot) alarm(count, place Expr) (isDue, call Expr) {
	parked := Either(l.addressed, l.bellAt(place).Read().IsNot(Nil), l.parked().Read().IsNot(Zero))
	return parked.Or(l.isAsked(place)), B.Do(l.wakeName(), Either(l.addressed, place, count))
}

func (lot) inTurn(attempt Stmt) Stmt { return attempt }
func (lot) wait(try Expr) Expr       { return S.Do("wait", ctx, try) }
func (l lot) declarations() Stmt     { return Steps{l.waitMethod(), l.wakeMethod()} }

// wakeMethod is out of line, so that it costs Insert and Take no registers.
func (l lot) wakeMethod() Stmt {
	first, takeDown := Name("first"), Let(bell, l.bellAt(place).Swap(Nil))
	hangs := l.bellAt(place).Read().IsNot(Nil)
	if l.addressed {
		method := l.e.Method(l.wakeName(), "wakes the "+l.word+" at a place, if it is parked or selecting.")
		method.Params, method.NoInline = Takes(Param("place", Int)), true
		return method.Body(If(hangs, IfLet(takeDown, bell.IsNot(Nil), ringBell(bell.Deref()))), l.answer())
	}
	method := l.e.Method(l.wakeName(), "wakes up to n parked "+l.word+"s, and all that are selecting.")
	method.Params, method.NoInline = Takes(Param("n", Int)), true
	return method.Body(
		Let(first, l.turn().Read().As(Int)),
		For(Let(i, Zero), i.Below(l.Count.Expr).And(N.Above(Zero)), i.Increment(),
			Let(place, first.Plus(i).Mod(l.Count.Expr)),
			If(l.bellAt(place).Read().Is(Nil), Continue),
			IfLet(takeDown, bell.IsNot(Nil),
				l.parked().Retreat(),
				l.turn().Update(place.Plus(One).As(Int32)),
				ringBell(bell.Deref()),
				N.Decrement(),
			),
		),
		l.answer(),
	)
}

func (l lot) waitMethod() Stmt {
	woken, mine := Name("woken"), l.bellAt(S.Dot("place"))
	method := l.Helper("wait", "calls try until that succeeds or ctx ends, and parks in between.")
	method.Params, method.Results = Takes(ctxParam, Param("try", predicate.Type())), Takes(Param("err", Error))
	return method.Body(
		If(S.Dot("bell").Is(Nil), Let(bell, Make(bellType, One)), S.Dot("bell").Set(bell.Addr())),
		WithBag,
		Repeat(
			When(!l.addressed, l.parked().Advance()),
			mine.Write(S.Dot("bell")),
			Note("Whatever this try misses comes after the bell was hung, and so will find it."),
			Let(woken, False),
			If(Not(try), park(S.Dot("bell").Deref(), err.Set(ctx.Do("Err"))), woken.Set(err.Is(Nil))),
			When(l.addressed, mine.Update(Nil)),
			When(!l.addressed, Choose(
				Case(mine.Read().IsNot(Nil).And(mine.Swap(Nil).IsNot(Nil)), l.parked().Retreat()),
				Case(Not(woken), B.Do(l.wakeName(), One).Why("the ring was meant for someone who would try again")),
			)),
			If(Not(woken).Or(try), Return(err)),
		),
	)
}

// park blocks until a bell rings, or else runs cancelled. A select costs more than a receive.
func park(bell Expr, cancelled ...Stmt) Stmt {
	done := Name("done")
	return IfLet(Let(done, ctx.Do("Done")), done.Is(Nil), Receive(bell)).Else(
		Select(Case(Receive(bell)), Case(Receive(done), cancelled...)),
	)
}
