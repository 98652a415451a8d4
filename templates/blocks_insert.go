package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

var (
	freed = s.Dot("freed")
)

func (a blocksEmitter) producerFields() []Field {
	return []Field{
		{Name: "block", Type: PointerTo(a.block.Type), Doc: "block is the newest block."},
		{Name: "position", Type: Uint64, Doc: "position counts the items ever inserted."},
		{Name: "limit", Type: Uint64, Doc: "Positions below limit are known to have room and a cell in block."},
		{Name: "freed", Type: Uint64, Doc: "Positions below freed are known to be taken."},
		{Name: "spares", Type: ArrayOf(a.spares, Uint32), Doc: "spares lists the blocks outside the directory."},
		{Name: "pinnedAt", Type: ArrayOf(a.blockCount, Uint64), Doc: "pinnedAt holds, for each block, the last position at which a hazard named it."},
		a.field(),
	}
}

func (a blocksEmitter) insert() Steps {
	return Steps{If(position.Is(limit), Return(s.Do("insertSlowly", x))), a.fillCell()}
}

func (a blocksEmitter) fillCell() Stmt {
	return Steps{
		Let(List(b, cell), List(s.Dot("bag"), s.Dot("block").Dot("cells").At(position.Mod(a.blockSize.Expr)).Addr())),
		position.Increment(),
		cell.Dot("item").Set(x),
		flag{cell.Dot("ready")}.Raise(),
		a.publish,
		a.inserted(),
	}
}

func (a blocksEmitter) insertMany() Steps {
	run, cells, want := Name("run"), Name("cells"), Name("want")
	return Steps{While(n.Below(Len(xs)),
		Let(List(run, want), List(xs.From(n), Len(xs).Minus(n).As(Uint64))),
		If(limit.Minus(position).Below(want).And(Not(s.Do("findRoom", want))), Break),
		If(limit.Minus(position).Below(want), run.Set(run.UpTo(limit.Minus(position)))),
		Let(cells, s.Dot("block").Dot("cells").From(position.Mod(a.blockSize.Expr)).UpTo(Len(run))),
		Note("Nobody reads a cell until the one before is ready, so one store publishes them all."),
		For(Let(i, One), i.Below(Len(run)), i.Increment(), List(cells.At(i).Dot("item"), cells.At(i).Dot("ready")).Set(List(run.At(i), One))),
		cells.At(Zero).Dot("item").Set(run.At(Zero)),
		flag{cells.At(Zero).Dot("ready")}.Raise(),
		a.publish,
		position.Add(Len(run).As(Uint64)),
		n.Add(Len(run)),
		a.wakeConsumers(Len(run)),
	)}
}

func (a blocksEmitter) findRoom() Stmt {
	method := a.producer.helper("findRoom", "raises the limit, by want if it can, or reports that there is no room at all.")
	method.Params, method.Results = Takes(Param("want", Uint64)), Gives(Bool)
	size, end, ample := a.blockSize.Expr, Name("end"), s.Do("hasAmpleRoom", Name("want"))
	return method.Body(
		Let(ok, ample),
		retry(position, ok.Set(ample)),
		If(position.Is(freed.Plus(a.room.Expr)), returnFull.Why("the oldest item was still there when its flag was read")),
		If(position.Mod(size).Is(Zero), s.Do("openBlock")),
		limit.Set(freed.Plus(a.room.Expr)),
		IfLet(Let(end, position.Over(size).Plus(One).Times(size)), end.Below(limit), limit.Set(end)),
		Return(True),
	)
}

