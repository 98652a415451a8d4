package suite

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// fires is whether a channel is receivable right now.
func (u suite) fires(channel Expr) Expr { return Name(u.Private("Fires")).Call(channel) }

func (u suite) firesHelper() Stmt {
	channel := Name("channel")
	return Func{Name: u.Private("Fires"), Params: Takes(Param("channel", ReceiverOf(Nothing))), Results: Gives(Bool)}.Body(
		Select(Case(Receive(channel), Return(True)), Default(Return(False))),
	)
}

func (u suite) selectCheck() check {
	ready, room := Name("ready"), Name("room")
	fill, full := u.fill()
	want := func(fires bool, channel Expr, message string) Stmt {
		return If(Either(fires, Not(u.fires(channel)), u.fires(channel)), fatalf(message))
	}
	// The bag's own Ready would take any count above the capacity for "full", unless it overflows.
	tooMany := Either(u.consumer.open(), Std("math", "MaxInt"), fill.Plus(One))
	askReady, askRoom := c.Do("Ready", One), p.Do("Room")
	return newCheck("Select", "shows that Ready and Room fire when they should, and on one goroutine no sooner.",
		u.handles(),
		Let(Xs, Make(SliceOf(u.Alias.Type), fill)),
		When(u.Has(plan.Ready),
			Let(ready, c.Do("Ready", Number(-1))).Why("held to 1"),
			want(false, ready, "Ready fired on an empty bag"),
			p.Do(u.Call(plan.Insert), Xs.At(Zero)),
			want(true, ready, "Ready did not fire for an Insert"),
			want(true, askReady, "Ready did not fire for an item that was there"),
			u.takeAndDrop(c),
			ready.Set(c.Do("Ready", Either(full && !u.PerProducer, tooMany, fill))),
			want(false, ready, "Ready fired on a drained bag"),
		),
		p.Do(u.Call(plan.InsertMany), Xs),
		When(u.Has(plan.Ready), want(true, ready, "Ready did not fire for a batch")),
		When(u.Has(plan.Room) && full,
			Let(room, askRoom),
			want(false, room, "Room fired on a full bag"),
		),
		c.Do(u.Call(plan.TakeMany), Xs),
		When(u.Has(plan.Room),
			When(full, want(true, room, "Room did not fire for a batch of Takes")),
			want(true, askRoom, "Room did not fire on an empty bag"),
		),
	)
}
