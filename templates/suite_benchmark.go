package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// channelElementLimit is the size at which Go refuses a channel's element.
const channelElementLimit = 64 << 10

func (u suite) benchmark() Stmt {
	channel := Name("channel")
	head := Func{Params: Takes(Param("t", PointerTo(StdType("testing", "B"))))}
	run := func(name string, setup Stmt, loop ...Stmt) Stmt {
		return t.Do("Run", Text(name), head.Closure(
			setup,
			Var(x, u.item.Type),
			t.Do("ReportAllocs"),
			t.Do("ResetTimer"),
			Count(i, t.Dot("N"), loop...),
		))
	}
	outer := head
	outer.Name, outer.Doc = "Benchmark"+u.upper, "times an Insert and a Take on one goroutine."
	return outer.Body(
		Let(b, New(Named(u.Name))),
		run("bag", u.handles(), p.Do("Insert", x), List(x, Blank).Set(c.Do("Take"))),
		When(sizeOf(u.element) < channelElementLimit,
			run("channel", Let(channel, Make(ChanOf(u.item.Type), either(u.bounded(), u.capacity.Expr, One))), channel.Send(x), x.Set(Receive(channel))),
		),
	)
}
