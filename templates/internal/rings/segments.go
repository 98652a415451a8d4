package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// segments is the track of a bag that grows: a list of rings. A ring goes round for as long as it has room, so only
// a backlog ever links another. Linking and crossing are steps of their own, which move no item and no counter.
type segments struct {
	*openEmitter
	extent, crossed                   Word
	linkingBit, firstBytes, mostBytes Const
}

var (
	segment = Name("segment")
	extent  = Name("extent")
	spare   = Register(B.Dot("spare"))
)

func newSegments(a *openEmitter) segments {
	cellBytes := int(SizeOf(a.cellType().Type))
	// A drained bag keeps two segments. Smaller ones halve the speed of batches, since a backlog then allocates more often.
	mostBytes := Either(a.Compact, 1<<10, 16<<10)
	s := segments{
		openEmitter: a,
		extent:      NewWord(B.Dot("extent"), a.direct), crossed: NewWord(B.Dot("crossed"), a.direct),
		linkingBit: NewBit(a.Private("LinkingBit"), 61, "of the extent: a call is linking a segment there"),
		firstBytes: a.Constant("FirstBytes", Either(a.Shrunk, 2*cellBytes, 128), "of the cells in the first segment, at most"),
		mostBytes:  a.Constant("SegmentBytes", Either(a.Shrunk, 4*cellBytes, mostBytes), "of the cells in any, unless one cell is larger"),
	}
	if a.Block != 0 {
		s.mostBytes = a.Constant("Block", a.Block, "cells in a segment, at most")
	}
	return s
}

func (s segments) parts() trackParts {
	pointer := func(name, why string) Field { return Field{Name: name, Type: AtomicPointerTo(s.named()), Why: why} }
	byHead := Group{pointer("headSegment", "has the head's cell, or ends at the head")}
	if !s.lone {
		byHead = append(s.word("crossed", "the last position at which a Take went on to the next segment", true), byHead...)
	}
	return trackParts{
		Traits: Traits{
			Block: s.Block, ItemsUntilReuse: 4,
			Basis: `The algorithm is Dmitry Vyukov's bounded queue, in rings that are linked as it fills. "baggen verify" checks it within bounds.`,
			Invariants: s.invariants("", "the capacity") + "\n" +
				"- Each position below the extent has a cell. The extent only grows, and only once the tail has reached it: " +
				"round the last segment if Takes have made room there, or else into a new one.\n" +
				"- A call writes nothing to a segment until it has moved a counter on from what it read before. " +
				"So one that stalled with a segment that has since been reused just tries again.",
		},
		consts:  []Const{s.linkingBit, s.firstBytes, s.mostBytes},
		types:   s.segmentType(),
		byTail:  append(s.word("extent", "positions below it have a cell", true), pointer("tailSegment", "nil until the first Insert")),
		byHead:  append(byHead, pointer("spare", "the next segment to be linked")),
		helpers: Steps{s.tryLink(), s.cross(), s.segmentMethods()},
	}
}

func (s segments) named() Type { return Named(s.Private("Segment")) }

func (s segments) segmentType() Stmt {
	fields := append(s.word("start", "its first position", false),
		Field{Name: "cells", Type: SliceOf(s.cellType().Type), Why: "a power of two"},
		Field{Name: "next", Type: AtomicPointerTo(s.named())},
	)
	return Declare(s.Private("Segment"), "is a ring, for the positions up to the start of the next.", StructOf(fields...))
}

func (s segments) startOf(segment Expr) Word { return NewWord(segment.Dot("start"), s.direct) }

func nextOf(segment Expr) Register    { return Register(segment.Dot("next")) }
func segmentOf(counter side) Register { return Register(B.Dot(string(counter) + "Segment")) }
func sizeOf(segment Expr) Expr        { return Len(segment.Dot("cells")) }

func cellIn(segment, at Expr) Expr { return segment.Dot("cells").At(segment.Do("index", at)) }

func (s segments) method(name, doc string, results []Field, params ...Field) Func {
	return Func{Receiver: &Field{Name: "s", Type: PointerTo(s.named())}, Name: name, Doc: doc, Params: params, Results: results}
}

func (s segments) segmentMethods() Stmt {
	next := Name("next")
	index := s.method("index", "", Gives(Uint64), Param("at", Uint64))
	endsAt := s.method("endsAt", "", Gives(Bool), Param("at", Uint64))
	index.NoSplit, endsAt.NoSplit = true, true
	return Steps{
		index.Body(Return(at.BitAnd(sizeOf(S).Minus(One).As(Uint64)))),
		endsAt.Body(Let(next, nextOf(S).Read()), Return(next.IsNot(Nil).And(s.startOf(next).Read().Is(at)))),
	}
}

func (s segments) span() Expr                { return s.CapAs(Uint64) }
func (segments) next(at Expr) Expr           { return at.Plus(One) }
func (segments) after(at, count Expr) Expr   { return at.Plus(count.As(Uint64)) }
func (segments) distance(from, to Expr) Expr { return to.Minus(from) }

// The extent keeps an Insert off a cell whose last item is not taken yet. So a stamp need only say whether that has left.
func (segments) freeStamp(Expr) Expr      { return Zero }
func (segments) filledStamp(at Expr) Expr { return at.Plus(One) }
func (segments) emptiedStamp(Expr) Expr   { return Zero }

func (s segments) readExtent() Expr { return s.extent.Read().BitClear(s.linkingBit.Expr) }

// findSegment declares segment. The extent is read first, so the tail's is at least as new.
func (s segments) findSegment(counter side, extent Expr, none Stmt) Stmt {
	if counter == tailSide {
		return Steps{If(at.AtLeast(extent), none), Let(segment, segmentOf(tailSide).Read())}
	}
	return Steps{Let(segment, segmentOf(headSide).Read()), If(segment.Is(Nil), none)}
}

func (s segments) findCell(counter side, none Stmt) Stmt {
	return Steps{s.findSegment(counter, s.readExtent(), none), Let(cell, cellIn(segment, at).Addr())}
}

func (s segments) findCells(counter side, none Stmt) Stmt {
	return Steps{
		When(counter == tailSide, Let(extent, s.readExtent())),
		s.findSegment(counter, extent, none),
		Let(cells, segment.Dot("cells").From(segment.Do("index", at))),
	}
}

func (s segments) mayEvict() Stmt {
	return Steps{Let(at, s.head.Read()), B.Do("cross", segmentOf(headSide).Read(), at), B.Do("extend", s.tail.Read())}
}

func (s segments) findEviction(none Stmt) (find Stmt, victim, isUnready Expr) {
	first, victim := Name("first"), Name("victim")
	find = Steps{s.findCell(tailSide, none), Let(first, segmentOf(headSide).Read()), Let(victim, cellIn(first, oldest).Addr())}
	return find, victim, s.isInUse(cell, at).Or(Not(s.isFilled(victim, oldest)))
}
