package rings

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// What a Take does once the head has reached the end of its segment.

func (segments) crosses() Expr { return B.Do("cross", segment, at) }

func (s segments) cross() Stmt {
	next, crossed := Name("next"), Name("crossed")
	method := s.Predicate("cross", "goes on to the next segment, if the head's ends at the head. Once segments have stopped growing, "+
		"the old one becomes the spare.", Param("segment", PointerTo(s.named())), Param("at", Uint64))
	if !s.lone || s.ConsumersPark() {
		method = Unpreempted(method)
	}
	if !s.Has(plan.Peek) {
		method.Results = nil
	}
	ends := func(crossed Expr) Stmt { return Either(method.Results == nil, Return(), Return(crossed)) }
	return method.Body(
		If(Not(segment.Do("endsAt", at)), ends(False)),
		When(!s.lone, IfLet(Let(crossed, s.crossed.Read()), crossed.AtLeast(at).Or(Not(s.crossed.CompareAndSwap(crossed, at))), ends(False))),
		Let(next, nextOf(segment).Read()),
		segmentOf(headSide).Write(next),
		nextOf(segment).Write(Nil),
		If(sizeOf(segment).Is(sizeOf(next)), spare.Write(segment)),
		When(method.Results != nil, Return(True)),
	)
}

func (s segments) hasItem() Stmt {
	isFilled := Either(s.lone, s.isStamped, s.isFilled)(cellIn(segment, at), at)
	isOld := segmentOf(headSide).Read().IsNot(segment).Or(s.head.Read().IsNot(at))
	return s.Predicate("hasItem", "reports whether the cell of a head is filled, or has been, or lies in the next segment.", Param("at", Uint64)).Body(
		s.findSegment(headSide, Never, Return(False)),
		When(!s.lone,
			Note("Wait for a Take that is crossing."),
			s.stall.While(segment.Do("endsAt", at).And(s.crossed.Read().Is(at)), s.stall.Wait()),
		),
		Return(segment.Do("endsAt", at).Or(isFilled).Or(isOld)),
	)
}
