package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

var pinnedEnd = s.Dot("end")

func (a blocksEmitter) consumerFields() []Field {
	return []Field{
		{Name: "block", Type: PointerTo(a.block.Type), Doc: "block is the pinned block. A pin stays between calls."},
		{Name: "position", Type: Uint64, Doc: "Positions below position are known to be taken."},
		{Name: "end", Type: Uint64, Doc: "end is the first position past block."},
		{Name: "hazard", Type: AtomicUint32, Doc: "hazard is the pinned block's index plus one. The producer will not reuse that block."},
	}
}

// tryCell is one attempt at the cursor. It falls through if another consumer got there first.
func (a blocksEmitter) tryCell() Stmt {
	return Steps{
		Let(List(block, i), List(s.Dot("block"), position.Mod(a.blockSize.Expr))),
		Let(cell, block.Dot("cells").At(i).Addr()),
		If(flag{cell.Dot("ready")}.IsClear(), returnEmpty.Why("empty at that read: every earlier item is taken")),
		If(a.taken(block, i).Wins(),
			Note("The win makes the item ours, and the pin keeps the producer from reusing its cell."),
			position.Increment(),
			a.moveOut(cell.Dot("item")),
			a.took(),
		),
	}
}

func (a blocksEmitter) take() Steps {
	return Steps{
		If(position.IsNot(pinnedEnd), a.tryCell()),
		Return(s.Do("search")),
	}
}

func (a blocksEmitter) search() Stmt {
	method := a.consumer.helper("search", "finishes a Take whose cursor is at a taken item or past the pinned block.")
	method.Results = a.takeResults()
	return method.Body(Repeat(
		If(position.IsNot(pinnedEnd), s.Do("skipTaken")),
		If(position.Is(pinnedEnd).And(Not(s.Do("pinNext"))), returnEmpty),
		a.tryCell(),
	))
}

func (a blocksEmitter) pinNext() Stmt {
	method := a.consumer.helper("pinNext", "moves the cursor into the next block that may hold items, or reports that the bag is empty.")
	method.Results = Gives(Bool)
	size, lap, want := a.blockSize.Expr, Name("lap"), Name("want")
	return method.Body(
		Let(number, position.Over(size)),
		Repeat(
			Let(entry, a.directory(number).Read()),
			Let(List(lap, want), List(entry.ShiftRight(a.indexBits.Expr), a.lapOf(number))),
			If(lap.Below(want), Return(False).Why("empty at that read: the block is not open yet")),
			If(lap.Above(want),
				Note("Blocks leave the directory only when all their items are taken. Go to the oldest that can be left."),
				number.Add(lap.Minus(want).Minus(One).Times(a.directorySize.Expr).Plus(One)),
				Continue,
			),
			Let(index, a.indexIn(entry)),
			register{s.Dot("hazard")}.Write(index.Plus(One).As(Uint32)),
			Note("The producer may have missed the hazard, unless the block is still in the directory."),
			If(a.directory(number).Read().Is(entry),
				s.Dot("block").Set(a.blockAt(index).Addr()),
				position.Set(number.Times(size)),
				pinnedEnd.Set(position.Plus(size)),
				Return(True),
			),
		),
	)
}

func (a blocksEmitter) skipTaken() Stmt {
	last := Name("last")
	isTaken := last.Plus(step).Below(pinnedEnd).And(a.taken(s.Dot("block"), last.Plus(step).Mod(a.blockSize.Expr)).IsSet())
	return a.consumer.helper("skipTaken", "gallops from a taken item to the end of the block's taken prefix.").Body(
		Let(List(last, step), List(position, One.As(Uint64))),
		While(isTaken, last.Add(step), step.Multiply(Two)),
		For(step.Divide(Two), step.Above(Zero), step.Divide(Two),
			If(isTaken, last.Add(step)),
		),
		position.Set(last.Plus(One)),
	)
}
