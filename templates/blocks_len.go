package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

var meter = b.Dot("meter")

func (a blocksEmitter) meterFields() group {
	return group{
		{Name: "meter", Type: a.cursor.Type, Doc: "meter is Len's cursor. Its callers take turns, by the flag metering."},
		{Name: "metering", Type: Uint32},
	}
}

// metered runs body with the meter to itself.
func (a blocksEmitter) metered(body ...Stmt) Steps {
	turn := a.testAndSet(b.Dot("metering"))
	return Steps{While(turn.Loses(), yield), Defer(turn.Reset()), Steps(body)}
}

func (a blocksEmitter) count() Stmt {
	method := a.cursorMethod("count", "measures from the oldest item to the newest.")
	method.Results = Gives(Int)
	oldest, size, later := Name("oldest"), a.blockSize.Expr, number.Plus(step)
	inBlock := position.Mod(size)
	return method.Body(
		For(List(position, pinnedEnd).Set(List(Zero, Zero)), Forever, s.Do("skipTaken", store),
			If(position.Is(pinnedEnd).And(Not(s.Do("pinNext", store))), Return(Zero)),
			If(a.taken(s.Dot("block"), inBlock).IsClear(), Break),
		),
		Let(List(oldest, number), List(position, position.Over(size))),
		For(Let(step, firstStep(a.directorySize.Value-1)), step.Above(Zero), step.Divide(Two),
			If(a.lapIn(a.directory(later).Read()).AtLeast(a.lapOf(later)), number.Add(step)),
		),
		position.Set(number.Times(size)),
		s.Do("pinNext", store),
		Note("In order, since a batch's later flags may be read only after its first."),
		While(position.Below(pinnedEnd).And(flag{s.Dot("block").Dot("cells").At(inBlock).Dot("ready")}.IsSet()), position.Increment()),
		returnAtMost(position.Minus(oldest), a.room.Expr),
	)
}
