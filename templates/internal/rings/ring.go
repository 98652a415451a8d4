package rings

import (
	"math/bits"
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

// ringEmitter writes the bag of one producer and one consumer. See docs/algorithms.md.
type ringEmitter struct {
	Given
	pacer   pacing.HandlePacer
	batches bool // InsertMany publishes by batchEnd
	masked  bool // the capacity is a power of two, so a position gives its cell without a lap
}

var (
	lap      = S.Dot("lap")
	ringHead = Register(B.Dot("head"))
	stamp    = Register(cell.Dot("stamp"))
	batchEnd = Register(B.Dot("batchEnd"))
)

// unlessReady runs body if the item at position at, which goes in cell, has not been inserted.
func (a ringEmitter) unlessReady(body Stmt) Stmt {
	if !a.batches {
		return If(stamp.Read().IsNot(at.Plus(One)), body)
	}
	return If(at.AtLeast(limit), IfAlso(stamp.Read().IsNot(at.Plus(One)), body))
}

const ringBasis = `The algorithm is a plain ring, since nobody competes for an item. "baggen verify" checks it within bounds.`

// Ring is the bag of one producer and one consumer.
func Ring(g Given) Core {
	if g.Compact {
		return compactRing(g)
	}
	a := ringEmitter{g, pacing.ForHandles(g.Subject, g.Capacity), g.Has(plan.InsertMany), bits.OnesCount(uint(g.RealCapacity)) == 1}
	cellType := Declare(g.Private("Cell"), "holds an item, and says whether it is there.", g.ItemAfter(
		Field{Name: "stamp", Type: AtomicUint64, Doc: "stamp is the position of the last single Insert here, plus one."},
	))
	common := a.pacer.Fields()
	if !a.masked {
		common = append(common, Field{Name: "lap", Type: Uint64, Doc: "lap is the position of the first cell, this time round."})
	}
	c := Core{
		Traits: Traits{
			ItemsUntilReuse: 2*g.Capacity + 1,
			Basis:           ringBasis,
			Invariants: "- Positions count the items ever inserted, and each has its cell.\n" +
				"- An Insert takes effect when it stamps its cell" + Either(a.batches, ", and a batch when it writes batchEnd", "") +
				". The cell is then the consumer's.\n" +
				"- A Take takes effect when it moves the head, which gives the cell back.",
			Unraced: true,
		},
		Consts: a.pacer.Consts(),
		Types:  Steps{cellType, a.pacer.Declarations()},
		Producer: append([]Field{
			{Name: "position", Type: Uint64, Doc: "position counts the items ever inserted. Those below limit are known to have room."},
			{Name: "limit", Type: Uint64},
		}, common...),
		Consumer: common,
		Shared: []Group{
			{{Name: "head", Type: AtomicUint64, Doc: "head counts the items ever taken. Only the consumer writes it."}},
			{{Name: "cells", Type: ArrayOf(g.Cap, cellType.Type)}},
		},
		Insert: a.insert(), Take: a.take(), Peek: a.peek(), Length: a.length(),
		InsertMany: a.insertMany(), TakeMany: a.takeMany(),
		InsertSlowly: Steps{If(Not(S.Do("findRoom")), ReturnFull), atTail, a.findCell(startLap), a.fillCell()},
		TakeSlowly:   Steps{atHead, If(Not(S.Do("findItem", at)), ReturnEmpty), a.findCell(startLap), a.emptyCell()},
		InlineInsert: true, InlineTake: true,
		Helpers: Steps{a.findRoom(), a.findItem(), a.holds()},
		HasRoom: new(S.Do("hasRoom")), Holds: new(B.Do("holds", N)),
		Work: 12,
	}
	if a.batches {
		c.Consumer = append(Group{{Name: "limit", Type: Uint64, Doc: "limit is a copy of batchEnd."}}, common...)
		c.Shared = slices.Insert(c.Shared, 1, Group{
			{Name: "batchEnd", Type: AtomicUint64, Doc: "batchEnd is the position after the last batch. Only the producer writes it."},
		})
	}
	return c
}

// findCell declares cell, that of position at. At the end of a lap it does atEnd, if there are laps.
func (a ringEmitter) findCell(atEnd Stmt) Stmt {
	if a.masked {
		return Let(cell, B.Dot("cells").At(at.Mod(a.Cap.Expr)).Addr())
	}
	return Steps{Let(i, at.Minus(lap)), If(i.AtLeast(a.Cap.Expr), atEnd), Let(cell, B.Dot("cells").At(i).Addr())}
}

var (
	startLap = List(lap, i).Set(List(at, Zero))
	atTail   = Let(List(B, at), List(S.Dot("bag"), position))
	atHead   = Steps{WithBag, Let(at, ringHead.Read())}
)

func (a ringEmitter) insert() Steps {
	slowly := ReturnInsertSlowly
	return Steps{atTail, If(at.Is(limit), slowly), a.findCell(slowly), a.fillCell()}
}

func (a ringEmitter) fillCell() Stmt {
	return Steps{position.Set(at.Plus(One)), cell.Dot("item").Set(X), stamp.Write(at.Plus(One)), a.Inserted()}
}

func (a ringEmitter) take() Steps {
	slowly := ReturnTakeSlowly
	return Steps{atHead, a.findCell(slowly), a.unlessReady(slowly), a.emptyCell()}
}

func (a ringEmitter) peek() Steps {
	look := If(Not(S.Do("findItem", at)), ReturnEmpty)
	return Steps{atHead, a.findCell(startLap), a.unlessReady(look), Return(cell.Dot("item"), True)}
}

func (a ringEmitter) emptyCell() Stmt {
	return Steps{a.MoveOut(cell.Dot("item")), ringHead.Write(at.Plus(One)), a.TookBeforeLock()}
}

var lookAgain = Note("The count may be short only if a look after the last write fails too. The other side may have acted on that write.")

func (a ringEmitter) insertMany() Steps {
	return Steps{WithBag, lookAgain, While(N.Below(Len(Xs)).And(S.Do("findRoom")),
		Let(at, position),
		For(Omit, N.Below(Len(Xs)).And(at.IsNot(limit)), List(N, at).Set(List(N.Plus(One), at.Plus(One))),
			a.findCell(startLap),
			cell.Dot("item").Set(Xs.At(N)),
		),
		position.Set(at),
		batchEnd.Write(at),
		a.WakeConsumers(One),
	)}
}

func (a ringEmitter) takeMany() Steps {
	return Steps{WithBag, lookAgain, For(Let(at, ringHead.Read()), N.Below(Len(Dst)).And(S.Do("findItem", at)), ringHead.Write(at),
		For(Omit, N.Below(Len(Dst)), List(N, at).Set(List(N.Plus(One), at.Plus(One))),
			a.findCell(startLap),
			a.unlessReady(Break),
			a.MoveInto(Dst.At(N), cell.Dot("item")),
		),
	), a.WakeProducers(N, N.Above(Zero))}
}

func (a ringEmitter) paced(attempt, position Expr) Stmt {
	look, found := a.pacer.Look(attempt, position)
	return Steps{look, Return(found)}
}

func (a ringEmitter) holds() Stmt {
	method := holdsMethod(a.Given)
	return method.Body(
		Let(end, ringHead.Read().Plus(N.As(Uint64))),
		Return(Provided(a.batches, batchEnd.Read().AtLeast(end)).Or(Register(B.Dot("cells").At(end.Minus(One).Mod(a.Cap.Expr)).Dot("stamp")).Read().AtLeast(end))),
	)
}

func (a ringEmitter) findRoom() Stmt {
	look, find := a.Producer.Helper("hasRoom", ""), a.Producer.Helper("findRoom", "raises the limit, or reports that the bag is full.")
	look.Results, find.Results = Gives(Bool), Gives(Bool)
	return Steps{
		find.Body(a.paced(S.Do("hasRoom"), position)),
		look.Body(limit.Set(Register(S.Dot("bag").Dot("head")).Read().Plus(a.Cap.Expr)), Return(position.IsNot(limit))),
	}
}

func (a ringEmitter) findItem() Stmt {
	look := a.Consumer.Helper("hasItem", Either(a.batches,
		"reads batchEnd first. If both tests fail, the bag was empty at that read, since a batch leaves this stamp alone.", ""))
	find := a.Consumer.Helper("findItem", "reports whether the item at the head has been inserted.")
	look.Params, look.Results = Takes(Param("at", Uint64)), Gives(Bool)
	find.Params, find.Results = look.Params, look.Results
	return Steps{
		find.Body(a.paced(S.Do("hasItem", at), at)),
		look.Body(
			WithBag,
			a.findCell(startLap),
			When(a.batches, limit.Set(batchEnd.Read())),
			Return(Provided(a.batches, at.Below(limit)).Or(stamp.Read().Is(at.Plus(One)))),
		),
	}
}

func (a ringEmitter) length() Steps {
	oldest, end := Name("oldest"), Name("end")
	later := end.Plus(step)
	start := Steps{Let(oldest, ringHead.Read()), Let(end, oldest)}
	if a.batches {
		start = Steps{Let(List(oldest, end), List(ringHead.Read(), batchEnd.Read())), If(end.Below(oldest), end.Set(oldest))}
	}
	return Steps{
		start,
		Note("Every item from there on has a stamp."),
		For(Let(step, FirstStep(a.Capacity)), step.Above(Zero), step.Divide(Two),
			If(Register(B.Dot("cells").At(later.Minus(One).Mod(a.Cap.Expr)).Dot("stamp")).Read().AtLeast(later), end.Add(step)),
		),
		ReturnAtMost(end.Minus(oldest), a.Cap.Expr),
	}
}
