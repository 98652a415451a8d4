package rings

import (
	"slices"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

// openEmitter writes the open ring: Vyukov's array of stamped cells between two counters, in which a call
// that finds its cell unready asks the other counter. All its state is in the bag.
//
// Other calls wait for one that has moved a counter and not yet stamped its cell, so those steps are NoSplit.
type openEmitter struct {
	Given
	laps
	pacer        pacing.Pacer
	stream, race pacing.Pause
	stall        pacing.Stall

	// lone means one consumer. Its Take needs no compare-and-swap and writes no stamp, since producers go by the head.
	lone   bool
	closes bool // closing is a bit of the tail

	closedBit, evictingBit, runBytes Const
}

var (
	tail        = Register(B.Dot("tail"))
	cachedLimit = Register(B.Dot("limit"))

	end   = Name("end")
	cells = Name("cells")
)

// Open is the bag that any number of goroutines can share, and whose capacity can wait until run time.
func Open(g Given) Core {
	if g.Consumers == 1 {
		g.Element = g.Wiped()
	}
	a := openEmitter{
		Given: g, laps: newLaps(g), lone: g.Consumers == 1, closes: g.Producers == Any,
		pacer:  pacing.New(g.Subject),
		stream: pacing.InStream(g.Subject, g.Cap.Value),
		race:   pacing.AfterRace(g.Subject, 8192, 64),
		stall:  pacing.ForCell(g.Subject),

		closedBit:   g.Constant("ClosedBit", 63, "of the tail: the bag is closed"),
		evictingBit: g.Constant("EvictingBit", 62, "of the tail: an InsertEvict holds it still"),
		runBytes:    g.Constant("RunBytes", 4096, "of cells that a batch claims at a time, since others wait for them"),
	}
	cellType := a.cellType()
	cellsField := Field{Name: "cells", Type: g.PerItem(cellType.Type)}
	c := Core{
		Traits: Traits{
			ItemsUntilReuse: 2*Either(g.AtRuntime(), 2, g.Capacity) + 1,
			Basis: `The algorithm, "open ring", is Dmitry Vyukov's bounded queue, made exact as crossbeam's is. ` +
				`Nothing proves it; "baggen verify" checks it within bounds.`,
		},
		Stateless: true,
		Consts:    slices.Concat(a.laps.consts(), a.bits(), []Const{a.runBytes}, a.pacer.Consts(a.pauses()...), a.stall.SharedConsts(), a.stall.Consts()),
		Types:     Steps{cellType, a.pacer.Declarations(), a.stall.Declarations()},
		Shared:    []Group{a.tailFields(), a.headFields(), slices.Concat(a.laps.fields(), a.stream.Fields, Group{cellsField})},
		Construct: Steps{g.Allocate(cellsField), a.laps.construct(), a.stream.Construct},
		Serving:   a.serving(),

		InsertMany: a.insertMany(), TakeMany: a.takeMany(), Length: a.length(),
		Holds: new(B.Do("Len").AtLeast(N)),
		Helpers: Steps{
			a.insertSlowly(), a.hasRoomMethod(), a.takeSlowly(), a.hasItemMethod(), a.giveWayMethod(), When(g.Evicts(), a.holds()),
			g.WordDeclarations(),
			a.tryInsert(), a.tryInsertRun(), When(g.Evicts(), a.tryEvict()), a.tryTake(), a.tryTakeRun(), a.isEmptyAndOpen(),
			a.laps.helpers(),
		},
		Work: 16,
	}
	if g.Spins() {
		c.Shared = append([]Group{a.pacerFields()}, c.Shared...)
	}
	if a.lone {
		c.Take, c.Inline = a.loneTake(), true
	}
	if a.closes {
		c.Close, c.IsClosed = a.close(), Steps{Return(has(tail.Read(), a.closedBit))}
	}
	if g.Evicts() {
		c.Evict, c.Holds = a.evict(), new(B.Do("holds", N))
	}
	return c
}

func (a openEmitter) serving() *Serving {
	method := func(name string) func(Expr) Expr { return func(item Expr) Expr { return B.Do(name, item) } }
	return &Serving{
		TryInsert: method("tryInsert"), InsertSlowly: method("insertSlowly"),
		TryTake: method("tryTake"), TakeSlowly: method("takeSlowly"),
		HasRoom:        B.Do("hasRoom", tail.Read()),
		HasItem:        B.Do("hasItem", ringHead.Read()),
		IsEmptyAndOpen: B.Do("isEmptyAndOpen"),
	}
}

func (a openEmitter) tailFields() Group {
	fields := Group{{Name: "tail", Type: a.Word(), Doc: "tail is the position of the next Insert, which takes effect when it moves it."}}
	if a.lone {
		fields = append(fields, Field{Name: "limit", Type: a.Word(),
			Doc: "Positions below limit have room. It is a lap past a head that some producer has seen."})
	}
	return fields
}

func (a openEmitter) headFields() Group {
	return Group{{Name: "head", Type: a.Word(), Doc: "head is the position of the next Take, which takes effect when it moves it."}}
}

func (a openEmitter) bits() []Const {
	return []Const{a.closedBit, a.evictingBit}[:Either(a.Evicts(), 2, Either(a.closes, 1, 0))]
}

func bit(number Const) Expr { return One.ShiftLeft(number.Expr) }

func has(word Expr, number Const) Expr { return word.BitAnd(bit(number)).IsNot(Zero) }

// unclosed is a tail without its closed bit.
func (a openEmitter) unclosed(word Expr) Expr {
	return Either(a.closes, word.BitClear(bit(a.closedBit)), word)
}

// plain is a tail, which is not closed, as a mere position.
func (a openEmitter) plain(word Expr) Expr {
	return Either(a.Evicts(), word.BitClear(bit(a.evictingBit)), word)
}

func (a openEmitter) itemParam() Field { return Param("x", PointerTo(a.Element.Type)) }

func (a openEmitter) predicate(name, doc string, params ...Field) Func {
	method := a.Method(name, doc)
	method.Params, method.Results = params, Gives(Bool)
	return method
}

// unpreempted marks a method in which a call claims cells and stamps them.
func unpreempted(method Func) Func {
	method.NoSplit, method.NoInline = true, true
	return method
}

func (a openEmitter) isEmptyAndOpen() Stmt {
	method := a.predicate("isEmptyAndOpen", "was so when it read the tail, if it returns true.")
	method.NoSplit = true
	return method.Body(Let(at, ringHead.Read()), Return(tail.Read().Is(at)))
}

// holds stands in for Len, which an eviction between its two reads makes one short.
func (a openEmitter) holds() Stmt {
	oldest := Name("oldest")
	return holdsMethod(a.Given).Body(
		Note("The head is read first, so this errs towards yes."),
		Let(List(oldest, end), List(ringHead.Read(), a.unclosed(tail.Read()))),
		a.countEvictorsItem(),
		Return(end.AtLeast(oldest.Plus(a.stride)).Or(a.distance(oldest, end).AtLeast(N.As(Uint64)))),
	)
}

func (a openEmitter) countEvictorsItem() Stmt {
	return When(a.Evicts(), If(has(end, a.evictingBit), end.Set(a.next(a.plain(end))).Why("its item is as good as in")))
}

func (a openEmitter) length() Steps {
	oldest := Name("oldest")
	return Steps{
		Note("The tail is read first, so the bag held at least this many when the head was read."),
		Let(List(end, oldest), List(a.unclosed(tail.Read()), ringHead.Read())),
		a.countEvictorsItem(),
		If(end.AtMost(oldest), Return(Zero)),
		When(a.Evicts(), If(end.Above(oldest.Plus(a.stride)), Return(a.Cap.Expr))),
		Return(a.distance(oldest, end).As(Int)),
	}
}
