package shards

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// One shard: its state, its lock and its ring of items.

var (
	items = Name("items") // the share of the shard S
)

func shardAt(number Expr) Expr { return B.Dot("shards").At(number) }
func stateOf(shard Expr) Expr  { return shard.Do("load") }

func (a emitter) declareShard() TypeDecl {
	fields := Group{
		{Name: "state", Type: a.Word()},
		{Name: "oldest", Type: Int, Why: "where its items begin; the lock guards this, and them"},
		{Name: "turn", Type: AtomicInt32, Doc: "turn is the last shard that a Take from here found by a search. It and the rest affect only speed and fairness."},
		{Name: "takesSeen", Type: AtomicUint32, Why: "by the last visit"},
	}
	if a.Paces() {
		fields = append(fields, Field{Name: "searches", Type: AtomicUint64, Why: "by calls that started here; the pacer's position"})
	}
	return a.PaddedStruct(a.Private("Shard"), "is the header of one share of the items.", append(fields, a.pacer.Fields("pacer", "")...))
}

func (a emitter) stateType() Type { return Named(a.Private("State")) }

func (a emitter) stateDeclarations() Stmt {
	method := func(name string, result Type, value Expr) Stmt {
		return Func{Receiver: &Field{Name: "s", Type: a.stateType()}, Name: name, Results: Gives(result), NoSplit: true}.Body(Return(value))
	}
	return Steps{
		Declare(a.Private("State"), "is a shard's. Its lowest bit is the lock, the next 31 count its items, and the rest the Takes from it.", Uint64),
		method("isLocked", Bool, S.BitAnd(One).IsNot(Zero)),
		method("count", Int, S.As(Uint32).ShiftRight(One).As(Int)),
		method("takes", Uint32, S.ShiftRight(Number(32)).As(Uint32)),
		method("isVisitDue", Bool, S.Do("takes").Mod(a.visitEvery.Expr).Is(a.visitEvery.Minus(One))),
	}
}

func (a emitter) shardMethods() Stmt {
	method := func(name, doc string, results []Field, params ...Field) Func {
		return Func{Receiver: &Field{Name: "s", Type: PointerTo(a.shardType.Type)}, Name: name, Doc: doc, Params: params, Results: results, NoSplit: true}
	}
	word, seen, gained, size := Register(S.Dot("state")), Param("state", a.stateType()), Name("gained"), Name("size")
	shareOf := a.Method("shareOf", "")
	shareOf.Params, shareOf.Results, shareOf.NoSplit = Takes(Param("at", Int)), Gives(SliceOf(a.Boxed())), true
	return Steps{
		shareOf.Body(
			Let(size, share.Read().As(Int)),
			Let(items, B.Dot("items").From(at.Times(size))),
			If(Len(items).Above(size), Return(items.UpTo(size))),
			Return(items),
		),
		method("load", "", Gives(a.stateType())).Body(Return(word.Read().As(a.stateType()))),
		method("tryLock", "fails unless the state is still the one that was seen.", Gives(Bool), seen).Body(
			Return(Not(state.Do("isLocked")).And(word.CompareAndSwap(state.As(Uint64), state.As(Uint64).Plus(One)))),
		),
		method("unlock", "takes the state from before the lock. A loss of items counts as one Take.", nil, seen, Param("gained", Int)).Body(
			If(gained.Below(Zero), state.Add(One.ShiftLeft(Number(32)))),
			word.Write(state.As(Uint64).Plus(Two.Times(gained).As(Uint64))),
		),
		method("index", "is that of the item which has so many older ones, in a share of some size.", Gives(Int), Param("older", Int), Param("size", Int)).Body(
			If(S.Dot("oldest").Plus(Name("older")).AtLeast(size), Return(S.Dot("oldest").Plus(Name("older")).Minus(size))),
			Return(S.Dot("oldest").Plus(Name("older"))),
		),
	}
}

// open declares S, items and state, for the shard at.
var open = Steps{
	Let(S, shardAt(at).Addr()),
	Let(List(state, items), List(stateOf(S), B.Do("shareOf", at))).Why("in this order, since a shard with items has been given its share"),
}

var (
	held    = state.Do("count")
	losesIt = Not(S.Do("tryLock", state))
)

// box is where the item lies that has so many older ones in S.
func box(older Expr) Expr { return items.At(S.Do("index", older, Len(items))) }

// moveOut moves that item to a target.
func (a emitter) moveOut(older, target Expr) Stmt {
	if !a.Clears() {
		return a.Copy(target, box(older))
	}
	slot := Name("slot")
	return Steps{Let(slot, box(older).Addr()), a.Copy(target, a.Unboxed(slot)), a.ClearBox(slot.Deref())}
}

// isShortRun bounds a loop over N items under a lock.
func (a emitter) isShortRun() Expr {
	return N.As(Uintptr).Times(Std("unsafe", "Sizeof").Call(items.At(Zero))).Below(a.runBytes.Expr)
}

func (a emitter) itemParam() Field { return Param("x", PointerTo(a.Element.Type)) }
