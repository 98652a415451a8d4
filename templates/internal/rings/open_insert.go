package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

func (a openEmitter) insert() Steps {
	slowly := Return(B.Do("insertSlowly", Either(a.Spins(), List(X, at), X)))
	return Steps{
		Let(at, tail.Read()),
		a.findCell(slowly),
		If(a.hasRoom(cell, at, cachedLimit.Read()).And(tail.CompareAndSwap(at, a.next(at))), a.fill(X), a.Inserted()),
		slowly,
	}
}

func (a openEmitter) insertSlowly() Stmt {
	method := a.Method("insertSlowly", "is an Insert that has to look for room, or has lost a race.")
	method.Params, method.Results, method.NoInline = Takes(Param("x", a.Element.Type)), Gives(Bool), true
	if a.Spins() {
		method.Params = append(method.Params, Param("seen", Uint64))
	}
	return method.Body(
		When(a.Spins(), If(tail.Read().IsNot(Seen), a.giveWay("tail"))),
		Let(List(at, N), B.Do("reserve", One)),
		If(N.Is(Zero), ReturnFull),
		Let(cell, a.cellAt(at).Addr()),
		a.fill(X),
		a.Inserted(),
	)
}

func (a openEmitter) insertMany() Steps {
	run, count := Name("run"), Name("count")
	publish := Steps{Range(i, run, Let(cell, cells.At(i).Addr()), a.fill(run.At(i)))}
	if a.lone {
		publish = Steps{
			Note("The consumer reads no cell until the one before is stamped, so one store publishes them all."),
			For(Let(i, One), i.Below(Len(run)), i.Increment(),
				List(cells.At(i).Dot("item"), cells.At(i).Dot("stamp")).Set(List(run.At(i), loneStamp(at).Plus(i.As(Uint32)))),
			),
			Let(cell, cells.At(Zero).Addr()),
			a.fill(run.At(Zero)),
		}
	}
	return Steps{While(N.Below(Len(Xs)),
		Let(List(at, count), B.Do("reserve", Len(Xs).Minus(N))),
		If(count.Is(Zero), Break),
		Let(List(run, cells), List(Xs.From(N).UpTo(count), a.cellsFrom(at).UpTo(count))),
		publish,
		N.Add(count),
		a.WakeConsumers(count),
	)}
}

func (a openEmitter) reserve() Stmt {
	method := a.Method("reserve", "moves the tail past up to want cells of one lap, and so inserts into them. It gets none only if the bag is full"+Either(a.closes, " or closed.", "."))
	method.Params, method.Results = Takes(Param("want", Int)), Takes(Param("at", Uint64), Param("n", Int))
	limit, pastHead := Name("limit"), ringHead.Read().Plus(a.stride)
	isDue := tries.Is(Zero).And(a.pacer.IsDue(producerPacer, at))
	return method.Body(
		a.RefuseZeroValue(),
		a.untilSettled(
			at.Set(tail.Read()),
			When(a.closes, If(has(at, a.closedBit), Return(Zero, Zero))),
			When(a.lone,
				When(a.Spins(), Let(Name("mayPause"), isDue).Why("asked first, so that the read of the head settles the answer")),
				Let(limit, pastHead),
				cachedLimit.Update(limit),
			),
			a.countRun(func(cell, position Expr) Expr { return a.hasRoom(cell, position, limit) }),
			Choose(
				Case(N.Above(Zero),
					If(tail.CompareAndSwap(at, a.after(at, N)), Return(at, N)),
					a.giveWay("tail"),
				),
				When(a.Spins(), Case(Either(a.lone, Name("mayPause"), isDue),
					tries.Increment(),
					a.pacer.Pause(producerPacer, a.plain(at), a.Cap.Minus(B.Do("Len"))),
				)),
				Either(a.lone,
					Steps{Default(Return(Zero, Zero).Why("full when the head was read"))},
					Steps{Case(pastHead.Is(at), Return(Zero, Zero).Why("full when the head was read")), Default(a.yieldInTime())},
				),
			),
		),
	)
}

// plain is a tail, which is not closed, as a mere position.
func (a openEmitter) plain(word Expr) Expr {
	return Either(a.evicts, word.BitClear(bit(a.evictingBit)), word)
}

func (a openEmitter) close() Steps {
	return Steps{Repeat(
		Let(at, tail.Read()),
		When(a.evicts, If(has(at, a.evictingBit), Yield, Continue)),
		If(tail.CompareAndSwap(at, at.BitOr(bit(a.closedBit))), Break),
	)}
}

// evict is InsertEvict. The item that it drops leaves in X.
func (a openEmitter) evict() Steps {
	oldest := Name("oldest")
	return Steps{
		While(Not(B.Do("Insert", X)),
			Let(at, tail.Read()),
			If(has(at, a.closedBit), Return(X, True)),
			Let(List(cell, oldest), List(a.cellAt(at).Addr(), at.Minus(a.stride))),
			If(Not(a.hasItem(cell, oldest, oldest)), Yield.Why("the bag has room again, or the oldest item is not written yet"), Continue),
			Note("While the bit is set the tail stands still, and no Take can answer empty. So both counters move as one."),
			If(Not(tail.CompareAndSwap(at, at.BitOr(bit(a.evictingBit)))), Continue),
			If(Not(ringHead.CompareAndSwap(oldest, a.next(oldest))), tail.Write(at).Why("a Take has made room"), Continue),
			tail.Write(a.next(at)),
			List(X, cell.Dot("item")).Set(List(cell.Dot("item"), X)),
			stamp.Write(a.lapOf(at).Plus(One)),
			a.WakeConsumers(One),
			Return(X, True),
		),
		Var(Name("zero"), a.Element.Alias.Type),
		Return(Name("zero"), False),
	}
}
