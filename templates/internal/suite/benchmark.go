package suite

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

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
	return Func{Name: u.Unused("Benchmark" + u.Capitalized() + "Generated"), Doc: "times " + calls + " on one goroutine.", Params: benchmarkParams}.Body(
		u.newSubject(),
		Steps(runs),
	)
}

func (u suite) benchmark() Stmt {
	channel, item := Name("channel"), Var(X, u.Element.Alias.Type)
	makeChannel := Let(channel, Make(ChanOf(u.Element.Alias.Type), Either(u.Bounded(), Either(u.constructed, Number(u.Capacity), u.Cap.Expr), One)))
	return u.benchmarkOf("an Insert and a Take",
		timed("bag", Steps{u.handles(), item}, p.Do(u.Call(plan.Insert), X), List(X, Blank).Set(c.Do(u.Call(plan.Take)))),
		When(SizeOf(u.Element.Type) < channelElementLimit, timed("channel", Steps{makeChannel, item}, channel.Send(X), X.Set(Receive(channel)))),
	)
}
