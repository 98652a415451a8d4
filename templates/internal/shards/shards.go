package shards

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

// An emitter writes one such bag. All its state is in the bag.
type emitter struct {
	Given
	pacer        pacing.Pacer
	stream, race pacing.Pause
	stall        pacing.Stall
	closes       bool

	shardType TypeDecl

	mostShards, leastShare, visitEvery, runBytes, closedBit Const
}

var (
	me    = Name("me")   // the caller, to the routes
	home  = Name("home") // the number of its shard
	at    = Name("at")   // the number of any
	i     = Name("i")
	state = Name("state")

	shardCount = Register(B.Dot("shardCount"))
	share      = Register(B.Dot("share"))
)

// Shards is the bag of order: none.
func Shards(g Given) Core {
	a := newEmitter(g)
	shards := Field{Name: "shards", Type: Either(g.AtRuntime(), SliceOf(a.shardType.Type), ArrayOf(a.mostShards, a.shardType.Type))}
	items := Field{Name: "items", Type: g.PerItem(g.Boxed())}
	if g.Clears() {
		items.Doc = "Each of items " + WhyBoxed
	}
	c := Core{
		Traits: Traits{
			ItemsUntilReuse: 2*Either(g.AtRuntime(), 2, g.Capacity) + 1,
			Basis:           `The algorithm, "shards", gives each core a share of the capacity. "baggen verify" checks it within bounds.`,
			Invariants:      a.invariants(),
		},
		Stateless: true,
		Consts: slices.Concat([]Const{a.mostShards, a.leastShare, a.visitEvery, a.runBytes, a.closedBit}, a.watchConsts(),
			a.pacer.Consts(a.stream, a.race), a.stall.SharedConsts(), a.stall.Consts()),
		Types: Steps{a.shardType, a.stateDeclarations(), a.routesDeclarations(), a.pacer.Declarations(), a.stall.Declarations()},
		Shared: []Group{
			{
				{Name: "share", Type: g.Word(), Why: "the items in a shard, but for the last; 0 until the first call divides the bag"},
				{Name: "shardCount", Type: g.Word(), Why: "of those in use"},
				{Name: "routes", Type: a.routesType().Type},
			},
			a.watchFields(forItems), a.watchFields(forRoom),
			{shards, items},
		},
		Construct: Steps{g.Allocate(items), B.Dot("shards").Set(Make(shards.Type, B.Do("divide")))},

		Serving:    a.serving(),
		InsertMany: a.insertMany(), TakeMany: a.takeMany(), Length: a.length(),
		HasItem: new(B.Do("hasItem")), HasRoom: new(B.Do("hasRoom")),
		Helpers: Steps{
			a.homeMethod(), a.insertSlowly(), a.takeSlowly(), a.visit(), a.has(forRoom), a.has(forItems), a.search(), a.supply(), a.pace(), a.giveWay(), a.divide(),
			g.NoSplitNote(true), g.WordDeclarations(),
			a.tryInsert(), a.tryInsertRun(), a.tryTake(), a.tryTakeRun(), a.steal(), a.shardMethods(), a.erase(),
		},
		Work: 24,
	}
	if a.closes {
		c.Close, c.IsClosed = a.close(), Steps{Return(a.isClosed(forItems.watch().Read()))}
	}
	return c
}

func newEmitter(g Given) emitter {
	const mostOfAll = 256
	leastShare := Either(g.Shrunk, 1, plan.LeastShare)
	a := emitter{
		Given: g,
		pacer: pacing.New(g.Subject), stream: pacing.BetweenShards(g.Subject, plan.LeastShare/2),
		race: pacing.AfterRace(g.Subject, 8192, 32), stall: pacing.ForShard(g.Subject),
		closes: g.Has(plan.Close),

		mostShards: g.Constant("MostShards", min(max(g.Cap.Value/leastShare, 1), Either(g.Shrunk, 2, mostOfAll)), "of which two are used for each core"),
		leastShare: g.Constant("LeastShare", leastShare, "items that a shard needs room for, to pay"),
		visitEvery: g.Constant("VisitEvery", Either(g.Shrunk, 2, 256), "Takes from a shard, of which one looks after the oldest items"),
		runBytes:   g.Constant("RunBytes", 4096, "of items that move under one lock, since others wait for it"),
		closedBit:  NewBit(g.Private("ClosedBit"), 63, "of arrivals: the bag is closed"),
	}
	a.shardType = a.declareShard()
	return a
}

func (a emitter) invariants() string {
	return "- Each shard is a ring under a lock, with a share of the capacity. A call starts at its home, which the routes pick. " +
		"Any shard would do, so they affect only speed.\n" +
		"- A shard gains an item only by a call that erases arrivals, and room only by one that erases departures. " +
		"That call takes effect then, while it holds the lock.\n" +
		"- To find the bag empty, a search leaves a token in arrivals, and sees every shard unlocked and empty. " +
		"If the token is still there it confirms it. The bag is empty for as long as it stays confirmed. Departures do the same for full.\n" +
		"- A Take gets the newest item of its home. One that steals, or visits, gets an oldest, so no item waits for ever."
}

func (a emitter) serving() *Serving {
	return &Serving{
		Enter:     Steps{a.RefuseZeroValue(), identify},
		TryInsert: Calling("tryInsert", ownHome), InsertSlowly: Calling("insertSlowly", me),
		TryTake: Calling("tryTake", ownHome), TakeSlowly: Calling("takeSlowly", me),
		HasRoom: B.Do("hasRoom"), HasItem: B.Do("hasItem"),
		Refill: Calling("tryInsert", forRoom.lastFound()), Serve: Calling("stealOne", forItems.lastFound()),
		IsEmptyAndOpen: a.isEmptyAndOpen(),
		IsDrained:      Not(B.Do("hasItem")),
	}
}

// divide leaves the number of cores to run time, so that the output does not depend on the machine that makes it.
func (a emitter) divide() Stmt {
	method := a.Method("divide", "returns the number of shards, which the first call settles. Any that race with it come to the same.")
	method.Results = Gives(Int)
	atMost := func(limit Expr) Stmt {
		return IfLet(Let(Name("most"), limit), N.Above(Name("most")), N.Set(Name("most")))
	}
	over := func(unit Expr) Expr { return a.Cap.Plus(unit).Minus(One).Over(unit) }
	size := Name("share")
	return method.Body(
		If(shardCount.Read().Is(Zero),
			Let(N, a.mostShards.Expr),
			When(a.AtRuntime(), atMost(over(a.leastShare.Expr))),
			When(a.mostShards.Value > 2, atMost(Two.Times(Std("runtime", "GOMAXPROCS").Call(Zero)))),
			share.CompareAndSwap(Zero, over(N).As(Uint64)),
			Let(size, share.Read().As(Int)),
			shardCount.Write(over(size).As(Uint64)),
		),
		Return(shardCount.Read().As(Int)),
	)
}

func (a emitter) length() Steps {
	return Steps{
		Let(List(N, Name("shards")), List(Zero, shardCount.Read().As(Int))),
		Count(i, Name("shards"), N.Add(stateOf(shardAt(i)).Do("count"))),
		Return(N),
	}
}
