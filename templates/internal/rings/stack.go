package rings

import (
	"fmt"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// stackEmitter writes a capacity that many producers share: a Treiber stack of items, and a second
// one of unused nodes. See docs/algorithms.md.
type stackEmitter struct {
	Given
	Tagging
	nodes, backoff Const
}

var (
	node        = Name("node")
	top         = Name("top")
	head        = Name("head")
	link        = Name("link")
	p           = Name("p")
	freeList    = Register(B.Dot("free"))
	itemList    = Register(B.Dot("head"))
	backOff     = S.Dot("backoff").Do("lose")
	fadeBackoff = S.Dot("backoff").Do("fade")
)

// SharedStack is the bag of producers that share a capacity.
func SharedStack(g Given) Core {
	nodes := g.Capacity + g.Producers + g.Consumers + 1
	a := stackEmitter{Given: g, Tagging: NewTagging(g.Private("IndexBits"), nodes-1),
		nodes:   g.Constant("Nodes", nodes, "one for each item, one for each handle to stall with, and node 0, which ends a list"),
		backoff: g.Constant("LongestBackoff", Either(g.Shrunk, 0, 1<<17), "the most idle steps after a lost race"),
	}
	nodeType := Declare(g.Private("Node"), "is in one of the two lists, or else belongs to one handle. Links may be read late, so they are atomic.", StructOf(
		Field{Name: "item", Type: g.Element.Type},
		Field{Name: "link", Type: AtomicUint64, Doc: "link holds the number of items up to this one, times 1<<32, plus the node below."},
		Field{Name: "nextFree", Type: AtomicUint64},
	))
	backoff, backoffMethods := a.backoffType()
	return Core{
		Promises: Promises{
			Guarantees:      Guarantees{Algorithm: "shared stack", Progress: "Insert and Take are lock-free", Strong: true},
			ItemsUntilReuse: g.Capacity + 2,
			Basis:           fmt.Sprintf(`The algorithm is a Treiber stack with a %d-bit tag against ABA. "baggen verify" checks it within bounds.`, 64-a.IndexBits.Value),
		},
		Consts:   []Const{a.nodes, a.IndexBits, a.backoff},
		Types:    Steps{nodeType, backoff, backoffMethods},
		Consumer: []Field{{Name: "backoff", Type: backoff.Type}},
		Producer: []Field{{Name: "spare", Type: Uint64, Doc: "spare is the node left over from an Insert that found the bag full, or 0."}, {Name: "backoff", Type: backoff.Type}},
		Shared: []Group{
			{
				{Name: "head", Type: AtomicUint64, Doc: "head and free are the two lists. Every call writes both, so they share a line."},
				{Name: "free", Type: AtomicUint64},
				{Name: "fresh", Type: AtomicUint64, Doc: "fresh counts the nodes that have ever been used."},
			},
			{{Name: "nodes", Type: ArrayOf(a.nodes, nodeType.Type)}},
		},
		Insert:  a.insert(),
		Take:    a.take(),
		Length:  Steps{Return(a.depthOf(a.TopOf(itemList.Read())).As(Int))},
		Helpers: Steps{a.unusedNode()},
		Work:    30,
	}
}

func nodeAt(index Expr) Expr { return B.Dot("nodes").At(index) }

func linkOf(index Expr) Register { return Register(nodeAt(index).Dot("link")) }

func (a stackEmitter) depthOf(index Expr) Expr { return linkOf(index).Read().ShiftRight(Number(32)) }

func (a stackEmitter) insert() Steps {
	spare, depth, zero := S.Dot("spare"), Name("depth"), Name("zero")
	return Steps{
		Let(List(B, node), List(S.Dot("bag"), spare)),
		If(node.Is(Zero), node.Set(S.Do("unusedNode"))),
		nodeAt(node).Dot("item").Set(X),
		Repeat(
			Let(head, itemList.Read()),
			Let(top, a.TopOf(head)),
			Let(depth, a.depthOf(top)),
			If(depth.Is(a.Cap.Expr),
				If(itemList.Read().IsNot(head), Continue.Why("top may have been reused, with another depth")),
				When(a.Element.HoldsPointers, Var(zero, a.Element.Alias.Type), nodeAt(node).Dot("item").Set(zero)),
				spare.Set(node),
				ReturnFull,
			),
			Let(link, depth.Plus(One).ShiftLeft(Number(32)).BitOr(top)),
			linkOf(node).Update(link),
			If(a.Push(itemList, head, node), spare.Set(Zero), fadeBackoff, a.Inserted()),
			backOff,
		),
	}
}

func (a stackEmitter) take() Steps {
	return Steps{
		WithBag,
		Var(node, Uint64),
		Repeat(
			Let(head, itemList.Read()),
			IfLet(node.Set(a.TopOf(head)), node.Is(Zero), ReturnEmpty),
			If(a.Pop(itemList, head, node, a.TopOf(linkOf(node).Read())), Break),
			backOff,
		),
		a.MoveOut(nodeAt(node).Dot("item")),
		Repeat(
			Let(head, freeList.Read()),
			Register(nodeAt(node).Dot("nextFree")).Update(a.TopOf(head)),
			If(a.Push(freeList, head, node), fadeBackoff, a.Took()),
			backOff,
		),
	}
}

func (a stackEmitter) unusedNode() Stmt {
	method := a.Producer.Helper("unusedNode", "cannot fail: when none is free, those in use are in the bag or with other handles.")
	method.Results = Gives(Uint64)
	return method.Body(
		WithBag,
		Repeat(
			Let(head, freeList.Read()),
			Let(node, a.TopOf(head)),
			If(node.Is(Zero), Return(Counter(B.Dot("fresh")).Advance())),
			If(a.Pop(freeList, head, node, Register(nodeAt(node).Dot("nextFree")).Read()), Return(node)),
			backOff,
		),
	)
}

func (a stackEmitter) backoffType() (TypeDecl, Stmt) {
	self := Declare(a.Private("Backoff"), "gives the winner of a race the cache lines to itself: briefly at first, and for longer while races keep coming.",
		StructOf(Field{Name: "steps", Type: Int}, Field{Name: "idle", Type: AtomicUint32}))
	method := func(name string) Func {
		return Func{Receiver: &Field{Name: "p", Type: PointerTo(self.Type)}, Name: name}
	}
	steps := p.Dot("steps")
	return self, Steps{
		method("lose").Body(
			IfLet(steps.Set(steps.Times(Two).Plus(Number(1024))), steps.Above(a.backoff.Expr), steps.Set(a.backoff.Expr)),
			Idle(p.Dot("idle"), steps),
		),
		method("fade").Body(steps.Set(steps.Times(Number(4095)).ShiftRight(Number(12)))),
	}
}
