package templates

import (
	"math/bits"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// ringEmitter writes the bag of one producer and one consumer. See docs/algorithms.md.
type ringEmitter struct {
	*emitter
	pacing
}

var (
	at       = Name("at")
	lap      = s.Dot("lap")
	ringHead = register{b.Dot("head")}
	batchEnd = register{b.Dot("batchEnd")}
)

func ringCell(index Expr) Expr    { return b.Dot("cells").At(index) }
func stampOf(index Expr) register { return register{ringCell(index).Dot("stamp")} }

// unlessReady runs body if the item at position at, whose cell is i, has not been inserted.
func unlessReady(body Stmt) Stmt {
	return If(at.AtLeast(limit), If(stampOf(i).Read().IsNot(at.Plus(One)), body))
}

func ring(e *emitter) core {
	a := ringEmitter{e, e.newPacing(e.Capacity)}
	cellType := Declare(e.private("Cell"), "is the producer's until its stamp or batchEnd passes its position, and then the consumer's until head does.", StructOf(
		Field{Name: "item", Type: e.element},
		Field{Name: "stamp", Type: AtomicUint64, Doc: "stamp is the position of the last single Insert here, plus one."},
	))
	lapField := Field{Name: "lap", Type: Uint64, Doc: "lap is the position of the first cell, this time round."}
	return core{
		promises: promises{
			Traits: Traits{
				Guarantees:      Guarantees{Algorithm: "ring", Progress: "Insert and Take are wait-free", Strong: true, OldestFirst: true},
				ItemsUntilReuse: 2*e.Capacity + 1,
			},
			basis:   `The algorithm is a plain ring, since nobody competes for an item. "baggen verify" checks it within bounds.`,
			unraced: true,
		},
		consts: a.consts(),
		types:  Steps{cellType, a.declarations()},
		producer: []Field{
			{Name: "position", Type: Uint64, Doc: "position counts the items ever inserted. Those below limit are known to have room."},
			{Name: "limit", Type: Uint64},
			lapField, a.field(),
		},
		consumer: []Field{{Name: "limit", Type: Uint64, Doc: "limit is a copy of batchEnd."}, lapField, a.field()},
		shared: []group{
			{{Name: "head", Type: AtomicUint64, Doc: "head counts the items ever taken. Only the consumer writes it."}},
			{{Name: "batchEnd", Type: AtomicUint64, Doc: "batchEnd is the position after the last batch. Only the producer writes it."}},
			{{Name: "cells", Type: ArrayOf(e.capacity, cellType.Type)}},
		},
		insert: a.insert(), take: a.take(), insertMany: a.insertMany(), takeMany: a.takeMany(), length: a.length(),
		inline:  true,
		helpers: Steps{a.slowPaths(), a.findRoom(), a.findItem()},
		work:    12,
	}
}

func (a ringEmitter) insert() Steps {
	return Steps{
		Let(i, position.Minus(lap)),
		If(i.AtLeast(a.capacity.Expr).Or(position.Is(limit)), Return(s.Do("insertSlowly", x))),
		a.fillCell(),
	}
}

func (a ringEmitter) fillCell() Stmt {
	return Steps{
		Let(List(b, at), List(s.Dot("bag"), position.Plus(One))),
		List(position, ringCell(i).Dot("item")).Set(List(at, x)),
		stampOf(i).Write(at),
		a.inserted(),
	}
}

var atHead = Steps{withBag, Let(at, ringHead.Read())}

func (a ringEmitter) take() Steps {
	slowly := Return(s.Do("takeSlowly"))
	return Steps{
		atHead,
		Let(i, at.Minus(lap)),
		If(i.AtLeast(a.capacity.Expr), slowly),
		unlessReady(slowly),
		a.emptyCell(),
	}
}

func (a ringEmitter) emptyCell() Stmt {
	return Steps{a.moveOut(ringCell(i).Dot("item")), ringHead.Write(at.Plus(One)), a.took()}
}

func (a ringEmitter) slowPaths() Stmt {
	return Steps{
		a.insertSlowly(If(Not(s.Do("findRoom")), returnFull), a.wrap(position), a.fillCell()),
		a.takeSlowly(atHead, If(Not(s.Do("findItem", at)), returnEmpty), Let(i, at.Minus(lap)), a.emptyCell()),
	}
}

// wrap declares i, the cell of a position, starting a new lap if need be.
func (a ringEmitter) wrap(position Expr) Stmt {
	return Steps{a.startLap(position), Let(i, position.Minus(lap))}
}

func (a ringEmitter) startLap(position Expr) Stmt {
	return If(position.Minus(lap).Is(a.capacity.Expr), lap.Set(position))
}

var lookAgain = Note("A short count must look again after its last write, or it might deny what the other side has seen since.")

func (a ringEmitter) insertMany() Steps {
	return Steps{lookAgain, While(n.Below(Len(xs)).And(s.Do("findRoom")),
		Let(at, position),
		For(Omit, n.Below(Len(xs)).And(at.IsNot(limit)), List(n, at).Set(List(n.Plus(One), at.Plus(One))),
			a.wrap(at),
			ringCell(i).Dot("item").Set(xs.At(n)),
		),
		position.Set(at),
		batchEnd.Write(at),
		a.wakeConsumers(One),
	)}
}

func (a ringEmitter) takeMany() Steps {
	return Steps{lookAgain, For(Let(at, ringHead.Read()), n.Below(Len(dst)).And(s.Do("findItem", at)), ringHead.Write(at),
		For(Omit, n.Below(Len(dst)), List(n, at).Set(List(n.Plus(One), at.Plus(One))),
			a.wrap(at),
			unlessReady(Break),
			a.moveInto(dst.At(n), ringCell(i).Dot("item")),
		),
	)}
}

func (a ringEmitter) findRoom() Stmt {
	look, find := a.producer.helper("hasRoom", ""), a.producer.helper("findRoom", "raises the limit, or reports that the bag is full.")
	look.Results, find.Results = Gives(Bool), Gives(Bool)
	return Steps{
		find.Body(paced(s.Do("hasRoom"), position)),
		look.Body(limit.Set(register{s.Dot("bag").Dot("head")}.Read().Plus(a.capacity.Expr)), Return(position.IsNot(limit))),
	}
}

func (a ringEmitter) findItem() Stmt {
	look := a.consumer.helper("hasItem", "reads batchEnd first. A batch that comes between leaves this stamp alone, so the answer is settled by then.")
	find := a.consumer.helper("findItem", "reports whether the item at the head has been inserted.")
	look.Params, look.Results = Takes(Param("at", Uint64)), Gives(Bool)
	find.Params, find.Results = look.Params, look.Results
	return Steps{
		find.Body(a.startLap(at), paced(s.Do("hasItem", at), at)),
		look.Body(Let(List(b, i), List(s.Dot("bag"), at.Minus(lap))), limit.Set(batchEnd.Read()), unlessReady(Return(False)), Return(True)),
	}
}

func (a ringEmitter) length() Steps {
	oldest, end := Name("oldest"), Name("end")
	later := end.Plus(step)
	return Steps{
		Let(List(oldest, end), List(ringHead.Read(), batchEnd.Read())),
		If(end.Below(oldest), end.Set(oldest)),
		Note("Every item from there on has a stamp."),
		For(Let(step, Number(1<<(bits.Len(uint(a.Capacity))-1)).As(Uint64)), step.Above(Zero), step.Divide(Two),
			If(stampOf(later.Minus(One).Mod(a.capacity.Expr)).Read().AtLeast(later), end.Add(step)),
		),
		returnAtMost(end.Minus(oldest), a.capacity.Expr),
	}
}
