package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// channelElementLimit is the size at which Go refuses a channel's element.
const channelElementLimit = 64 << 10

var benchmarkParams = Takes(Param("t", PointerTo(StdType("testing", "B"))))

// timed is a sub-benchmark.
func timed(name string, setup Stmt, loop ...Stmt) Stmt {
	return t.Do("Run", Text(name), Func{Params: benchmarkParams}.Closure(
		setup,
		t.Do("ReportAllocs"),
		t.Do("ResetTimer"),
		Count(i, t.Dot("N"), loop...),
	))
}

func (u suite) benchmarkOf(calls string, runs ...Stmt) Stmt {
	return Func{Name: u.unused("Benchmark" + u.upper + "Generated"), Doc: "times " + calls + " on one goroutine.", Params: benchmarkParams}.Body(
		u.newSubject(),
		Steps(runs),
	)
}

func (u suite) benchmark() Stmt {
	channel, item := Name("channel"), Var(x, u.item.Type)
	makeChannel := Let(channel, Make(ChanOf(u.item.Type), either(u.bounded(), u.capacity.Expr, One)))
	return u.benchmarkOf("an Insert and a Take",
		timed("bag", Steps{u.handles(), item}, p.Do("Insert", x), List(x, Blank).Set(c.Do("Take"))),
		When(sizeOf(u.element) < channelElementLimit, timed("channel", Steps{makeChannel, item}, channel.Send(x), x.Set(Receive(channel)))),
	)
}
