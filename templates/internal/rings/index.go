package rings

import (
	"math/bits"
	"slices"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

// indexEmitter writes the index ring: a ring of words that name cells. An item is in its cell before a
// word names it, so a call that stalls holds up nobody.
type indexEmitter struct {
	Given
	pacer           pacing.HandlePacer
	race            pacing.Pause
	cells, cellBits Const
	filled, taken   Const // the stages of a position
}

var (
	word = Name("word")
	old  = Name("old")
)

// Indexed is the lock-free bag of a fixed number of producers that share a capacity.
func Indexed(g Given) Core {
	cells := g.Capacity + g.Producers + g.Consumers
	a := indexEmitter{
		Given: g, pacer: pacing.ForHandles(g.Subject, g.Capacity), race: pacing.AfterRace(g.Subject, 2048, 16),
		cells:    g.Constant("Cells", cells, "one for each item, and one for each handle to stall with"),
		cellBits: g.Constant("CellBits", bits.Len(uint(cells-1)), "low bits of a word of the ring, which name a cell"),
		filled:   g.Constant("Filled", 0, "the first stage of a position: an Insert has moved its turn on"),
		taken:    g.Constant("Taken", 1, "the second: so has a Take"),
	}
	cellType := Declare(g.Private("Cell"), "holds an item. It is busy from before the item is written until after it is read.",
		g.ItemAfter(Field{Name: "busy", Type: Uint32}))
	c := Core{
		Traits: Traits{
			ItemsUntilReuse: g.Capacity + 2,
			Basis:           `The algorithm, "index ring", writes an item before it gives it a place in the order. Nothing proves it; "baggen verify" checks it within bounds.`,
			Invariants: "- The ring lists cells in order. Each of its words has a turn above a cell's number, and position p has word p % capacity, in lap p / capacity.\n" +
				"- In lap L, an Insert moves the turn on from 2L, and then a Take from 2L + 1. Each takes effect by that compare-and-swap.\n" +
				"- A cell is the producer's who wins its busy flag, then the ring's, and then the consumer's who takes its word, until that resets the flag.\n" +
				"- There is a spare cell for each handle, so a stalled call cannot make the bag seem full.",
		},
		Consts: slices.Concat([]Const{a.cells, a.cellBits, a.filled, a.taken}, a.pacer.Consts(a.race)),
		Types:  Steps{cellType, a.pacer.Declarations()},
		Producer: append([]Field{
			{Name: "position", Type: Uint64, Doc: "Positions below position are known to be filled."},
			{Name: "cell", Type: Uint64, Doc: "cell is the one to try first. Cells that are used in order share cache lines."},
		}, a.pacerFields(g.Producers)...),
		Consumer: append([]Field{
			{Name: "position", Type: Uint64, Doc: "Positions below position are known to be taken."},
		}, a.pacerFields(g.Consumers)...),
		Shared: []Group{
			{{Name: "ring", Type: ArrayOf(g.Cap, AtomicUint64)}},
			{{Name: "cells", Type: ArrayOf(a.cells, cellType.Type)}},
		},
		Insert: Steps{a.tryInsert(), ReturnInsertSlowly},
		Take:   Steps{a.tryTake(), ReturnTakeSlowly},
		Peek:   a.peek(),
		Length: a.length(), InlineInsert: true, InlineTake: true,

		InsertSlowly: a.untilSettled("hasRoom", g.Producers, a.filled.Expr, ReturnFull, S.Do("findCell"), a.tryInsert()),
		TakeSlowly:   a.untilSettled("hasItem", g.Consumers, a.taken.Expr, ReturnEmpty, a.tryTake()),

		Helpers: Steps{a.findCell(), a.look(a.Producer, "hasRoom", a.filled.Expr), a.look(a.Consumer, "hasItem", a.taken.Expr), a.seek(), a.turnFunctions()},
		HasRoom: new(S.Do("hasRoom")), HasItem: new(S.Do("hasItem")),
		Work: 24,
	}
	if g.Consumers == 1 && g.ConsumersSelect() {
		c.Holds, c.Helpers = new(B.Do("holds", N)), append(c.Helpers, a.holds())
		c.Shared = append([]Group{{{Name: "floor", Type: AtomicUint64, Doc: "Positions below floor are known to be taken. Anyone may write it."}}}, c.Shared...)
	}
	return c
}

func (a indexEmitter) pacerFields(handles int) Group {
	racePacer := a.pacer.Pacer.Fields("racePacer", "racePacer is for a call that loses a race on its own side.")
	return append(a.pacer.Fields(), Either(handles > 1, racePacer, nil)...)
}

func (a indexEmitter) wordAt(at Expr) Expr   { return B.Dot("ring").At(at.Mod(a.Cap.Expr)) }
func (a indexEmitter) turnIn(word Expr) Expr { return Name(a.Private("TurnIn")).Call(word) }
func (a indexEmitter) cellIn(word Expr) Expr { return word.Mod(One.ShiftLeft(a.cellBits.Expr)) }

// lapTurn is the turn at which a position can be filled.
func (a indexEmitter) lapTurn(at Expr) Expr { return Name(a.Private("InsertTurn")).Call(at) }

func (a indexEmitter) turnFunctions() Stmt {
	function := func(name, doc, parameter string) Func {
		return Func{Name: a.Private(name), Doc: doc, Params: Takes(Param(parameter, Uint64)), Results: Gives(Uint64)}
	}
	return Steps{
		function("TurnIn", "is the part of a word of the ring above the cell's number.", "word").Body(Return(word.ShiftRight(a.cellBits.Expr))),
		function("InsertTurn", "is the turn at which a position can be filled. At the next it can be taken.", "at").Body(
			Return(at.Over(a.Cap.Expr).Times(Two)),
		),
	}
}

func (a indexEmitter) readWord() Stmt {
	return Steps{Let(List(B, at), List(S.Dot("bag"), position)), Let(word, a.wordAt(at).Addr()), Let(old, Register(word).Read())}
}

// tryInsert falls through if the position or the cell is not as the producer remembers it.
func (a indexEmitter) tryInsert() Stmt {
	busy, zero := a.TestAndSet(cell.Dot("busy")), Name("zero")
	return Steps{
		a.readWord(),
		IfLet(Let(i, S.Dot("cell")), a.turnIn(old).Is(a.lapTurn(at)).And(i.Below(a.cells.Expr)),
			Let(cell, B.Dot("cells").At(i).Addr()),
			busy.IfWins(
				cell.Dot("item").Set(X),
				If(Register(word).CompareAndSwap(old, a.turnIn(old).Plus(One).ShiftLeft(a.cellBits.Expr).BitOr(i)),
					List(position, S.Dot("cell")).Set(List(at.Plus(One), i.Plus(One))),
					a.Inserted(),
				),
				Note("Another Insert has won the position, so give the cell back."),
				When(a.HoldsPointers, Var(zero, a.Alias.Type), cell.Dot("item").Set(zero)),
				busy.Reset(),
			),
		),
	}
}

func (a indexEmitter) tryTake() Stmt {
	return Steps{
		a.readWord(),
		Note("The test of i never fails, but it spares a bounds check."),
		IfLet(Let(i, a.cellIn(old)), a.turnIn(old).Is(a.lapTurn(at).Plus(One)).And(i.Below(a.cells.Expr)),
			IfAlso(Register(word).CompareAndSwap(old, old.Plus(One.ShiftLeft(a.cellBits.Expr))),
				Let(cell, B.Dot("cells").At(i).Addr()),
				position.Set(at.Plus(One)),
				a.MoveOut(cell.Dot("item")),
				Flag(cell.Dot("busy")).Reset(),
				a.Took(),
			),
		),
	}
}

func (a indexEmitter) peek() Steps {
	look := OK.Set(S.Do("hasItem"))
	return Steps{
		look,
		a.pacer.Retry(position, look),
		If(Not(OK), ReturnEmpty),
		WithBag,
		Note("The word and its cell stay as they are until this consumer takes them."),
		Let(i, a.cellIn(Register(a.wordAt(position)).Read())),
		Return(B.Dot("cells").At(i).Dot("item"), True),
	}
}

// untilSettled looks, by a method, and tries, until the look refuses or the try returns.
func (a indexEmitter) untilSettled(method string, handles int, stage Expr, refuse Stmt, try ...Stmt) Steps {
	look, found := a.pacer.Look(S.Do(method), position)
	ahead := B.Do("seek", position, stage).Minus(position)
	giveWay := a.pacer.PauseIfDue(a.race, S.Dot("racePacer"), position, ahead)
	return Steps{Repeat(look, If(Not(found), refuse), Steps(try), When(handles > 1, giveWay))}
}

func (a indexEmitter) findCell() Stmt {
	return a.Producer.Helper("findCell", "picks the first free cell after the one that the last Insert used. "+
		"One is always free, since the others are in the ring or with other handles.").Body(
		WithBag,
		Let(i, a.cellIn(Register(a.wordAt(position.Plus(a.Cap.Expr).Minus(One))).Read())),
		Repeat(IfLet(i.Set(i.Plus(One).Mod(a.cells.Expr)), Flag(B.Dot("cells").At(i).Dot("busy")).IsClear(), Break)),
		S.Dot("cell").Set(i),
	)
}

// look declares the search for a side's next position. Its answer, if no, holds at its last read.
func (a indexEmitter) look(side Callers, name string, stage Expr) Stmt {
	method := side.Helper(name, "catches up with the others. If it returns false, that was so at its last read.")
	method.Results = Gives(Bool)
	turn := a.turnIn(Register(a.wordAt(position)).Read())
	return method.Body(
		WithBag,
		position.Set(B.Do("seek", position, stage)),
		Return(turn.AtLeast(Either(name == "hasRoom", a.lapTurn(position), a.lapTurn(position).Plus(One)))),
	)
}

// isPast reports whether a position has been through a stage.
func (a indexEmitter) isPast(at, stage Expr) Expr {
	return a.turnIn(Register(a.wordAt(at)).Read()).Above(a.lapTurn(at).Plus(stage))
}

func (a indexEmitter) holds() Stmt {
	floor, oldest, newest := Register(B.Dot("floor")), Name("oldest"), Name("newest")
	return holdsMethod(a.Given).Body(
		For(Let(oldest, floor.Read()), Forever, floor.Write(oldest),
			Let(newest, oldest.Plus(N.As(Uint64)).Minus(One)),
			If(a.turnIn(Register(a.wordAt(newest)).Read()).AtMost(a.lapTurn(newest)), Return(False)),
			If(Not(a.isPast(oldest, a.taken.Expr)), Return(True)),
			oldest.Set(B.Do("seek", oldest, a.taken.Expr)),
		),
	)
}

func (a indexEmitter) seek() Stmt {
	stage, last := Name("stage"), at.Plus(step).Minus(One)
	isPast := a.isPast(last, stage)
	method := a.Method("seek", "gallops from a position to the first that has not been through a stage. Positions go through each in order.")
	method.Params, method.Results = Takes(Param("at", Uint64), Param("stage", Uint64)), Gives(Uint64)
	return method.Body(
		Let(step, One.As(Uint64)),
		While(isPast, List(at, step).Set(List(at.Plus(step), step.Times(Two)))),
		For(step.Divide(Two), step.Above(Zero), step.Divide(Two), If(isPast, at.Add(step))),
		Return(at),
	)
}

func (a indexEmitter) length() Steps {
	oldest := Name("oldest")
	return Steps{
		Note("Every position before the last lap that has passed the first word is taken."),
		Let(at, a.turnIn(Register(B.Dot("ring").At(Zero)).Read()).Over(Two).Times(a.Cap.Expr)),
		If(at.Above(Zero), at.Subtract(a.Cap.Expr)),
		Let(oldest, B.Do("seek", at, a.taken.Expr)),
		Let(end, B.Do("seek", oldest, a.filled.Expr)),
		ReturnAtMost(end.Minus(oldest), a.Cap.Expr),
	}
}
