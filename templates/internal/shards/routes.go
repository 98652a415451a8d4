package shards

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// The routes, which say where each goroutine starts. The checker knows their type's name, and tries every shard instead.

var (
	routes   = B.Dot("routes")
	ownHome  = B.Do("home", me)
	identify = Let(me, routes.Do("caller"))
)

func moveTo(shard Expr) Stmt { return routes.Do("move", me, shard, shardCount.Read()) }

func (a emitter) routesType() TypeDecl {
	return Declare(a.Private("Routes"), "says at which shard each goroutine starts. The low half of an entry is a seed for a second hash, "+
		"and the high half is added to that. So goroutines that share an entry do not move together.", ArrayOf(Fixed(Either(a.Shrunk, 1, 256)), AtomicUint32))
}

func (a emitter) routesDeclarations() Stmt {
	const smallestStackBits, goldenRatio = 11, 0x9e3779b9
	r, local, entry, seed, shards, middle := Name("r"), Name("local"), Name("entry"), Name("seed"), Name("shards"), Name("middle")
	method := func(name, doc string, results []Field, params ...Field) Func {
		return Func{Receiver: &Field{Name: "r", Type: PointerTo(a.routesType().Type)}, Name: name, Doc: doc, Params: params, Results: results}
	}
	caller := method("caller", "tells goroutines apart by where their stacks lie.", Gives(Uint32))
	caller.NoSplit = true // which also keeps its local on the stack under checkptr
	own := Register(r.At(me.ShiftRight(Number(Either(a.Shrunk, 32, 24)))))
	low, half := Hex(0xffff), Number(32)
	hash := func(seed Expr) Expr { return me.Times(seed.BitOr(One)) }
	return Steps{
		a.routesType(),
		caller.Body(
			Var(local, Byte),
			Return(local.Addr().As(UnsafePointer).As(Uintptr).ShiftRight(Number(smallestStackBits)).As(Uint32).Times(Hex(goldenRatio))),
		),
		method("home", "", Gives(Int), Param("me", Uint32), Param("shards", Uint64)).Body(
			Let(entry, own.Read()),
			Return(hash(entry.BitAnd(low)).Plus(entry).As(Uint64).Times(shards).ShiftRight(half).As(Int)),
		),
		method("move", "", nil, Param("me", Uint32), Param("to", Int), Param("shards", Uint64)).Body(
			Let(seed, own.Read().Plus(One).Times(Hex(goldenRatio)).ShiftRight(Number(16))),
			Let(middle, Two.Times(Name("to")).Plus(One).As(Uint64).ShiftLeft(Number(31)).Over(shards).As(Uint32)),
			own.Write(middle.Minus(hash(seed)).BitClear(low).BitOr(seed)),
		),
	}
}

func (a emitter) homeMethod() Stmt {
	method := a.Method("home", "")
	method.Params, method.Results = Takes(Param("me", Uint32)), Gives(Int)
	return method.Body(Return(routes.Do("home", me, shardCount.Read())))
}
