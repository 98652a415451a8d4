package paper

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// segmentsEmitter writes the paper's unbounded bag, Figure 2, with its infinite arrays as a list of
// segments. The package comment says how it stays quick and small.
type segmentsEmitter struct {
	Given
	size          Const
	cell, segment TypeDecl
}

var (
	segment        = Name("segment")
	next           = Name("next")
	cell           = Name("cell")
	link           = Name("link")
	allocatedCount = Counter(B.Dot("allocated"))
)

// Figure2 is the unbounded bag.
func Figure2(g Given) Core {
	a := segmentsEmitter{Given: g, cell: g.ReadyCell()}
	a.size = g.Constant("SegmentSize", segmentSize(g, SizeOf(a.cell.Type)), "cells in a segment")
	pointer := AtomicPointerTo(Named(g.Private("Segment")))
	a.segment = g.PaddedStruct(g.Private("Segment"), "is a stretch of the paper's Items and TS.",
		Group{
			{Name: "next", Type: pointer, Doc: "next is linked once. After that it only moves past segments whose items are all taken."},
			{Name: "first", Type: Uint64, Doc: "first is the location of the first cell."},
		},
		Group{{Name: "cells", Type: ArrayOf(a.size, a.cell.Type)}},
		Group{{Name: "taken", Type: ArrayOf(a.size, Uint32), Doc: "taken is written by consumers."}},
	)
	done := WatchOf(B)

	return Core{
		Traits: Traits{
			Block:           a.size.Value,
			ItemsUntilReuse: a.size.Value + 1,
			Basis: "The algorithm is Figure 2 of " + Paper + ", which proves it for infinite arrays. " +
				"Here they are linked segments, a Take skips what it knows to be taken, and the paper's Done register is the watch.",
			Invariants: "- An Insert claims the next location, writes its item there and raises the ready flag. A Take wins the taken flag of any ready cell.\n" +
				"- A location that is claimed and not yet ready is a hole. Each consumer remembers the holes behind its cursor, and looks at them again.\n" +
				"- No cell is used twice. A Take unlinks a segment whose items are all taken. A stalled call can keep later ones alive.\n" +
				WatchInvariant("Insert", "A Take answers \"empty\"") +
				"\n- So a Take takes effect when it wins, and an Insert when it clears the watch or finds it clear, or just before a Take that wins its item sooner.",
		},
		Consts: []Const{a.size},
		Types:  Steps{a.cell, a.segment},
		Consumer: []Field{
			{Name: "cursor", Type: Uint64, Doc: "Every location below cursor is taken, or is one of the first holeCount holes. " +
				"These are numbers, not pointers, so an idle handle keeps no segment alive."},
			{Name: "holes", Type: ArrayOf(g.Producer.Count, Uint64)},
			{Name: "holeCount", Type: Int},
		},
		Shared: []Group{
			{{Name: "head", Type: pointer, Doc: "head leads to every segment that may hold an item."}},
			{
				{Name: "tail", Type: pointer, Doc: "tail is a segment at or before the next location to be allocated."},
				{Name: "allocated", Type: AtomicUint64, Doc: "allocated counts the Inserts that have begun."},
			},
			WatchFields("Insert"),
		},
		Insert: Steps{
			WithBag,
			Let(segment, Register(B.Dot("tail")).Read()).Why("read first, so that it is not past location m"),
			Let(m, allocatedCount.Advance().Minus(One)),
			If(segment.Is(Nil).Or(m.AtLeast(a.endOf(segment))), segment.Set(B.Do("extend", segment, m))),
			Let(cell, segment.Dot("cells").At(m.Mod(a.size.Expr)).Addr()),
			cell.Dot("item").Set(X),
			Flag(cell.Dot("ready")).Raise(),
			done.Write(),
			a.Inserted(),
		},
		Take:    Steps{WithBag, done.RepeatUntilQuiet(a.scan(), ReturnEmpty)},
		Length:  a.length(),
		HasItem: new(B.Do("hasItem")),
		Helpers: Steps{a.extend(), a.forgetHole(), a.hasItem()},
		Probe:   a.probe,
		Work:    20,
	}
}

func (a segmentsEmitter) probe(call Calls) Stmt {
	return Steps{
		Count(i, Two.Times(a.size.Expr).Plus(One), call.Insert, call.Take),
		call.Take,
		If(Register(Register(B.Dot("head")).Read().Dot("next")).Read().IsNot(Nil), call.Fail("a segment whose items are all taken is still linked")),
		call.Insert,
		If(WatchOf(B).Read().IsNot(Zero), call.Fail("an Insert left the watch set, so a Take could miss its item")),
		call.Take,
	}
}

func (a segmentsEmitter) endOf(segment Expr) Expr { return segment.Dot("first").Plus(a.size.Expr) }

