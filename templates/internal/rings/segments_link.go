package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// What an Insert does once the tail has reached the extent.

func (s segments) hasRoom() Stmt {
	doc := "makes sure that a tail has a cell" + Either(s.Bounded(), ", unless the bag is full", "") +
		Either(s.lone, ".", ". It reports whether that is free, or has been.")
	limit := Name("limit")
	checkLimit := Steps{If(at.AtLeast(s.pastHead()), Return(False))}
	if s.cachesLimit {
		checkLimit = Steps{If(at.AtLeast(s.limit.Read()), Let(limit, s.pastHead()), If(at.AtLeast(limit), Return(False)), s.limit.Write(limit))}
	}
	isFree := Steps{Return(True)}
	if !s.lone {
		isFree = Steps{
			Let(segment, segmentOf(tailSide).Read()),
			Return(Not(s.isInUse(cellIn(segment, at), at)).Or(s.tail.Read().IsNot(at))),
		}
	}
	return Steps{
		s.Predicate("hasRoom", doc, Param("at", Uint64)).Body(When(s.Bounded(), checkLimit), B.Do("extend", at), isFree),
		s.extend(), s.reach(), s.successor(),
	}
}

func (s segments) extend() Stmt {
	method, reach := s.Method("extend", "moves the extent on, if a tail has reached it."), Name("reach")
	method.Params = Takes(Param("at", Uint64))
	return method.Body(s.stall.While(Forever,
		Let(List(extent, segment), List(s.extent.Read(), segmentOf(tailSide).Read())),
		Let(reach, segment.Do("reach", s.head.Read())),
		Choose(
			Case(extent.Is(at.BitOr(s.linkingBit.Expr)), s.stall.Wait()),
			Case(extent.IsNot(at), Return()),
			Case(reach.Above(at), s.extent.CompareAndSwap(at, reach)),
			Case(spare.Read().Is(Nil),
				spare.CompareAndSwap(Nil, segment.Do("successor")).Why("nobody waits for this call while it allocates"),
			),
			Default(B.Do("tryLink", segment, at)),
		),
	))
}

func (s segments) reach() Stmt {
	head, start := Name("head"), Name("start")
	return s.method("reach", "is the first position for which s has no room, until the head moves. s may be nil.", Gives(Uint64), Param("head", Uint64)).Body(
		If(S.Is(Nil), Return(Zero)),
		IfLet(Let(start, s.startOf(S).Read()), head.Below(start), head.Set(start)),
		Return(head.Plus(sizeOf(S).As(Uint64))),
	)
}

// successor leaves the size of a cell to the compiler, so that the output is the same for any element.
func (s segments) successor() Stmt {
	size, cellBytes := Name("size"), Name("cellBytes")
	doubledBytes := Two.Times(size).Times(cellBytes)
	fitsFirst, fits := doubledBytes.AtMost(s.firstBytes.Expr), doubledBytes.AtMost(s.mostBytes.Expr)
	if s.Block != 0 {
		fits = size.Below(s.mostBytes.Expr)
		fitsFirst = fitsFirst.And(fits)
	}
	return s.method("successor", "makes a segment of twice the size, within limits. If s is nil, it makes the first.", Gives(PointerTo(s.named()))).Body(
		Let(List(size, cellBytes), List(One, Std("unsafe", "Sizeof").Call(S.Dot("cells").At(Zero)).As(Int))),
		While(S.Is(Nil).And(fitsFirst), size.Multiply(Two)),
		If(S.IsNot(Nil), IfLet(size.Set(sizeOf(S)), fits, size.Multiply(Two))),
		Return(Literal(s.named(), Keyed("cells", Make(SliceOf(s.cellType().Type), size))).Addr()),
	)
}

func (s segments) tryLink() Stmt {
	last, next := Name("last"), Name("next")
	method := s.Method("tryLink", "puts the spare after the last segment, which is full. Only a link takes the spare away, "+
		"so one that was seen at this extent is still there.")
	method.Params = Takes(Param("last", PointerTo(s.named())), Param("at", Uint64))
	return Unpreempted(method).Body(
		If(Not(s.extent.CompareAndSwap(at, at.BitOr(s.linkingBit.Expr))), Return()),
		Let(next, spare.Swap(Nil)),
		s.startOf(next).Write(at),
		If(last.Is(Nil), segmentOf(headSide).Write(next)).Else(nextOf(last).Write(next)),
		segmentOf(tailSide).Write(next),
		s.extent.Write(at.Plus(One)),
	)
}
