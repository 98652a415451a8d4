package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// lanes gives each producer a store of the blocks algorithm, and each consumer a cursor into each.
func lanes(e *emitter) core {
	a := newBlocksEmitter(e, e.constant("LaneCapacity", e.Capacity, "items of each producer"))
	place := s.Dot("place")
	a.ownStore, a.publish = s.Dot("bag").Dot("lanes").At(place), watchOf(b).Write()
	a.cursorOf = func(consumer Expr) Expr { return consumer.Dot("cursors").At(place) }
	stint := e.constant("Stint", either(e.Shrunk, 2, 64), "the most items that a consumer takes from one lane in a row")

	c := a.core("lanes", Field{Name: "lanes", Type: ArrayOf(e.producer.count, a.store.Type)})
	c.consts = append(c.consts, a.room, stint)
	c.shared = append([]group{watchFields("Insert")}, c.shared...)
	c.consumer = []Field{
		{Name: "served", Type: Uint64, Doc: "served counts the items that this consumer has taken, and lane is where it looks first."},
		{Name: "lane", Type: Uint},
		a.field(),
		{Name: "cursors", Type: ArrayOf(e.producer.count, a.cursor.Type)},
	}

	lane, served, cursor, stores := s.Dot("lane"), s.Dot("served"), Name("cursor"), b.Dot("lanes")
	won := func(lane Expr) Stmt {
		return Steps{served.Increment(), e.producerLot.wake(b, One, lane.As(Int)), Return(x, True)}
	}
	current := Name("lane")
	nextLane := lane.Set(lane.Plus(One).Mod(e.producer.count.Expr))
	c.take = Steps{
		IfLet(Let(current, lane), served.Mod(stint.Expr).IsNot(Zero).And(current.Below(e.producer.count.Expr)),
			Let(cursor, s.Dot("cursors").At(current).Addr()),
			IfLet(Let(at, cursor.Dot("position")), at.IsNot(cursor.Dot("end")), a.tryCell(cursor, nil, Steps{withBag, won(current)})),
		),
		Return(s.Do("takeSlowly")),
	}

	scan, attempt := e.consumer.helper("scan", "tries each lane once."), List(x, ok).Set(s.Do("scan"))
	scan.Results = e.takeResults()
	c.helpers = append(c.helpers,
		e.takeSlowly(
			withBag,
			If(served.Mod(stint.Expr).Is(Zero), nextLane),
			watchOf(b).RepeatUntilQuiet(Steps{attempt, retry(served, attempt), If(ok, won(lane))}, returnEmpty),
		),
		scan.Body(
			Count(i, e.producer.count.Expr,
				IfLet(List(x, ok).Set(s.Dot("cursors").At(lane).Do("search", s.Dot("bag").Dot("lanes").At(lane).Addr())), ok, Break),
				nextLane,
			),
			Return(x, ok),
		),
	)
	c.length = a.metered(
		Let(n, Zero),
		Range(i, stores, n.Add(meter.Do("count", stores.At(i).Addr()))),
		Return(n),
	)
	c.work += 8 * e.Producers
	return c
}
