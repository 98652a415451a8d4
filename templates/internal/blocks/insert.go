package blocks

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

func (a blocksEmitter) producerFields() []Field {
	return append([]Field{
		{Name: "block", Type: PointerTo(a.block.Type), Doc: "block is the newest block."},
		{Name: "position", Type: Uint64, Doc: "position counts the items ever inserted."},
		{Name: "limit", Type: Uint64, Doc: "Positions below limit are known to have room and a cell in block."},
		{Name: "freed", Type: Uint64, Doc: "Positions below freed are known to be taken."},
		{Name: "spares", Type: ArrayOf(a.spares, Uint32), Doc: "spares lists the blocks outside the directory."},
		{Name: "pinnedAt", Type: ArrayOf(a.blockCount, Uint64), Doc: "pinnedAt holds, for each block, the last position at which a hazard named it."},
	}, a.pacer.Fields()...)
}

func (a blocksEmitter) insert() Steps {
	return Steps{If(position.Is(limit), ReturnInsertSlowly), a.fillCell()}
}

// announces reports whether an Insert needs the bag B, after it has raised its flag.
func (a blocksEmitter) announces() bool { return a.publish != nil || a.WakesConsumers() }

func (a blocksEmitter) fillCell() Stmt {
	next := S.Dot("block").Dot("cells").At(position.Mod(a.blockSize.Expr)).Addr()
	return Steps{
		Either(a.announces(), Let(List(B, cell), List(S.Dot("bag"), next)), Let(cell, next)),
		position.Increment(),
		a.Copy(cell.Dot("item"), X),
		ready.Raise(),
		a.publish,
		a.Inserted(),
	}
}

func (a blocksEmitter) insertMany() Steps {
	run, cells, want := Name("run"), Name("cells"), Name("want")
	return Steps{When(a.announces(), WithBag), While(N.Below(Len(Xs)),
		Let(List(run, want), List(Xs.From(N), Len(Xs).Minus(N).As(Uint64))),
		If(limit.Minus(position).Below(want).And(Not(S.Do("findRoom", want))), Break),
		If(limit.Minus(position).Below(want), run.Set(run.UpTo(limit.Minus(position)))),
		Let(cells, S.Dot("block").Dot("cells").From(position.Mod(a.blockSize.Expr)).UpTo(Len(run))),
		Note("Nobody reads a cell until the one before is ready, so one store publishes them all."),
		For(Let(i, One), i.Below(Len(run)), i.Increment(), List(cells.At(i).Dot("item"), cells.At(i).Dot("ready")).Set(List(run.At(i), One))),
		a.Copy(cells.At(Zero).Dot("item"), run.At(Zero)),
		Flag(cells.At(Zero).Dot("ready")).Raise(),
		a.publish,
		position.Add(Len(run).As(Uint64)),
		N.Add(Len(run)),
		a.WakeConsumers(Len(run)),
	)}
}

// wanting is the argument that says how much room to look for. Without batches it would always be 1.
func (a blocksEmitter) wanting(room Expr) []Expr {
	return Either(a.Runs(plan.InsertMany), []Expr{room}, nil)
}

func (a blocksEmitter) roomTest() string {
	return Either(a.Runs(plan.InsertMany), "hasAmpleRoom", "hasRoom")
}

func (a blocksEmitter) roomMethod(name, doc, docWithBatches string) Func {
	method := a.Producer.Helper(name, doc)
	if method.Results = Gives(Bool); a.Runs(plan.InsertMany) {
		method.Params, method.Doc = Takes(Param("want", Uint64)), docWithBatches
	}
	return method
}

func (a blocksEmitter) findRoom() Stmt {
	method := a.roomMethod("findRoom", "raises the limit, or reports that there is no room.",
		"raises the limit, by want if it can, or reports that there is no room at all.")
	size, end := a.blockSize.Expr, Name("end")
	look, found := a.pacer.Look(S.Do(a.roomTest(), a.wanting(Name("want"))...), position)
	return method.Body(
		look,
		If(Either(a.Paces(), position.Is(freed.Plus(a.room.Expr)), Not(found)), ReturnFull.Why("the oldest item was still there when its flag was read")),
		If(position.Mod(size).Is(Zero), S.Do("openBlock")),
		limit.Set(freed.Plus(a.room.Expr)),
		IfLet(Let(end, position.Over(size).Plus(One).Times(size)), end.Below(limit), limit.Set(end)),
		Return(True),
	)
}

