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
type openEmitter struct {
	Given
	laps
	pacer pacing.SharedPacer

	// lone means one consumer. Its Take needs no compare-and-swap and writes no stamp, since producers go by the head.
	lone   bool
	closes bool // closing is a bit of the tail
	evicts bool

	closedBit, evictingBit, patience Const
}

var (
	tail          = Register(B.Dot("tail"))
	cachedLimit   = Register(B.Dot("limit"))
	producerPacer = B.Dot("producerPacer")
	consumerPacer = B.Dot("consumerPacer")

	end   = Name("end")
	want  = Name("want")
	cells = Name("cells")
	tries = Name("tries")
)

// Open is the bag that any number of goroutines can share, and whose capacity can wait until run time.
func Open(g Given) Core {
	if g.Consumers == 1 {
		g.Element = g.Wiped()
	}
	a := openEmitter{
		Given: g, laps: newLaps(g), pacer: pacing.NewShared(g),
		lone: g.Consumers == 1, closes: g.Producers == Any, evicts: g.Evicts(),
		closedBit:   g.Constant("ClosedBit", 63, "of the tail: the bag is closed"),
		evictingBit: g.Constant("EvictingBit", 62, "of the tail: an InsertEvict holds it still"),
		patience:    g.Constant("Tries", Either(g.Shrunk, 1, 16), "looks at an unfinished call before each further one yields"),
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
		Consts:    slices.Concat(a.laps.consts(), a.bits(), Either(g.Spins(), []Const{a.patience}, nil), a.pacer.Consts()),
		Types:     Steps{cellType, a.pacer.Declarations()},
		Shared:    []Group{a.tailFields(), a.headFields(), append(a.laps.fields(), cellsField)},
		Construct: Steps{g.Allocate(cellsField), a.laps.construct()},
		Insert:    a.insert(), InsertMany: a.insertMany(), Take: a.take(), TakeMany: a.takeMany(), Length: a.length(),
		Holds:   new(B.Do("Len").AtLeast(N)),
		Inline:  true,
		Helpers: Steps{a.insertSlowly(), a.reserve(), a.takeSlowly(), a.findItems(), a.giveWayMethod(), a.laps.helpers()},
		Work:    16,
	}
	if g.Spins() {
		c.Shared = append([]Group{a.pacerFields()}, c.Shared...)
	}
	if a.closes {
		c.Close, c.IsClosed = a.close(), Steps{Return(has(tail.Read(), a.closedBit))}
	}
	if a.evicts {
		c.Evict, c.Holds, c.Helpers = a.evict(), new(B.Do("holds", N)), append(c.Helpers, a.holds())
	}
	return c
}

func (a openEmitter) cellType() TypeDecl {
	if a.lone {
		return Declare(a.Private("Cell"), "is a producer's from when it moves the tail past until it stamps it, and then the consumer's until the head passes.",
			a.ItemAfter(Field{Name: "stamp", Type: Uint32, Doc: "stamp is the low bits of the item's position, plus one. It is never more than a lap old."}))
	}
	return Declare(a.Private("Cell"), "belongs to the call that moves the tail or the head past it, until that call stamps it.",
		a.ItemAfter(Field{Name: "stamp", Type: AtomicUint64, Doc: "stamp is the first position of the lap that may fill the cell, plus one once that lap has."}))
}

func (a openEmitter) tailFields() Group {
	fields := Group{{Name: "tail", Type: AtomicUint64, Doc: "tail is the position of the next Insert, which takes effect when it moves it."}}
	if a.lone {
		fields = append(fields, Field{Name: "limit", Type: AtomicUint64, Doc: "Positions below limit have room. It is a lap past a head that some producer has seen."})
	}
	return fields
}

func (a openEmitter) headFields() Group {
	return Group{
		{Name: "head", Type: AtomicUint64, Doc: "head is the position of the next Take, which takes effect when it moves it."},
	}
}

func (a openEmitter) pacerFields() Group {
	fields := Group{a.pacer.Field("producerPacer", ""), a.pacer.Field("consumerPacer", ""), a.pacer.Field("tailPacer", "This is for races between producers.")}
	return Either(a.lone, fields, append(fields, a.pacer.Field("headPacer", "This is for races between consumers.")))
}