func (a segmentsEmitter) extend() Stmt {
	method := a.Method("extend", "returns the segment of location m. It starts after the given one, and links any that are missing.")
	method.Params = Takes(Param("segment", PointerTo(a.segment.Type)), Param("m", Uint64))
	method.Results = Gives(PointerTo(a.segment.Type))
	first, last := Name("first"), Name("last")
	return method.Body(
		While(segment.Is(Nil).Or(m.AtLeast(a.endOf(segment))),
			Let(List(link, first), List(B.Dot("head").Addr(), Zero.As(Uint64))),
			If(segment.IsNot(Nil), List(link, first).Set(List(segment.Dot("next").Addr(), a.endOf(segment)))),
			If(Register(link).Read().Is(Nil),
				Register(link).CompareAndSwap(Nil, Literal(a.segment.Type, Keyed("first", first)).Addr()),
			),
			segment.Set(Register(link).Read()),
		),
		Note("A late write could leave tail far back, keeping every later segment alive. So follow the list to its end."),
		For(Let(last, segment), last.IsNot(Nil), last.Set(Register(last.Dot("next")).Read()), Register(B.Dot("tail")).Write(last)),
		Return(segment),
	)
}

var (
	cursor    = S.Dot("cursor")
	holes     = S.Dot("holes")
	holeCount = S.Dot("holeCount")
	hole      = Name("hole")
)

// scan is the listing's loop over 1..m. It visits the holes and then the locations from the cursor on.
func (a segmentsEmitter) scan() Stmt {
	first, end := segment.Dot("first"), Name("end")
	ready := Flag(segment.Dot("cells").At(i).Dot("ready"))
	tryToWin := If(a.TestAndSet(segment.Dot("taken").At(i)).Wins(), a.MoveOut(segment.Dot("cells").At(i).Dot("item")), a.Took())
	hasHole := Name("hasHole")
	return Steps{
		Let(m, allocatedCount.Read()).Why("the scan ends there"),
		Let(List(link, hole), List(B.Dot("head").Addr(), Zero)),
		For(Let(segment, Register(link).Read()), segment.IsNot(Nil), segment.Set(Register(link).Read()),
			Let(List(end, hasHole), List(a.endOf(segment), False)),
			Note("First, the holes that an earlier scan left in this segment."),
			While(hole.Below(holeCount).And(holes.At(hole).Below(end)),
				Let(i, holes.At(hole).Mod(a.size.Expr)),
				Choose(
					Case(holes.At(hole).Below(first), S.Do("forgetHole", hole).Why("its segment is gone, so it was taken")),
					Case(ready.IsSet(), S.Do("forgetHole", hole), tryToWin),
					Default(List(hole, hasHole).Set(List(hole.Plus(One), True))),
				),
			),
			Note("Then the locations that this consumer has not seen yet."),
			If(cursor.Below(first), cursor.Set(first)),
			While(cursor.Below(end).And(cursor.Below(m)),
				Let(i, cursor.Mod(a.size.Expr)),
				If(ready.IsSet(), cursor.Increment(), tryToWin, Continue),
				Note("holes cannot overflow: a producer had at most one cell unwritten when m was read."),
				holes.At(holeCount).Set(cursor),
				holeCount.Increment(),
				List(hole, hasHole).Set(List(hole.Plus(One), True)),
				cursor.Increment(),
			),
			If(cursor.Below(end), Break),
			IfLet(Let(next, Register(segment.Dot("next")).Read()), hasHole.Or(next.Is(Nil)),
				link.Set(segment.Dot("next").Addr()),
			).Else(
				Note("All its items are taken. A late write here can only put back such a segment, and this loop drops it again."),
				Register(link).Write(next),
			),
		),
	}
}

// forEachUntaken runs body for each location at, below m, that nobody has won.
func (a segmentsEmitter) forEachUntaken(body ...Stmt) Stmt {
	return For(Let(segment, Register(B.Dot("head")).Read()), segment.IsNot(Nil), segment.Set(Register(segment.Dot("next")).Read()),
		For(Let(at, segment.Dot("first")), at.Below(a.endOf(segment)).And(at.Below(m)), at.Increment(),
			If(Flag(segment.Dot("taken").At(at.Mod(a.size.Expr))).IsSet(), Continue),
			Steps(body),
		),
	)
}

func (a segmentsEmitter) length() Steps {
	return Steps{
		Let(List(m, N), List(allocatedCount.Read(), Zero)),
		a.forEachUntaken(
			Note("A Take passes at most one hole for each producer, so nothing from here on is taken."),
			If(N.Is(a.Producer.Count.Expr), Return(N.Plus(m.Minus(at).As(Int)))),
			N.Increment(),
		),
		Return(N),
	}
}

func (a segmentsEmitter) hasItem() Stmt {
	method := a.Method("hasItem", "does not count a hole, or a consumer that selects would spin until its Insert went on.")
	method.Results = Gives(Bool)
	ready := Flag(segment.Dot("cells").At(at.Mod(a.size.Expr)).Dot("ready"))
	return method.Body(Let(m, allocatedCount.Read()), a.forEachUntaken(If(ready.IsSet(), Return(True))), Return(False))
}

func (a segmentsEmitter) forgetHole() Stmt {
	method := a.Consumer.Helper("forgetHole", "")
	method.Params = Takes(Param("hole", Int))
	return method.Body(
		holeCount.Decrement(),
		For(Let(i, hole), i.Below(holeCount), i.Increment(), holes.At(i).Set(holes.At(i.Plus(One)))),
	)
}

// segmentSize is the spec's block, or else fills about 4 KiB with cells, or in a compact bag 256 bytes.
func segmentSize(g Given, cellSize int64) int {
	if g.Block != 0 {
		return g.Block
	}
	return int(PowerOfTwoWithin(max(Either[int64](g.Compact, 256, 4096)/max(cellSize, 8), 1)))
}
