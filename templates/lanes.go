package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// lanes gives each producer a store of the blocks algorithm, and each consumer a cursor into each.
func lanes(e *emitter) core {
	a := newBlocksEmitter(e, e.constant("LaneCapacity", e.Capacity, "items of each producer"))
	done, place := watchOf(s.Dot("bag")), s.Dot("place")
	a.ownStore, a.publish = s.Dot("bag").Dot("lanes").At(place), done.Write()
	a.cursorOf = func(consumer Expr) Expr { return consumer.Dot("cursors").At(place) }
	stint := e.constant("Stint", either(e.Shrunk, 2, 64), "the most items that a consumer takes from one lane in a row")

	c := a.core("lanes", Field{Name: "lanes", Type: ArrayOf(e.producer.count, a.store.Type)})
	c.consts = append(c.consts, a.room, stint)
	c.shared = append([]group{watchFields("Insert")}, c.shared...)
	c.consumer = []Field{
		{Name: "turn", Type: Uint, Doc: "turn counts this consumer's moves from lane to lane, and streak its Takes since the last."},
		{Name: "streak", Type: Uint},
		{Name: "cursors", Type: ArrayOf(e.producer.count, a.cursor.Type)},
	}

	lane, turn, streak, stores := Name("lane"), s.Dot("turn"), s.Dot("streak"), b.Dot("lanes")
	c.take = Steps{
		withBag,
		watchOf(b).RepeatUntilQuiet(Count(i, e.producer.count.Expr,
			Let(lane, place.As(Uint).Plus(turn).Mod(e.producer.count.Expr)).Why("consumers start apart"),
			List(x, ok).Set(s.Dot("cursors").At(lane).Do("search", stores.At(lane).Addr())),
			IfLet(streak.Increment(), Not(ok).Or(streak.Is(stint.Expr)),
				List(turn, streak).Set(List(turn.Plus(One).Mod(e.producer.count.Expr), Zero)),
			),
			If(ok, e.producerLot.wake(b, One, lane.As(Int)), Return(x, True)),
		), returnEmpty),
	}
	c.length = a.metered(
		Let(n, Zero),
		Range(i, stores, n.Add(meter.Do("count", stores.At(i).Addr()))),
		Return(n),
	)
	c.work += 8 * e.Producers
	return c
}
