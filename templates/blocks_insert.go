package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

var (
	freed = s.Dot("freed")
	limit = s.Dot("limit")
)

func (a blocksEmitter) producerFields() []Field {
	return []Field{
		{Name: "block", Type: PointerTo(a.block.Type), Doc: "block is the newest block."},
		{Name: "position", Type: Uint64, Doc: "position counts the items ever inserted."},
		{Name: "limit", Type: Uint64, Doc: "Positions below limit are known to have room and a cell in block."},
		{Name: "freed", Type: Uint64, Doc: "Positions below freed are known to be taken."},
		{Name: "spares", Type: ArrayOf(a.spares, Uint32), Doc: "spares lists the blocks outside the directory."},
		{Name: "pinnedAt", Type: ArrayOf(a.blockCount, Uint64), Doc: "pinnedAt holds, for each block, the last position at which a hazard named it."},
	}
}

func (a blocksEmitter) insert() Steps {
	return Steps{
		If(position.Is(limit).And(Not(s.Do("makeRoom"))), returnFull),
		Let(cell, s.Dot("block").Dot("cells").At(position.Mod(a.blockSize.Expr)).Addr()),
		position.Increment(),
		cell.Dot("item").Set(x),
		flag{cell.Dot("ready")}.Raise().Why("the Insert takes effect here"),
		a.inserted(),
	}
}

func (a blocksEmitter) makeRoom() Stmt {
	method := a.producer.helper("makeRoom", "raises the limit, or reports that the bag is full.")
	method.Results = Gives(Bool)
	size, end := a.blockSize.Expr, Name("end")
	return method.Body(
		If(position.Is(freed.Plus(a.capacity.Expr)),
			If(Not(s.Do("isTaken", freed)), returnFull.Why("full at that read: the oldest item is still there")),
			When(a.Capacity == 1, freed.Increment()),
			When(a.Capacity > 1,
				Note("Items are taken in order, so one flag far ahead vouches for all before it."),
				Let(step, a.capacity.Minus(One).As(Uint64)),
				While(step.Above(Zero).And(Not(s.Do("isTaken", freed.Plus(step)))), step.Divide(Two)),
				freed.Add(step.Plus(One)),
			),
		),
		If(position.Mod(size).Is(Zero), s.Do("openBlock")),
		limit.Set(freed.Plus(a.capacity.Expr)),
		IfLet(Let(end, position.Over(size).Plus(One).Times(size)), end.Below(limit), limit.Set(end)),
		Return(True),
	)
}

func (a blocksEmitter) isTaken() Stmt {
	at := Name("at")
	method := a.producer.helper("isTaken", "needs no pin: at is within the capacity of the newest position, so its block is in the directory.")
	method.Params, method.Results = Takes(Param("at", Uint64)), Gives(Bool)
	return method.Body(
		Let(index, a.indexIn(a.directory(at.Over(a.blockSize.Expr)).Read())),
		Return(a.taken(a.blockAt(index), at.Mod(a.blockSize.Expr)).IsSet()),
	)
}

func (a blocksEmitter) openBlock() Stmt {
	spares := s.Dot("spares")
	return a.producer.helper("openBlock", "publishes an empty block for the next position.").Body(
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
	method := a.producer.helper("recycle", "trades a block whose items are all taken for a spare, which it clears.")
	method.Params, method.Results = Takes(Param("retired", Uint64)), Gives(Uint64)
	return method.Body(
		Range(i, consumers,
			IfLet(Let(hazard, register{consumers.At(i).Dot("hazard")}.Read()), hazard.IsNot(Zero), pinnedAt.At(hazard.Minus(One)).Set(position)),
		),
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

// clearBlock resets a block's flags. With small cells it is quicker to zero the items too.
func (a blocksEmitter) clearBlock() Stmt {
	if sizeOf(a.cell.Type) <= 32 {
		return a.blockAt(index).Set(Literal(a.block.Type))
	}
	return Steps{
		Let(block, a.blockAt(index).Addr()),
		Range(i, block.Dot("cells"), block.Dot("cells").At(i).Dot("ready").Set(Zero)),
		block.Dot("taken").Set(Literal(ArrayOf(a.blockSize, Uint32))),
	}
}
