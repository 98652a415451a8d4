package shards

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

var (
	own  = Name("own") // the header of the caller's home
	turn = Register(own.Dot("turn"))
)

// isOffLimits keeps a Take from the newest items of S.
var isOffLimits = held.Is(Zero).Or(state.Do("isVisitDue")).Or(losesIt)

func (a emitter) tryTake() Stmt {
	method := a.Predicate("tryTake", "takes a shard's newest item. It fails if that is empty or locked, or owes a visit.", Param("at", Int), a.itemParam())
	return Unpreempted(method).Body(
		open,
		If(isOffLimits, Return(False)),
		erase(forRoom),
		a.moveOut(held.Minus(One), X.Deref()),
		S.Do("unlock", state, Number(-1)),
		Return(True),
	)
}

func (a emitter) takeSlowly() Stmt {
	return a.Predicate("takeSlowly", "fails only if the bag is empty.", Param("me", Uint32), a.itemParam()).Body(
		Let(home, ownHome),
		Let(own, shardAt(home).Addr()),
		Let(state, stateOf(own)),
		Let(Name("visits"), held.Above(Zero).And(state.Do("isVisitDue"))),
		Repeat(
			search(turn.Read().As(Int), forItems),
			If(Not(OK), Return(False)),
			turn.Update(at.As(Int32)),
			Choose(
				Case(Name("visits"), at.Set(B.Do("visit", at, home))),
				Case(held.Above(Zero).Or(state.Do("isLocked")),
					Note("Another core is at work in this home, so move to one that is as good as random."),
					home.Set(state.Do("takes").As(Uint64).Mod(shardCount.Read()).As(Int)),
					moveTo(home),
				),
				When(a.Paces(), Default(a.pauseFor(forItems))),
			),
			If(B.Do("steal", at, home, X), Return(True)),
			List(Name("visits"), state).Set(List(False, Zero)),
		),
	)
}

func (a emitter) visit() Stmt {
	takes, seen := Name("takes"), Register(shardAt(at).Dot("takesSeen"))
	method := a.Method("visit", "returns the shard whose oldest item is due: the one at, if no Take has been there since the last visit, and otherwise home.")
	method.Params, method.Results = Takes(Param("at", Int), Param("home", Int)), Gives(Int)
	return method.Body(IfLet(Let(takes, stateOf(shardAt(at)).Do("takes")), seen.Swap(takes).Is(takes), Return(at)), Return(home))
}

func (a emitter) steal() Stmt {
	method := a.Predicate("steal", "takes a shard's oldest item. If home is empty, the rest of the older half moves there.",
		Param("at", Int), Param("home", Int), a.itemParam())
	carry := a.Method("carry", "moves up to so many of the oldest items of a locked shard into an empty one, and returns how many it moved.")
	carry.Params = Takes(Param("s", PointerTo(a.shardType.Type)), Param("items", SliceOf(a.Boxed())), Param("most", Int), Param("home", Int))
	carry.Results, carry.NoSplit = Takes(Param("n", Int)), true
	passOn := carry
	passOn.Name, passOn.Doc, passOn.NoSplit = "carryFor", CutsChain, false
	room, most, moved := Name("room"), Name("most"), Name("moved")
	advance := S.Dot("oldest").Set(S.Do("index", One, Len(items)))
	lock := Steps{open, If(held.Is(Zero).Or(losesIt), Return(False)), erase(forRoom)}
	moveOut := a.moveOut(Zero, X.Deref())
	aside := a.Method("moveOutFor", CutsChain)
	aside.Params = Takes(carry.Params[0], carry.Params[1], a.itemParam())
	alone := a.Predicate("stealOne", "is steal for a parked call, which has no home. Without carry, its chain of nosplit frames stays short.",
		Param("at", Int), a.itemParam())
	return Steps{
		Unpreempted(method).Body(
			lock,
			Either[Stmt](a.CopiesAside(), B.Do("moveOutFor", S, items, X), moveOut),
			advance,
			Let(moved, Zero),
			If(held.Above(One), moved.Set(B.Do(Either(a.HoldsPointers, "carryFor", "carry"), S, items, held.Over(Two), home))),
			S.Do("unlock", state, Number(-1).Minus(moved)),
			Return(True),
		),
		Unpreempted(alone).Body(lock, moveOut, advance, S.Do("unlock", state, Number(-1)), Return(True)),
		aside.Body(moveOut),
		passOn.Body(Return(B.Do("carry", S, items, most, home))),
		carry.Body(
			Let(List(own, room), List(shardAt(home).Addr(), B.Do("shareOf", home))),
			Let(state, stateOf(own)),
			If(held.Above(Zero).Or(Not(own.Do("tryLock", state))), Return(Zero)),
			Note("A search that has passed home would miss these items, so to it they are arrivals."),
			erase(forItems),
			For(own.Dot("oldest").Set(Zero), N.Below(most).And(N.Below(Len(room))).And(a.isShortRun()), N.Increment(),
				room.At(N).Set(items.At(S.Dot("oldest"))),
				a.ClearBox(items.At(S.Dot("oldest"))),
				advance,
			),
			own.Do("unlock", state, N),
			Return(N),
		),
	}
}

func (a emitter) takeMany() Steps {
	wake := func(count Expr) Stmt { return a.WakeProducers(count) }
	return Steps{identify, InRuns(Dst, Calling("tryTakeRun", ownHome), Calling("takeSlowly", me), wake)}
}

func (a emitter) tryTakeRun() Stmt {
	method := a.Method("tryTakeRun", "is tryTake for a few items. It returns how many it took.")
	method.Params, method.Results = Takes(Param("at", Int), Param("dst", SliceOf(a.Element.Type))), Takes(Param("n", Int))
	return Unpreempted(method).Body(
		open,
		If(isOffLimits, Return(Zero)),
		erase(forRoom),
		For(Omit, N.Below(Len(Dst)).And(N.Below(held)).And(a.isShortRun()), N.Increment(), a.moveOut(held.Minus(One).Minus(N), Dst.At(N))),
		S.Do("unlock", state, Negative(N)),
		Return(N),
	)
}
