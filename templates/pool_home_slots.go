package templates

import (
	"fmt"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// poolHomeSlots gives each object a test&set flag, and needs no compare-and-swap.
func poolHomeSlots(e *emitter) poolCore {
	out := func(index Expr) testAndSet { return e.testAndSet(b.Dot("out").At(index)) }
	hint, start, exhausted, done := register{b.Dot("hint")}, register{b.Dot("start")}, register{b.Dot("exhausted")}, watchOf(b)
	reach := e.constant("Reach", either(e.Shrunk, 1, 8), "a scan this long is worth a write to start")
	token := Name("token")
	return poolCore{
		promises: promises{
			Traits: Traits{Guarantees: Guarantees{Algorithm: "home slots", Progress: "Put is wait-free and Get is lock-free", Strong: true}},
			basis:  derivedBasis("home slots"),
		},
		cost: fmt.Sprintf("Objects are claimed with %s, never compare-and-swap. At worst, a Get reads a flag for each object that is out.", e.Primitive),

		consts: []Const{reach},
		shared: []group{
			append(watchFields("Put"), Field{Name: "exhausted", Type: AtomicUint64, Doc: "exhausted is a token under which a scan found nothing."}),
			{
				{Name: "hint", Type: AtomicUint32, Doc: "hint is an object that was put back lately, and start is where a scan begins. Anyone writes them, and any index would do."},
				{Name: "start", Type: AtomicUint32},
			},
			{{Name: "out", Type: ArrayOf(e.capacity, Uint32), Doc: "Whoever wins an object's flag in out has it, until Put resets the flag."}},
		},
		get: Steps{
			IfLet(Let(i, hint.Read()), i.Below(e.capacity.Expr), out(i).IfWins(lend(i))),
			IfLet(Let(token, exhausted.Read()), token.IsNot(Zero).And(done.Read().Is(token)), returnAllOut.Why("no Put since that scan")),
			done.RepeatUntilQuiet(
				For(Let(List(i, n), List(start.Read(), Zero)), n.Below(e.capacity.Expr), List(i, n).Set(List(i.Plus(One), n.Plus(One))),
					If(i.AtLeast(e.capacity.Expr), i.Set(Zero)),
					If(out(i).Wins(), If(n.AtLeast(reach.Expr), start.Write(i)), lend(i)),
				),
				exhausted.Write(seen),
				returnAllOut,
			),
		},
		put: Steps{
			If(atomicCall("SwapUint32", out(i).Addr(), Zero).Is(Zero), e.refuseSecondPut()),
			done.Write(),
			If(out(hint.Read()).IsSet(), hint.Write(i.As(Uint32))),
		},
		length: Steps{
			Let(n, Zero),
			Range(i, b.Dot("out"), If(out(i).IsClear(), n.Increment())),
			Return(n),
		},
	}
}
