package pacing

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A Stall is how a call waits for one that is inside a NoSplit function, and so almost surely on a thread.
type Stall struct {
	Subject
	first, limit Const
}

var steps = Name("steps")

func newStall(g Subject, first Const) Stall {
	limit := g.Constant("StallLimit", Either(g.Shrunk, 0, 1<<24), "the most idle steps between two looks; by then a time slice has passed")
	return Stall{g, first, limit}
}

// ForCell is the wait for a cell that another call has claimed. It needs a Pacer's declarations beside its own.
func ForCell(g Subject) Stall {
	return newStall(g, g.Constant("CellStall", 64, "idle steps before a second look at a cell that is in use"))
}

// ForShard is the same for a shard that another call has locked.
func ForShard(g Subject) Stall {
	return newStall(g, g.Constant("ShardStall", 64, "idle steps before a second look at a shard that is locked"))
}

// ForLock is the wait for a wait queue. Two cores that both park and wake are slower than one, so it is long.
func ForLock(g Subject) Stall {
	return newStall(g, g.Constant("LockStall", 32768, "the same for a locked wait queue, which is busy enough for one core"))
}

// Consts lists the constant of this kind of wait.
func (s Stall) Consts() []Const { return Either(!s.NoSpin, []Const{s.first}, nil) }

// SharedConsts lists that of Declarations.
func (s Stall) SharedConsts() []Const { return Either(!s.NoSpin, []Const{s.limit}, nil) }

// While is a loop in which Wait may stand.
func (s Stall) While(condition Expr, body ...Stmt) Stmt {
	if s.NoSpin {
		return While(condition, body...)
	}
	return For(Let(steps, s.first.Expr), condition, Omit, body...)
}

// Wait lets time pass before the loop's next look.
func (s Stall) Wait() Stmt {
	return Either[Stmt](!s.NoSpin, steps.Set(Name(s.Private("Stall")).Call(steps)), Yield)
}

// Declarations is the function that every kind shares.
func (s Stall) Declarations() Stmt {
	isAlone := Std("runtime", "GOMAXPROCS").Call(Zero).Is(One)
	return When(!s.NoSpin, Func{
		Name: s.Private("Stall"),
		Doc: "waits for an unfinished call, and returns how long to wait next. That call is almost surely on another thread. " +
			"To yield would put this goroutine behind every busy one, for 10 ms each, so it outwaits even a thread that the system has paused.",
		Params: Takes(Param("steps", Int)), Results: Gives(Int),
	}.Body(
		If(steps.Above(s.limit.Expr).Or(isAlone), Yield, Return(steps)),
		idle(s.Subject, steps),
		Return(steps.Plus(steps.Over(Number(4)))),
	))
}
