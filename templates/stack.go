package templates

import (
	"fmt"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// stackEmitter writes a capacity that many producers share: a Treiber stack of items, and a second
// one of unused nodes. See docs/algorithms.md.
type stackEmitter struct {
	*emitter
	tagging
	nodes, backoff Const
}

var (
	node        = Name("node")
	top         = Name("top")
	itemList    = register{b.Dot("head")}
	backOff     = s.Dot("backoff").Do("lose")
	fadeBackoff = s.Dot("backoff").Do("fade")
)

func sharedStack(e *emitter) core {
	nodes := e.Capacity + e.Producers + e.Consumers + 1
	a := stackEmitter{emitter: e, tagging: e.tagging(nodes - 1),
		nodes:   e.constant("Nodes", nodes, "one for each item, one for each handle to stall with, and node 0, which ends a list"),
		backoff: e.constant("LongestBackoff", either(e.Shrunk, 0, 1<<17), "the most idle steps after a lost race"),
	}
	nodeType := Declare(e.private("Node"), "is in one of the two lists, or else belongs to one handle. Links may be read late, so they are atomic.", StructOf(
		Field{Name: "item", Type: e.element},
		Field{Name: "link", Type: AtomicUint64, Doc: "link holds the number of items up to this one, times 1<<32, plus the node below."},
		Field{Name: "nextFree", Type: AtomicUint64},
	))
	backoff, backoffMethods := a.backoffType()
	return core{
		promises: promises{
			Traits: Traits{
				Guarantees:      Guarantees{Algorithm: "shared stack", Progress: "Insert and Take are lock-free", Strong: true},
				ItemsUntilReuse: e.Capacity + 2,
			},
			basis: fmt.Sprintf(`The algorithm is a Treiber stack with a %d-bit tag against ABA. "baggen verify" checks it within bounds.`, 64-a.indexBits.Value),
		},
		consts:   []Const{a.nodes, a.indexBits, a.backoff},
		types:    Steps{nodeType, backoff, backoffMethods},
		consumer: []Field{{Name: "backoff", Type: backoff.Type}},
		producer: []Field{{Name: "spare", Type: Uint64, Doc: "spare is the node left over from an Insert that found the bag full, or 0."}, {Name: "backoff", Type: backoff.Type}},
		shared: []group{
			{
				{Name: "head", Type: AtomicUint64, Doc: "head and free are the two lists. Every call writes both, so they share a line."},
				{Name: "free", Type: AtomicUint64},
				{Name: "fresh", Type: AtomicUint64, Doc: "fresh counts the nodes that have ever been used."},
			},
			{{Name: "nodes", Type: ArrayOf(a.nodes, nodeType.Type)}},
		},
		insert:  a.insert(),
		take:    a.take(),
		length:  Steps{Return(a.depthOf(a.topOf(itemList.Read())).As(Int))},
		helpers: Steps{a.unusedNode()},
		work:    30,
	}
}

func nodeAt(index Expr) Expr { return b.Dot("nodes").At(index) }

func linkOf(index Expr) register { return register{nodeAt(index).Dot("link")} }

func (a stackEmitter) depthOf(index Expr) Expr { return linkOf(index).Read().ShiftRight(Number(32)) }

func (a stackEmitter) insert() Steps {
	spare, depth, zero := s.Dot("spare"), Name("depth"), Name("zero")
	return Steps{
		Let(List(b, node), List(s.Dot("bag"), spare)),
		If(node.Is(Zero), node.Set(s.Do("unusedNode"))),
		nodeAt(node).Dot("item").Set(x),
		Repeat(
			Let(head, itemList.Read()),
			Let(top, a.topOf(head)),
			Let(depth, a.depthOf(top)),
			If(depth.Is(a.capacity.Expr),
				If(itemList.Read().IsNot(head), Continue.Why("top may have been reused, with another depth")),
				When(a.holdsPointers, Var(zero, a.item.Type), nodeAt(node).Dot("item").Set(zero)),
				spare.Set(node),
				returnFull,
			),
			Let(link, depth.Plus(One).ShiftLeft(Number(32)).BitOr(top)),
			linkOf(node).Update(link),
			If(a.push(itemList, node), spare.Set(Zero), fadeBackoff, a.inserted()),
			backOff,
		),
	}
}

func (a stackEmitter) take() Steps {
	return Steps{
		withBag,
		Var(node, Uint64),
		Repeat(
			Let(head, itemList.Read()),
			IfLet(node.Set(a.topOf(head)), node.Is(Zero), returnEmpty),
			If(a.pop(itemList, node, a.topOf(linkOf(node).Read())), Break),
			backOff,
		),
		a.moveOut(nodeAt(node).Dot("item")),
		Repeat(
			Let(head, freeList.Read()),
			register{nodeAt(node).Dot("nextFree")}.Update(a.topOf(head)),
			If(a.push(freeList, node), fadeBackoff, a.took()),
			backOff,
		),
	}
}

func (a stackEmitter) unusedNode() Stmt {
	method := a.producer.helper("unusedNode", "cannot fail: when none is free, those in use are in the bag or with other handles.")
	method.Results = Gives(Uint64)
	return method.Body(
		withBag,
		Repeat(
			Let(head, freeList.Read()),
			Let(node, a.topOf(head)),
			If(node.Is(Zero), Return(counter{b.Dot("fresh")}.Advance())),
			If(a.pop(freeList, node, register{nodeAt(node).Dot("nextFree")}.Read()), Return(node)),
			backOff,
		),
	)
}

func (a stackEmitter) backoffType() (TypeDecl, Stmt) {
	self := Declare(a.private("Backoff"), "gives the winner of a race the cache lines to itself: briefly at first, and for longer while races keep coming.",
		StructOf(Field{Name: "steps", Type: Int}, Field{Name: "idle", Type: AtomicUint32}))
	method := func(name string) Func {
		return Func{Receiver: &Field{Name: "p", Type: PointerTo(self.Type)}, Name: name}
	}
	steps := p.Dot("steps")
	return self, Steps{
		method("lose").Body(
			IfLet(steps.Set(steps.Times(Two).Plus(Number(1024))), steps.Above(a.backoff.Expr), steps.Set(a.backoff.Expr)),
			idle(p.Dot("idle"), steps),
		),
		method("fade").Body(steps.Set(steps.Times(Number(4095)).ShiftRight(Number(12)))),
	}
}
