package templates

import (
	"fmt"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// poolFreeList keeps the available objects in a tagged list, so that each call takes constant time.
func poolFreeList(e *emitter) poolCore {
	tags := e.tagging(e.Capacity)
	entryType := Declare(e.private("Entry"), "is an object's place in the free list. The object is out while ticket is one more than its count of Puts.", StructOf(
		Field{Name: "link", Type: AtomicUint64, Doc: "link holds the count of Puts, times 1<<32, plus the next index. That is XORed with this index plus one, so zero links are a full list."},
		Field{Name: "ticket", Type: Uint32, Doc: "ticket is written by the Get that wins the object."},
	))
	entries, ticket := b.Dot("entries"), Name("ticket")
	ownLink := register{entry.Dot("link")}
	nextIn := func(link Expr) Expr { return tags.topOf(link).BitXor(i.Plus(One)) }
	ticketFor := link.ShiftRight(Number(32)).As(Uint32).Plus(One)
	linkToTop := ticket.As(Uint64).ShiftLeft(Number(32)).BitOr(tags.topOf(head).BitXor(i.Plus(One).As(Uint64)))
	return poolCore{
		promises: promises{
			Traits: Traits{Guarantees: Guarantees{Algorithm: "free list", Progress: "Get and Put are lock-free", Strong: true}},
			basis:  fmt.Sprintf(`The algorithm is a free list with a %d-bit tag against ABA. "baggen verify" checks it within bounds.`, 64-tags.indexBits.Value),
		},
		cost: "Objects are claimed with compare-and-swap, in constant time.",

		consts: []Const{tags.indexBits},
		types:  Steps{entryType},
		shared: []group{
			{{Name: "free", Type: AtomicUint64, Doc: "free is the head of the list. An index of the capacity ends it."}},
			{{Name: "entries", Type: ArrayOf(e.capacity, entryType.Type)}},
		},
		get: Steps{Repeat(
			Let(head, freeList.Read()),
			Let(i, tags.topOf(head)),
			If(i.AtLeast(e.capacity.Expr), returnAllOut),
			Let(entry, entries.At(i).Addr()),
			Let(link, ownLink.Read()),
			If(tags.pop(freeList, i, nextIn(link)), entry.Dot("ticket").Set(ticketFor), lend(i)),
		)},
		put: Steps{
			Let(List(entry, head), List(entries.At(i).Addr(), freeList.Read())),
			Let(List(link, ticket), List(ownLink.Read(), entry.Dot("ticket"))),
			Note("Of two Puts of one object, only one gets past this."),
			If(ticket.IsNot(ticketFor).Or(Not(ownLink.CompareAndSwap(link, linkToTop))), e.refuseSecondPut()),
			While(Not(tags.push(freeList, i.As(Uint64))),
				head.Set(freeList.Read()),
				ownLink.Write(linkToTop),
			),
		},
		length: Steps{
			Let(n, Zero),
			For(Let(i, tags.topOf(freeList.Read())), i.Below(e.capacity.Expr).And(n.Below(e.capacity.Expr)), n.Increment(),
				i.Set(nextIn(register{entries.At(i).Dot("link")}.Read())),
			),
			Return(n),
		},
	}
}
