package shards

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// claim locks S for an Insert, and takes effect. It does not lock a closed bag, which would hold up those who drain it.
func (a emitter) claim(fail Stmt) Stmt {
	isClosed := a.isClosed(erase(forItems))
	return Steps{
		open,
		If(held.Is(Len(items)).Or(a.isClosed(forItems.watch().Read())).Or(losesIt), fail),
		Either[Stmt](a.closes, If(isClosed, S.Do("unlock", state, Zero), fail), erase(forItems)),
	}
}

func (a emitter) tryInsert() Stmt {
	method := a.Predicate("tryInsert", "fails if the shard is full or locked"+Either(a.closes, ", or the bag closed.", "."), Param("at", Int), a.itemParam())
	return Unpreempted(method).Body(
		a.claim(Return(False)),
		a.Copy(a.Unboxed(box(held)), X.Deref()),
		S.Do("unlock", state, One),
		Return(True),
	)
}

func (a emitter) insertSlowly() Stmt {
	method := a.Predicate("insertSlowly", "moves the caller's home to a shard with room. It fails only if the bag is full"+Either(a.closes, " or closed.", "."),
		Param("me", Uint32), a.itemParam())
	return method.Body(
		If(a.isConfirmed(forRoom.watch().Read()), Return(False)),
		Let(home, ownHome),
		While(Either(a.closes, Not(a.IsClosed()), Forever),
			search(home, forRoom),
			If(Not(OK), Break),
			a.pauseFor(forRoom),
			If(B.Do("tryInsert", at, X), moveTo(at), Return(True)),
		),
		Return(False),
	)
}

func (a emitter) insertMany() Steps {
	return Steps{identify, InRuns(Xs, Calling("tryInsertRun", ownHome), Calling("insertSlowly", me), a.WakeConsumers)}
}

func (a emitter) tryInsertRun() Stmt {
	method := a.Method("tryInsertRun", "is tryInsert for the first few items. It returns how many it inserted.")
	method.Params, method.Results = Takes(Param("at", Int), Param("xs", SliceOf(a.Element.Type))), Takes(Param("n", Int))
	return Unpreempted(method).Body(
		a.claim(Return(Zero)),
		For(Omit, N.Below(Len(Xs)).And(held.Plus(N).Below(Len(items))).And(a.isShortRun()), N.Increment(), a.Unboxed(box(held.Plus(N))).Set(Xs.At(N))),
		S.Do("unlock", state, N),
		Return(N),
	)
}
