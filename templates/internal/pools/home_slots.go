package pools

import (
	"fmt"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// HomeSlots gives each object a test&set flag, and needs no compare-and-swap.
func HomeSlots(g Subject) PoolCore {
	out := func(index Expr) TestAndSet { return g.TestAndSet(B.Dot("out").At(index)) }
	hint, start, exhausted, done := Register(B.Dot("hint")), Register(B.Dot("start")), Register(B.Dot("exhausted")), WatchOf(B)
	reach := g.Constant("Reach", Either(g.Shrunk, 1, 8), "a scan this long is worth a write to start")
	token := Name("token")
	flags := Field{Name: "out", Type: g.PerItem(Uint32), Doc: "Whoever wins an object's flag in out has it, until Put resets the flag."}
	return PoolCore{
		Promises: Promises{
			Guarantees: Guarantees{Algorithm: "home slots", Progress: "Put is wait-free and Get is lock-free", Strong: true},
			Basis:      DerivedBasis("home slots"),
		},
		Cost: fmt.Sprintf("Objects are claimed with %s, never compare-and-swap. At worst, a Get reads a flag for each object that is out.", g.Primitive),

		Consts: []Const{reach},
		Shared: []Group{
			append(WatchFields("Put"), Field{Name: "exhausted", Type: AtomicUint64, Doc: "exhausted is a token under which a scan found nothing."}),
			{
				{Name: "hint", Type: AtomicUint32, Doc: "hint is an object that was put back lately, and start is where a scan begins. Anyone writes them, and any index would do."},
				{Name: "start", Type: AtomicUint32},
			},
			{flags},
		},
		Construct: Steps{g.Allocate(flags)},
		Get: Steps{
			IfLet(Let(i, hint.Read()), i.Below(g.CapAs(Uint32)), out(i).IfWins(Lend(i))),
			g.RefuseZeroValue(),
			IfLet(Let(token, exhausted.Read()), token.IsNot(Zero).And(done.Read().Is(token)), ReturnAllOut.Why("no Put since that scan")),
			done.RepeatUntilQuiet(
				For(Let(List(i, N), List(start.Read(), Zero)), N.Below(g.Cap.Expr), List(i, N).Set(List(i.Plus(One), N.Plus(One))),
					If(i.AtLeast(g.CapAs(Uint32)), i.Set(Zero)),
					If(out(i).Wins(), If(N.AtLeast(reach.Expr), start.Write(i)), Lend(i)),
				),
				exhausted.Write(Seen),
				ReturnAllOut,
			),
		},
		Put: Steps{
			If(out(i).ResetInVain(), g.RefuseSecondPut()),
			done.Write(),
			If(out(hint.Read()).IsSet(), hint.Write(i.As(Uint32))),
		},
		Length: Steps{
			Let(N, Zero),
			Range(i, B.Dot("out"), If(out(i).IsClear(), N.Increment())),
			Return(N),
		},
	}
}