func (a blocksEmitter) lookForRoom() Stmt {
	method := a.roomMethod(a.roomTest(), "looks for room, if none is known.",
		"looks for room for want items."+Either(a.Paces(), " A batch that finds only a few is better off after a pause.", " Any at all will do."))
	batches, want := a.Runs(plan.InsertMany), Name("want")
	room, known := Name("room"), freed.Plus(a.room.Expr).Minus(position)
	return method.Body(
		If(Either(batches, known.Below(want).And(freed.Below(position)), known.Is(Zero)).And(S.Do("isTaken", freed)),
			Note("Items are taken in order, so one flag far ahead vouches for all before it."),
			Let(step, position.Minus(freed).Minus(One)),
			While(step.Above(Zero).And(Not(S.Do("isTaken", freed.Plus(step)))), step.Divide(Two)),
			freed.Add(step.Plus(One)),
		),
		Either[Stmt](batches, Steps{Let(room, known), Return(a.pacer.IsAmple(room, want))}, Return(known.Above(Zero))),
	)
}

func (a blocksEmitter) withStore() Stmt { return Let(store, a.ownStore.Addr()) }

func (a blocksEmitter) isTaken() Stmt {
	method := a.Producer.Helper("isTaken", "needs no pin: at is within the capacity of the newest position, so its block is in the directory.")
	method.Params, method.Results = Takes(Param("at", Uint64)), Gives(Bool)
	return method.Body(
		a.withStore(),
		Let(index, a.indexIn(a.directory(at.Over(a.blockSize.Expr)).Read())),
		Return(a.taken(a.blockAt(index), at.Mod(a.blockSize.Expr)).IsSet()),
	)
}

func (a blocksEmitter) openBlock() Stmt {
	spares := S.Dot("spares")
	return a.Producer.Helper("openBlock", "publishes an empty block for the next position.").Body(
		a.withStore(),
		Let(number, position.Over(a.blockSize.Expr)),
		If(number.Is(Zero),
			Range(i, spares, spares.At(i).Set(a.directorySize.Plus(i).As(Uint32))),
		),
		Let(index, number).Why("the first lap uses fresh blocks"),
		If(number.AtLeast(a.directorySize.Expr),
			index.Set(S.Do("recycle", a.indexIn(a.directory(number).Read()))),
		),
		S.Dot("block").Set(a.blockAt(index).Addr()),
		a.directory(number).Write(a.lapOf(number).ShiftLeft(a.indexBits.Expr).BitOr(index)),
	)
}

func (a blocksEmitter) recycle() Stmt {
	spares, pinnedAt, retired := S.Dot("spares"), S.Dot("pinnedAt"), Name("retired")
	consumers, hazard := a.Consumer.States(S.Dot("bag")), Name("hazard")
	notePin := func(cursor Expr) Stmt {
		return IfLet(Let(hazard, Register(cursor.Dot("hazard")).Read()), hazard.IsNot(Zero), pinnedAt.At(hazard.Minus(One)).Set(position))
	}
	method := a.Producer.Helper("recycle", "trades a block whose items are all taken for a spare, which it clears.")
	method.Params, method.Results = Takes(Param("retired", Uint64)), Gives(Uint64)
	return method.Body(
		a.withStore(),
		Range(i, consumers, notePin(a.cursorOf(consumers.At(i)))),
		When(a.Has(plan.Len), notePin(S.Dot("bag").Dot("meter"))),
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
	if SizeOf(a.cell.Type) <= 128 {
		return a.blockAt(index).Set(Literal(a.block.Type))
	}
	return Steps{
		Let(block, a.blockAt(index).Addr()),
		Range(i, block.Dot("cells"), List(block.Dot("cells").At(i).Dot("ready"), Expr(a.taken(block, i).Flag)).Set(List(Zero, Zero))),
	}
}
