package blocks

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

var (
	pinnedEnd = S.Dot("end")
	last      = Name("last")
)

func (a blocksEmitter) cursorType() TypeDecl {
	return Declare(a.Private("Cursor"), "is one reader's place in a store.", StructOf(
		Field{Name: "block", Type: PointerTo(a.block.Type), Doc: "block is the pinned block. A pin stays between calls."},
		Field{Name: "position", Type: Uint64, Doc: "Positions below position are known to be taken."},
		Field{Name: "end", Type: Uint64, Doc: "end is the first position past block. While position equals it, no block is in use."},
		Field{Name: "hazard", Type: AtomicUint32, Doc: "hazard is the pinned block's index plus one. The producer will not reuse that block."},
	))
}

func (a blocksEmitter) cursorMethod(name, doc string) Func {
	return Func{Receiver: &Field{Name: "s", Type: PointerTo(a.cursor.Type)}, Name: name, Doc: doc, Params: Takes(Param("store", PointerTo(a.store.Type)))}
}

var ready = Flag(cell.Dot("ready"))

// cellOf declares the cell of a cursor, which is at position at.
func (a blocksEmitter) cellOf(cursor Expr) Stmt {
	return Steps{
		Let(List(block, i), List(cursor.Dot("block"), at.Mod(a.blockSize.Expr))),
		Let(cell, block.Dot("cells").At(i).Addr()),
	}
}

// claim races for that cell's item. It falls through if another consumer got there first.
func (a blocksEmitter) claim(cursor Expr, won ...Stmt) Stmt {
	return a.taken(block, i).IfWins(
		Note("The win makes the item ours, and the pin keeps the producer from reusing its cell."),
		cursor.Dot("position").Set(at.Plus(One)),
		a.MoveOut(cell.Dot("item")),
		Steps(won),
	)
}

var emptyAtThatRead = ReturnEmpty.Why("the store was empty at that read: every earlier item is taken")

func (a blocksEmitter) take() Steps {
	ifEmpty, claim := If(ready.IsClear(), When(a.Paces(), Note("If a pause is due, takeSlowly makes it and looks again.")), a.pacer.UnlessDue(at, emptyAtThatRead)), a.claim(S, When(a.WakesProducers(), WithBag), a.Took())
	return Steps{
		IfLet(Let(at, position), at.IsNot(pinnedEnd), a.cellOf(S), Either[Stmt](a.Paces(), ifEmpty.Else(claim), Steps{ifEmpty, claim})),
		ReturnTakeSlowly,
	}
}

func (a blocksEmitter) pacedSearch() Steps {
	search := List(X, OK).Set(S.Do("search", B.Dot("store").Addr()))
	return Steps{WithBag, search, a.pacer.Retry(position, search), a.WakeProducers(One, OK), Return(X, OK)}
}

func (a blocksEmitter) takeMany() Steps {
	run := Name("run")
	return Steps{When(a.WakesProducers(), WithBag), While(N.Below(Len(Dst)),
		Note("Go on in the pinned block for as long as nobody comes between."),
		Let(List(block, run), List(S.Dot("block"), position)),
		For(Omit, N.Below(Len(Dst)).And(run.IsNot(pinnedEnd)), List(N, run).Set(List(N.Plus(One), run.Plus(One))),
			Let(i, run.Mod(a.blockSize.Expr)),
			Let(cell, block.Dot("cells").At(i).Addr()),
			If(ready.IsClear().Or(a.taken(block, i).Loses()), Break),
			a.MoveInto(Dst.At(N), cell.Dot("item")),
		),
		position.Set(run),
		If(N.Is(Len(Dst)), Break),
		TakeIntoBatch(S.Do("takeSlowly")),
	), a.WakeProducers(N, N.Above(Zero))}
}

func (a blocksEmitter) search() Stmt {
	method := a.cursorMethod("search", "is a whole Take from a store.")
	method.Results = a.TakeResults()
	return method.Body(Repeat(
		If(position.Is(pinnedEnd).And(Not(S.Do("pinNext", store))), ReturnEmpty),
		Let(at, position),
		a.cellOf(S),
		If(ready.IsClear(), emptyAtThatRead),
		a.claim(S, Return(X, True)),
		S.Do("skipTaken", store),
	))
}

