package pools

import (
	"fmt"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

var (
	head     = Name("head")
	entry    = Name("entry")
	link     = Name("link")
	freeList = Register(B.Dot("free"))
)

// FreeList keeps the available objects in a tagged list, so that each call takes constant time.
func FreeList(g Subject) PoolCore {
	tags := NewTagging(g.Private("IndexBits"), g.Cap.Value)
	entryType := Declare(g.Private("Entry"), "is an object's place in the free list. The object is out while ticket is one more than its count of Puts.", StructOf(
		Field{Name: "link", Type: AtomicUint64, Doc: "link has the count of Puts in its high half, and leads to the next object by its low half."},
		Field{Name: "ticket", Type: Uint32, Doc: "ticket is written by the Get that wins the object."},
	))
	// Without padding, an entry lies beside its object, which also keeps objects of no size apart.
	entryAt, ticket := Either(g.Pads(), B.Dot("entries").At(i), Slots.At(i).Dot("entry")), Name("ticket")
	ownLink := Register(entry.Dot("link"))
	nextIn := func(link Expr) Expr { return Name(g.Private("NextIn")).Call(link, i) }
	ticketFor := Name(g.Private("TicketFor")).Call(link)
	linkToTop := Name(g.Private("Link")).Call(ticket, tags.TopOf(head), i.As(Uint64))
	entriesField := Field{Name: "entries", Type: g.PerItem(entryType.Type)}
	// The count of pushes serves as a position.
	pacer, race := pacing.New(g), pacing.AfterRace(g, 2048, 16)
	pushes, at := freeList.Read().ShiftRight(tags.IndexBits.Expr), Name("at")
	giveWay := g.Method("giveWay", "lets the winner of a race keep the list's cache line for a while, if it has been making use of that.")
	lose := When(g.Paces(), B.Do("giveWay"))
	count := countMethod(g).Body(
		For(Let(i, tags.TopOf(freeList.Read())), i.Below(g.CapAs(Uint64)).And(N.Below(enough)), N.Increment(),
			i.Set(nextIn(Register(entryAt.Dot("link")).Read())),
		),
		Return(N),
	)
	c := PoolCore{
		Traits: Traits{
			Basis: fmt.Sprintf(`The algorithm is a free list with a %d-bit tag against ABA. "baggen verify" checks it within bounds.`, 64-tags.IndexBits.Value),
			Invariants: "- The available objects form a list. A Get pops its top and a Put pushes, and each takes effect by its compare-and-swap of free.\n" +
				"- free also counts the pushes, so a stalled Get cannot take an object that left and came back for one that stayed.",
		},
		Cost: "Objects are claimed with compare-and-swap, and each attempt takes constant time.",

		Consts:    append([]Const{tags.IndexBits}, pacer.Consts(race)...),
		HasObject: tags.TopOf(freeList.Read()).Below(g.CapAs(Uint64)),
		Count:     Calling("count"),
		Types:     Steps{entryType, pacer.Declarations()},
		Helpers:   Steps{linkFunctions(g, tags), count, When(g.Paces(), giveWay.Body(Let(at, pushes), pacer.PauseIfDue(race, B.Dot("pacer"), at, pushes.Minus(at))))},
		Shared: append(Either(g.Paces(), []Group{pacer.Fields("pacer", "")}, nil),
			Group{{Name: "free", Type: AtomicUint64, Doc: "free is the head of the list. An index of the capacity ends it."}},
		),
		Get: Steps{Repeat(
			Let(head, freeList.Read()),
			Let(i, tags.TopOf(head)),
			If(i.AtLeast(g.CapAs(Uint64)), g.RefuseZeroValue(), ReturnAllOut),
			Let(entry, entryAt.Addr()),
			Let(link, ownLink.Read()),
			If(tags.Pop(freeList, head, i, nextIn(link)), entry.Dot("ticket").Set(ticketFor), Lend(i)),
			lose,
		)},
		Put: Steps{
			Let(List(entry, head), List(entryAt.Addr(), freeList.Read())),
			Let(List(link, ticket), List(ownLink.Read(), entry.Dot("ticket"))),
			Note("Of two Puts of one object, only one gets past this."),
			If(ticket.IsNot(ticketFor).Or(Not(ownLink.CompareAndSwap(link, linkToTop))), g.RefuseSecondPut()),
			While(Not(tags.Push(freeList, head, i.As(Uint64))),
				lose,
				head.Set(freeList.Read()),
				ownLink.Write(linkToTop),
			),
		},
		Probe: func(call Calls) Stmt {
			return Steps{Let(head, freeList.Read()), call.GetAndPut, If(freeList.Read().Is(head), call.Fail("the list's head came back to an old value, which could fool a stalled Get"))}
		},
		Length: Steps{Return(B.Do("count", g.Cap.Expr))},
	}
	if g.Pads() {
		c.Shared, c.Construct = append(c.Shared, Group{entriesField}), Steps{g.Allocate(entriesField)}
	} else {
		c.Slot = Group{{Name: "entry", Type: entryType.Type}}
	}
	return c
}

// linkFunctions pack and unpack an entry's link.
func linkFunctions(g Subject, tags Tagging) Stmt {
	function := func(name, doc string, result Type, params ...Field) Func {
		return Func{Name: g.Private(name), Doc: doc, Params: params, Results: Gives(result)}
	}
	puts, next, half := Name("puts"), Name("next"), Number(32)
	return Steps{
		function("Link", "is the link of object i. With the XOR, a zero link leads to object i + 1, so the zero value chains them all.",
			Uint64, Param("puts", Uint32), Param("next", Uint64), Param("i", Uint64),
		).Body(Return(puts.As(Uint64).ShiftLeft(half).BitOr(next.BitXor(i.Plus(One))))),
		function("NextIn", "is the object that the link of object i leads to.", Uint64, Param("link", Uint64), Param("i", Uint64)).Body(
			Return(tags.TopOf(link).BitXor(i.Plus(One))),
		),
		function("TicketFor", "is what an object's ticket is while it is out.", Uint32, Param("link", Uint64)).Body(
			Return(link.ShiftRight(half).As(Uint32).Plus(One)),
		),
	}
}
