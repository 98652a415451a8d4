package blocks

import (
	"slices"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// Lanes gives each producer a store of the blocks algorithm, and each consumer a cursor into each.
func Lanes(g Given) Core {
	a := newBlocksEmitter(g, g.Constant("LaneCapacity", g.Capacity, "items of each producer"))
	place := S.Dot("place")
	a.ownStore, a.publish = S.Dot("bag").Dot("lanes").At(place), WatchOf(B).Write()
	a.cursorOf = func(consumer Expr) Expr { return consumer.Dot("cursors").At(place) }
	stint := g.Constant("Stint", Either(g.Shrunk, 2, 64), "the most items that a consumer takes from one lane in a row")

	c := a.core(Field{Name: "lanes", Type: ArrayOf(g.Producer.Count, a.store.Type)})
	c.Invariants += "\n- Each producer has such a store, its lane, and consumers serve the lanes in turn.\n" + WatchInvariant("Insert", "A Take answers \"empty\"") +
		"\n- So a Take takes effect when it wins, and an Insert when it clears the watch or finds it clear, or just before a Take that wins its item sooner."
	c.Consts = append(c.Consts, a.room, stint)
	c.Shared = append([]Group{WatchFields("Insert")}, c.Shared...)
	c.Consumer = slices.Concat([]Field{
		{Name: "served", Type: Uint64, Doc: "served counts the items that this consumer has taken, and lane is where it looks first."},
		{Name: "lane", Type: Uint},
	}, a.pacer.Fields(), []Field{{Name: "cursors", Type: ArrayOf(g.Producer.Count, a.cursor.Type)}})

	lane, served, cursor, stores := S.Dot("lane"), S.Dot("served"), Name("cursor"), B.Dot("lanes")
	won := func(lane Expr) Stmt {
		return Steps{served.Increment(), g.WakeProducerOf(lane.As(Int)), Return(X, True)}
	}
	current := Name("lane")
	nextLane := lane.Set(lane.Plus(One).Mod(g.Producer.Count.Expr))
	c.Take = Steps{
		IfLet(Let(current, lane), served.Mod(stint.Expr).IsNot(Zero).And(current.Below(g.Producer.Count.Expr)),
			Let(cursor, S.Dot("cursors").At(current).Addr()),
			IfLet(Let(at, cursor.Dot("position")), at.IsNot(cursor.Dot("end")), a.cellOf(cursor), If(ready.IsSet(), a.claim(cursor, When(g.WakesProducers(), WithBag), won(current)))),
		),
		ReturnTakeSlowly,
	}

	scan, attempt := g.Consumer.Helper("scan", "tries each lane once."), List(X, OK).Set(S.Do("scan"))
	scan.Results = g.TakeResults()
	hasItem := g.Consumer.Helper("hasItem", "")
	hasItem.Results, c.HasItem = Gives(Bool), new(S.Do("hasItem"))
	c.TakeSlowly = Steps{
		WithBag,
		If(served.Mod(stint.Expr).Is(Zero), nextLane),
		WatchOf(B).RepeatUntilQuiet(Steps{attempt, a.pacer.Retry(served, attempt), If(OK, won(lane))}, ReturnEmpty),
	}
	c.Helpers = append(c.Helpers,
		hasItem.Body(
			Range(i, S.Dot("cursors"), If(S.Dot("cursors").At(i).Do("peek", S.Dot("bag").Dot("lanes").At(i).Addr()), Return(True))),
			Return(False),
		),
		scan.Body(
			Count(i, g.Producer.Count.Expr,
				IfLet(List(X, OK).Set(S.Dot("cursors").At(lane).Do("search", S.Dot("bag").Dot("lanes").At(lane).Addr())), OK, Break),
				nextLane,
			),
			Return(X, OK),
		),
	)
	c.Length = a.metered(
		Let(N, Zero),
		Range(i, stores, N.Add(meter.Do("count", stores.At(i).Addr()))),
		Return(N),
	)
	c.Probe = func(call Calls) Stmt {
		return Steps{call.Take, call.Insert, If(WatchOf(B).Read().IsNot(Zero), call.Fail("an Insert left the watch set, so a Take could miss its item")), call.Take}
	}
	c.Work += 8 * g.Producers
	return c
}
