package blocks

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

var meter = B.Dot("meter")

func (a blocksEmitter) meterFields() []Group {
	return Either(a.Has(plan.Len), []Group{{
		{Name: "meter", Type: a.cursor.Type, Doc: "meter is Len's cursor. Its callers take turns, by the flag metering."},
		{Name: "metering", Type: Uint32},
	}}, nil)
}

// metered runs body with the meter to itself, if there is one.
func (a blocksEmitter) metered(body ...Stmt) Steps {
	turn := a.TestAndSet(B.Dot("metering"))
	return Either(a.Has(plan.Len), Steps{While(turn.Loses(), Yield), Defer(turn.Reset()), Steps(body)}, nil)
}

func (a blocksEmitter) count() Stmt {
	method := a.cursorMethod("count", "measures from the oldest item to the newest.")
	method.Results = Gives(Int)
	oldest, size, later := Name("oldest"), a.blockSize.Expr, number.Plus(step)
	inBlock := position.Mod(size)
	return method.Body(
		For(List(position, pinnedEnd).Set(List(Zero, Zero)), Forever, S.Do("skipTaken", store),
			If(position.Is(pinnedEnd).And(Not(S.Do("pinNext", store))), Return(Zero)),
			If(a.taken(S.Dot("block"), inBlock).IsClear(), Break),
		),
		Let(List(oldest, number), List(position, position.Over(size))),
		For(Let(step, FirstStep(a.directorySize.Value-1)), step.Above(Zero), step.Divide(Two),
			If(a.lapIn(a.directory(later).Read()).AtLeast(a.lapOf(later)), number.Add(step)),
		),
		position.Set(number.Times(size)),
		S.Do("pinNext", store),
		Note("In order, since a batch's later flags may be read only after its first."),
		While(position.Below(pinnedEnd).And(Flag(S.Dot("block").Dot("cells").At(inBlock).Dot("ready")).IsSet()), position.Increment()),
		ReturnAtMost(position.Minus(oldest), a.room.Expr),
	)
}