// giveWay follows a lost race for the head or the tail.
func (a openEmitter) giveWay(counter string) Stmt {
	return When(a.Spins(), B.Do("giveWay", B.Dot(counter).Addr(), B.Dot(counter+"Pacer").Addr()))
}

func (a openEmitter) giveWayMethod() Stmt {
	method, pacer := a.Method("giveWay", "lets the winner of a race keep the counter's cache line for a while, if it has been making use of that."), Name("pacer")
	method.Params = Takes(Param("counter", PointerTo(AtomicUint64)), Param("pacer", PointerTo(a.pacer.Field("", "").Type)))
	now := a.plain(a.unclosed(Register(Name("counter")).Read()))
	return When(a.Spins(), method.Body(IfLet(Let(at, now), a.pacer.IsDue(pacer, at), a.pacer.Pause(pacer, at, now.Minus(at).As(Int)))))
}

func (a openEmitter) bits() []Const {
	return []Const{a.closedBit, a.evictingBit}[:Either(a.evicts, 2, Either(a.closes, 1, 0))]
}

func bit(number Const) Expr { return One.ShiftLeft(number.Expr) }

func has(word Expr, number Const) Expr { return word.BitAnd(bit(number)).IsNot(Zero) }

// unclosed is a tail without its closed bit.
func (a openEmitter) unclosed(word Expr) Expr {
	return Either(a.closes, word.BitClear(bit(a.closedBit)), word)
}

// hasRoom and hasItem say whether a call can use cell for a position in the lap of at, if it can move its
// counter from there. No position with a bit of the tail set passes.
func (a openEmitter) hasRoom(cell, position, limit Expr) Expr {
	return Either(a.lone, position.Below(limit), Register(cell.Dot("stamp")).Read().Is(a.lapOf(at)))
}

func (a openEmitter) hasItem(cell, position, at Expr) Expr {
	if a.lone {
		return Std("sync/atomic", "LoadUint32").Call(cell.Dot("stamp").Addr()).Is(loneStamp(position))
	}
	return Register(cell.Dot("stamp")).Read().Is(a.lapOf(at).Plus(One))
}

func loneStamp(at Expr) Expr { return at.As(Uint32).Plus(One) }

// countRun sets N to how many cells in a row pass a test, from at up to the end of its lap.
func (a openEmitter) countRun(test func(cell, position Expr) Expr) Stmt {
	return Steps{
		N.Set(Zero),
		For(Let(cells, a.cellsFrom(at)), N.Below(want).And(N.Below(Len(cells))).And(test(cells.At(N), at.Plus(N.As(Uint64)))), Omit, N.Increment()),
	}
}

// fill publishes an item in cell, for position at. With several consumers any cell of that lap will do.
func (a openEmitter) fill(item Expr) Stmt {
	return Steps{cell.Dot("item").Set(item), Either(a.lone,
		Std("sync/atomic", "StoreUint32").Call(cell.Dot("stamp").Addr(), loneStamp(at)),
		stamp.Write(a.lapOf(at).Plus(One)),
	)}
}

// yieldInTime ends a look that found another call unfinished.
func (a openEmitter) yieldInTime() Stmt {
	return Either[Stmt](a.Spins(), If(tries.AtLeast(a.patience.Expr), Yield).Else(tries.Increment()), Yield)
}

// untilSettled repeats a look, which counts its tries if it may idle.
func (a openEmitter) untilSettled(look ...Stmt) Stmt {
	return Either(a.Spins(), For(Let(tries, Zero), Forever, Omit, look...), Repeat(look...))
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
	return When(a.evicts, If(has(end, a.evictingBit), end.Set(a.next(end.BitClear(bit(a.evictingBit)))).Why("its item is as good as in")))
}

func (a openEmitter) length() Steps {
	oldest := Name("oldest")
	return Steps{
		Note("The tail is read first, so the bag held at least this many when the head was read."),
		Let(List(end, oldest), List(a.unclosed(tail.Read()), ringHead.Read())),
		a.countEvictorsItem(),
		If(end.AtMost(oldest), Return(Zero)),
		When(a.evicts, If(end.Above(oldest.Plus(a.stride)), Return(a.Cap.Expr))),
		Return(a.distance(oldest, end).As(Int)),
	}
}