func (a blocksEmitter) hasAmpleRoom() Stmt {
	method := a.producer.helper("hasAmpleRoom", "looks for room for want items. A batch that finds only a few is better off after a pause.")
	method.Params, method.Results = Takes(Param("want", Uint64)), Gives(Bool)
	room, known := Name("room"), freed.Plus(a.room.Expr).Minus(position)
	return method.Body(
		If(known.Below(Name("want")).And(freed.Below(position)).And(s.Do("isTaken", freed)),
			Note("Items are taken in order, so one flag far ahead vouches for all before it."),
			Let(step, position.Minus(freed).Minus(One)),
			While(step.Above(Zero).And(Not(s.Do("isTaken", freed.Plus(step)))), step.Divide(Two)),
			freed.Add(step.Plus(One)),
		),
		Let(room, known),
		Return(room.AtLeast(Name("want")).Or(room.AtLeast(a.lead.Expr))),
	)
}

func (a blocksEmitter) withStore() Stmt { return Let(store, a.ownStore.Addr()) }

func (a blocksEmitter) isTaken() Stmt {
	method := a.producer.helper("isTaken", "needs no pin: at is within the capacity of the newest position, so its block is in the directory.")
	method.Params, method.Results = Takes(Param("at", Uint64)), Gives(Bool)
	return method.Body(
		a.withStore(),
		Let(index, a.indexIn(a.directory(at.Over(a.blockSize.Expr)).Read())),
		Return(a.taken(a.blockAt(index), at.Mod(a.blockSize.Expr)).IsSet()),
	)
}

func (a blocksEmitter) openBlock() Stmt {
	spares := s.Dot("spares")
	return a.producer.helper("openBlock", "publishes an empty block for the next position.").Body(
		a.withStore(),
		Let(number, position.Over(a.blockSize.Expr)),
		If(number.Is(Zero),
			Range(i, spares, spares.At(i).Set(a.directorySize.Plus(i).As(Uint32))),
		),
		Let(index, number).Why("the first lap uses fresh blocks"),
		If(number.AtLeast(a.directorySize.Expr),
			index.Set(s.Do("recycle", a.indexIn(a.directory(number).Read()))),
		),
		s.Dot("block").Set(a.blockAt(index).Addr()),
		a.directory(number).Write(a.lapOf(number).ShiftLeft(a.indexBits.Expr).BitOr(index)),
	)
}

func (a blocksEmitter) recycle() Stmt {
	spares, pinnedAt, retired := s.Dot("spares"), s.Dot("pinnedAt"), Name("retired")
	consumers, hazard := a.consumer.states(s.Dot("bag")), Name("hazard")
	notePin := func(cursor Expr) Stmt {
		return IfLet(Let(hazard, register{cursor.Dot("hazard")}.Read()), hazard.IsNot(Zero), pinnedAt.At(hazard.Minus(One)).Set(position))
	}
	method := a.producer.helper("recycle", "trades a block whose items are all taken for a spare, which it clears.")
	method.Params, method.Results = Takes(Param("retired", Uint64)), Gives(Uint64)
	return method.Body(
		a.withStore(),
		Range(i, consumers, notePin(a.cursorOf(consumers.At(i)))),
		notePin(s.Dot("bag").Dot("meter")),
		Let(i, Zero),
		While(pinnedAt.At(spares.At(i)).Is(position), i.Increment()),
		Let(index, spares.At(i).As(Uint64)),
		spares.At(i).Set(retired.As(Uint32)),
		Gap,
		Note("Nobody can be in this block: a pin holds only if the block is still in the directory after the hazard is written."),
		a.clearBlock(),
		Return(index),
	)
}

// clearBlock resets a block's flags. With small cells it is quicker to zero the items too,
// since a core can own a line that it overwrites whole without fetching it.
func (a blocksEmitter) clearBlock() Stmt {
	if sizeOf(a.cell.Type) <= 128 {
		return a.blockAt(index).Set(Literal(a.block.Type))
	}
	return Steps{
		Let(block, a.blockAt(index).Addr()),
		Range(i, block.Dot("cells"), List(block.Dot("cells").At(i).Dot("ready"), a.taken(block, i).Expr).Set(List(Zero, Zero))),
	}
}