func (a blocksEmitter) peek() Stmt {
	method, i := a.cursorMethod("peek", "is search, short of taking the item."), position.Mod(a.blockSize.Expr)
	method.Results = Gives(Bool)
	return method.Body(
		For(Omit, position.IsNot(pinnedEnd).Or(S.Do("pinNext", store)), S.Do("skipTaken", store),
			If(a.taken(S.Dot("block"), i).IsClear(), Return(Flag(S.Dot("block").Dot("cells").At(i).Dot("ready")).IsSet())),
		),
		Return(False),
	)
}

func (a blocksEmitter) pinNext() Stmt {
	method := a.cursorMethod("pinNext", "moves the cursor into the next block that may hold items, or reports that there is none.")
	method.Results = Gives(Bool)
	size, lap, want := a.blockSize.Expr, Name("lap"), Name("want")
	return method.Body(
		Let(number, position.Over(size)),
		Repeat(
			Let(entry, a.directory(number).Read()),
			Let(List(lap, want), List(a.lapIn(entry), a.lapOf(number))),
			If(lap.Below(want), Return(False).Why("the store was empty at that read: the block is not open yet")),
			If(lap.Above(want),
				Note("Blocks leave the directory only when all their items are taken. Skip to the oldest that may still be there, in halving steps."),
				number.Add(lap.Minus(want).Minus(One).Times(a.directorySize.Expr).Plus(One)),
				For(Let(step, FirstStep(a.directorySize.Value)), step.Above(One), step.Divide(Two),
					IfLet(Let(last, number.Plus(step).Minus(One)), a.lapIn(a.directory(last).Read()).Above(a.lapOf(last)), number.Add(step)),
				),
				Continue,
			),
			Let(index, a.indexIn(entry)),
			Register(S.Dot("hazard")).Write(index.Plus(One).As(Uint32)),
			Note("The producer may have missed the hazard, unless the block is still in the directory."),
			If(a.directory(number).Read().Is(entry),
				S.Dot("block").Set(a.blockAt(index).Addr()),
				position.Set(number.Times(size)),
				pinnedEnd.Set(position.Plus(size)),
				Return(True),
			),
		),
	)
}

func (a blocksEmitter) skipTaken() Stmt {
	isTaken := last.Plus(step).Below(pinnedEnd).And(a.taken(S.Dot("block"), last.Plus(step).Mod(a.blockSize.Expr)).IsSet())
	return a.cursorMethod("skipTaken", "gallops from a taken item towards the first that is not.").Body(
		If(position.Mod(a.blockSize.Expr).Is(Zero).And(a.blockIsTaken()), S.Do("skipBlocks", store), Return()),
		Let(List(last, step), List(position, One.As(Uint64))),
		While(isTaken, last.Add(step), step.Multiply(Two)),
		For(step.Divide(Two), step.Above(Zero), step.Divide(Two),
			If(isTaken, last.Add(step)),
		),
		position.Set(last.Plus(One)),
	)
}

func (a blocksEmitter) blockIsTaken() Expr {
	return a.taken(S.Dot("block"), a.blockSize.Minus(One)).IsSet()
}

func (a blocksEmitter) skipBlocks() Stmt {
	known := Name("known")
	return a.cursorMethod("skipBlocks", "gallops over whole blocks, for a reader that is far behind. Each look needs a pin.").Body(
		Let(known, pinnedEnd),
		For(Let(step, Two.As(Uint64)), step.Above(One), Omit,
			position.Set(known.Plus(step.Minus(One).Times(a.blockSize.Expr))),
			If(S.Do("pinNext", store).And(a.blockIsTaken()), List(known, step).Set(List(pinnedEnd, step.Times(Two)))).Else(step.Divide(Two)),
		),
		List(position, pinnedEnd).Set(List(known, known)),
	)
}
