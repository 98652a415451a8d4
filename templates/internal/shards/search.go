package shards

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// Finding a shard that has an item or room, or else knowing that none has.

// A need is what a call searches for.
type need struct {
	isRoom      bool
	word, field string
}

var (
	forItems = need{false, "Item", "arrivals"}
	forRoom  = need{true, "Room", "departures"}

	seeksRoom = Name("seeksRoom")
)

func (n need) watch() Register { return Register(B.Dot(n.field)) }
func (n need) found() Register { return Register(B.Dot("found" + n.word)) }
func (n need) lastFound() Expr { return n.found().Read().As(Int) }
func (n need) flag() Expr      { return Either(n.isRoom, True, False) }

func (a emitter) parks(n need) bool { return Either(n.isRoom, a.ProducersPark(), a.ConsumersPark()) }

func (a emitter) phases() (mask, confirmed Const) {
	return a.Constant("Phase", 3, "of a watch: 0 if it has no token, and 1 if it has one. It only grows, so none comes back"),
		a.Constant("Confirmed", 2, "the phase once a search under that token has found nothing")
}

func (a emitter) watchConsts() []Const {
	mask, confirmed := a.phases()
	return []Const{mask, confirmed}
}

func (a emitter) watchFields(n need) Group {
	fields := Group{{Name: n.field, Type: a.Word(), Why: "a watch, which is erased before a shard gains " + Either(n.isRoom, "room", "an item")}}
	fields = append(fields, a.pacer.Fields(n.field+"Pacer", "")...)
	if a.parks(n) {
		fields = append(fields, Field{Name: "found" + n.word, Type: a.Word(), Why: "the shard at which a waker is to try"})
	}
	return fields
}

func (a emitter) isClosed(arrivals Expr) Expr {
	return Provided(a.closes, arrivals.BitAnd(a.closedBit.Expr).IsNot(Zero))
}

func (a emitter) isConfirmed(watch Expr) Expr {
	mask, confirmed := a.phases()
	return watch.BitAnd(mask.Expr).Is(confirmed.Expr)
}

func (a emitter) isEmptyAndOpen() Expr {
	mask, confirmed := a.phases()
	return forItems.watch().Read().BitAnd(Either(a.closes, a.closedBit.BitOr(mask.Expr), mask.Expr)).Is(confirmed.Expr)
}

func (a emitter) close() Steps {
	value := Name("value")
	return Steps{Repeat(IfLet(Let(value, forItems.watch().Read()), forItems.watch().CompareAndSwap(value, value.BitOr(a.closedBit.Expr)), Break))}
}

func erase(n need) Expr { return B.Do("erase", B.Dot(n.field).Addr()) }

func (a emitter) erase() Stmt {
	mask, _ := a.phases()
	watch, value := Register(Name("watch")), Name("value")
	method := a.Method("erase", "removes any token, and returns the watch as it was. The caller holds a shard's lock, "+
		"so a search with a later token sees either that or the change. A confirmed token gives way to a new one, since the next search may well need it.")
	method.Params, method.Results, method.NoSplit = Takes(Param("watch", PointerTo(a.Word()))), Gives(Uint64), true
	isGone := value.BitAnd(mask.Expr).Is(Zero).Or(watch.CompareAndSwap(value, value.Plus(Number(3))))
	return method.Body(Repeat(IfLet(Let(value, watch.Read()), isGone, Return(value))))
}

func search(after Expr, n need) Stmt { return Let(List(at, OK), B.Do("search", after, n.flag())) }

func (a emitter) search() Stmt {
	watch, token, shards, sawLock, isLocked := Name("watch"), Name("token"), Name("shards"), Name("sawLock"), Name("isLocked")
	pacer := Name("pacer")
	chosen := Either(a.Paces(), List(watch, pacer), watch)
	choice := func(n need) Expr {
		return Either(a.Paces(), List(B.Dot(n.field).Addr(), B.Dot(n.field+"Pacer").Addr()), B.Dot(n.field).Addr())
	}
	method := a.Method("search", "returns the next shard after a given one that has an item, or room. It fails only if the bag is empty, or full.")
	method.Params, method.Results = Takes(Param("after", Int), Param("seeksRoom", Bool)), Takes(Param("at", Int), Param("ok", Bool))
	return method.Body(
		Let(shards, B.Do("divide")),
		Let(chosen, choice(forItems)),
		If(seeksRoom, chosen.Set(choice(forRoom))),
		a.stall.While(Forever,
			Let(List(token, sawLock), List(Register(watch).Read(), False)),
			If(a.isConfirmed(token), Return(Zero, False)),
			at.Set(Name("after")),
			Count(i, shards,
				IfLet(at.Increment(), at.AtLeast(shards), at.Set(Zero)),
				Let(List(N, isLocked), B.Do("supply", at, seeksRoom)),
				If(N.Above(Zero).And(Not(isLocked)), Return(at, True)),
				sawLock.Set(sawLock.Or(isLocked)),
			),
			Note("If all were unlocked, leave a token, or confirm the one that was there."),
			If(sawLock.Or(Not(Register(watch).CompareAndSwap(token, token.Plus(One)))),
				When(a.Paces(), B.Do("giveWay", watch, pacer)),
				a.stall.Wait(),
			),
		),
	)
}

func (a emitter) supply() Stmt {
	method := a.Method("supply", "is a shard's number of items, or its room.")
	method.Params, method.Results = Takes(Param("at", Int), Param("seeksRoom", Bool)), Takes(Param("n", Int), Param("isLocked", Bool))
	return method.Body(
		Let(state, stateOf(shardAt(at))),
		If(seeksRoom, Return(Len(B.Do("shareOf", at)).Minus(held), state.Do("isLocked"))),
		Return(held, state.Do("isLocked")),
	)
}

func (a emitter) has(n need) Stmt {
	method := a.Predicate("has"+n.word, "is false only if the bag is "+Either(n.isRoom, "full.", "empty."))
	if !a.parks(n) {
		return method.Body(a.RefuseZeroValue(), Let(List(Blank, OK), B.Do("search", Zero, n.flag())), Return(OK))
	}
	return method.Body(a.RefuseZeroValue(), search(n.lastFound(), n), If(OK, n.found().Update(at.As(Uint64))), Return(OK))
}
