package templates

import (
	"math/bits"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// ringEmitter writes the bag of one producer and one consumer. See docs/algorithms.md.
type ringEmitter struct {
	*emitter
	pacing
	masked bool // the capacity is a power of two, so a position gives its cell without a lap
}

var (
	lap      = s.Dot("lap")
	ringHead = register{b.Dot("head")}
	stamp    = register{cell.Dot("stamp")}
	batchEnd = register{b.Dot("batchEnd")}
)

// unlessReady runs body if the item at position at, which goes in cell, has not been inserted.
func unlessReady(body Stmt) Stmt {
	return If(at.AtLeast(limit), If(stamp.Read().IsNot(at.Plus(One)), body))
}

func ring(e *emitter) core {
	a := ringEmitter{e, e.newPacing(e.Capacity), bits.OnesCount(uint(e.realCapacity())) == 1}
	cellType := Declare(e.private("Cell"), "is the producer's until its stamp or batchEnd passes its position, and then the consumer's until head does.", e.itemAfter(
		Field{Name: "stamp", Type: AtomicUint64, Doc: "stamp is the position of the last single Insert here, plus one."},
	))
	common := []Field{a.field()}
	if !a.masked {
		common = append(common, Field{Name: "lap", Type: Uint64, Doc: "lap is the position of the first cell, this time round."})
	}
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
		producer: append([]Field{
			{Name: "position", Type: Uint64, Doc: "position counts the items ever inserted. Those below limit are known to have room."},
			{Name: "limit", Type: Uint64},
		}, common...),
		consumer: append([]Field{{Name: "limit", Type: Uint64, Doc: "limit is a copy of batchEnd."}}, common...),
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

// findCell declares cell, that of position at. At the end of a lap it does atEnd, if there are laps.
func (a ringEmitter) findCell(atEnd Stmt) Stmt {
	if a.masked {
		return Let(cell, b.Dot("cells").At(at.Mod(a.capacity.Expr)).Addr())
	}
	return Steps{Let(i, at.Minus(lap)), If(i.AtLeast(a.capacity.Expr), atEnd), Let(cell, b.Dot("cells").At(i).Addr())}
}

var (
	startLap = List(lap, i).Set(List(at, Zero))
	atTail   = Let(List(b, at), List(s.Dot("bag"), position))
	atHead   = Steps{withBag, Let(at, ringHead.Read())}
)

func (a ringEmitter) insert() Steps {
	slowly := Return(s.Do("insertSlowly", x))
	return Steps{atTail, If(at.Is(limit), slowly), a.findCell(slowly), a.fillCell()}
}

func (a ringEmitter) fillCell() Stmt {
	return Steps{position.Set(at.Plus(One)), cell.Dot("item").Set(x), stamp.Write(at.Plus(One)), a.inserted()}
}

func (a ringEmitter) take() Steps {
	slowly := Return(s.Do("takeSlowly"))
	return Steps{atHead, a.findCell(slowly), unlessReady(slowly), a.emptyCell()}
}

func (a ringEmitter) emptyCell() Stmt {
	return Steps{a.moveOut(cell.Dot("item")), ringHead.Write(at.Plus(One)), a.took()}
}

func (a ringEmitter) slowPaths() Stmt {
	return Steps{
		a.insertSlowly(If(Not(s.Do("findRoom")), returnFull), atTail, a.findCell(startLap), a.fillCell()),
		a.takeSlowly(atHead, If(Not(s.Do("findItem", at)), returnEmpty), a.findCell(startLap), a.emptyCell()),
	}
}

var lookAgain = Note("A short count must look again after its last write, or it might deny what the other side has seen since.")

func (a ringEmitter) insertMany() Steps {
	return Steps{lookAgain, While(n.Below(Len(xs)).And(s.Do("findRoom")),
		Let(at, position),
		For(Omit, n.Below(Len(xs)).And(at.IsNot(limit)), List(n, at).Set(List(n.Plus(One), at.Plus(One))),
			a.findCell(startLap),
			cell.Dot("item").Set(xs.At(n)),
		),
		position.Set(at),
		batchEnd.Write(at),
		a.wakeConsumers(One),
	)}
}

func (a ringEmitter) takeMany() Steps {
	return Steps{lookAgain, For(Let(at, ringHead.Read()), n.Below(Len(dst)).And(s.Do("findItem", at)), ringHead.Write(at),
		For(Omit, n.Below(Len(dst)), List(n, at).Set(List(n.Plus(One), at.Plus(One))),
			a.findCell(startLap),
			unlessReady(Break),
			a.moveInto(dst.At(n), cell.Dot("item")),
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
		find.Body(paced(s.Do("hasItem", at), at)),
		look.Body(withBag, a.findCell(startLap), limit.Set(batchEnd.Read()), unlessReady(Return(False)), Return(True)),
	}
}

func (a ringEmitter) length() Steps {
	oldest, end := Name("oldest"), Name("end")
	later := end.Plus(step)
	return Steps{
		Let(List(oldest, end), List(ringHead.Read(), batchEnd.Read())),
		If(end.Below(oldest), end.Set(oldest)),
		Note("Every item from there on has a stamp."),
		For(Let(step, firstStep(a.Capacity)), step.Above(Zero), step.Divide(Two),
			If(register{b.Dot("cells").At(later.Minus(One).Mod(a.capacity.Expr)).Dot("stamp")}.Read().AtLeast(later), end.Add(step)),
		),
		returnAtMost(end.Minus(oldest), a.capacity.Expr),
	}
}
