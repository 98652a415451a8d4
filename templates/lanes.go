package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// lanes gives each producer a store of the blocks algorithm, and each consumer a cursor into each.
func lanes(e *emitter) core {
	a := newBlocksEmitter(e, e.constant("LaneCapacity", e.Capacity, "items of each producer"))
	done, place := watchOf(s.Dot("bag")), s.Dot("place")
	a.ownStore, a.publish = s.Dot("bag").Dot("lanes").At(place), watchOf(b).Write()
	a.cursorOf = func(consumer Expr) Expr { return consumer.Dot("cursors").At(place) }
	stint := e.constant("Stint", either(e.Shrunk, 2, 64), "the most items that a consumer takes from one lane in a row")

	c := a.core("lanes", Field{Name: "lanes", Type: ArrayOf(e.producer.count, a.store.Type)})
	c.consts = append(c.consts, a.room, stint)
	c.shared = append([]group{watchFields("Insert")}, c.shared...)
	c.consumer = []Field{
		{Name: "served", Type: Uint64, Doc: "served counts the items that this consumer has taken, and turn its moves from lane to lane."},
		{Name: "turn", Type: Uint},
		a.field(),
		{Name: "cursors", Type: ArrayOf(e.producer.count, a.cursor.Type)},
	}

	lane, turn, served, stores := Name("lane"), s.Dot("turn"), s.Dot("served"), b.Dot("lanes")
	scan := e.consumer.helper("scan", "tries each lane once, from the one whose turn it is.")
	scan.Results = e.takeResults()
	nextLane := turn.Set(turn.Plus(One).Mod(e.producer.count.Expr))
	c.helpers = append(c.helpers, scan.Body(
		withBag,
		Count(i, e.producer.count.Expr,
			Let(lane, place.As(Uint).Plus(turn).Mod(e.producer.count.Expr)).Why("consumers start apart"),
			IfLet(List(x, ok).Set(s.Dot("cursors").At(lane).Do("search", stores.At(lane).Addr())), ok,
				IfLet(served.Increment(), served.Mod(stint.Expr).Is(Zero), nextLane),
				e.producerLot.wake(b, One, lane.As(Int)),
				Break,
			),
			nextLane,
		),
		Return(x, ok),
	))
	attempt := List(x, ok).Set(s.Do("scan"))
	c.take = Steps{done.RepeatUntilQuiet(Steps{attempt, retry(served, attempt), If(ok, Return(x, True))}, returnEmpty)}
	c.length = a.metered(
		Let(n, Zero),
		Range(i, stores, n.Add(meter.Do("count", stores.At(i).Addr()))),
		Return(n),
	)
	c.work += 8 * e.Producers
	return c
}
