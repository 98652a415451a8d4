package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

// compactRing is the ring without stamps. Each call reads the other side's counter, and so its cache line.
func compactRing(g Given) Core {
	pacer, tail, oldest := pacing.ForHandles(g.Subject, g.Capacity), Register(B.Dot("tail")), Name("oldest")
	item := B.Dot("items").At(at.Mod(g.Cap.Expr))
	lookForRoom, hasRoom := pacer.Look(at.IsNot(ringHead.Read().Plus(g.Cap.Expr)), at)
	hasItem := at.IsNot(tail.Read())
	return Core{
		Traits: Traits{
			ItemsUntilReuse: 2*g.Capacity + 1,
			Basis:           ringBasis,
			Invariants: "- The items from the head up to the tail are the consumer's, and the rest of the array is the producer's.\n" +
				"- A call takes effect when it moves its own counter, or if it fails, when it reads the other.",
			Unraced: true,
		},
		Consts:   pacer.Consts(),
		Types:    Steps{pacer.Declarations()},
		Producer: pacer.Fields(), Consumer: pacer.Fields(),
		Shared: []Group{
			{{Name: "head", Type: AtomicUint64, Doc: "head counts the items ever taken. Only the consumer writes it."}},
			{{Name: "tail", Type: AtomicUint64, Doc: "tail counts those ever inserted. Only the producer writes it."}},
			{{Name: "items", Type: ArrayOf(g.Cap, g.Element.Type)}},
		},
		Insert: Steps{
			WithBag,
			Let(at, tail.Read()),
			lookForRoom,
			If(Not(hasRoom), ReturnFull),
			item.Set(X),
			tail.Write(at.Plus(One)),
			g.Inserted(),
		},
		Take: Steps{
			atHead,
			When(g.Paces(), OK.Set(hasItem), pacer.Retry(at, OK.Set(hasItem))),
			If(Not(Either(g.Paces(), OK, hasItem)), ReturnEmpty),
			g.MoveOut(item),
			ringHead.Write(at.Plus(One)),
			g.Took(),
		},
		Peek:   Steps{atHead, If(Not(hasItem), ReturnEmpty), Return(item, True)},
		Length: Steps{Let(oldest, ringHead.Read()), Let(N, tail.Read().Minus(oldest)), ReturnAtMost(N, g.Cap.Expr)},
		Holds:  new(g.Length().AtLeast(N)),
		Work:   8,
	}
}
