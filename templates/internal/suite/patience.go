package suite

import . "github.com/baggen-go/baggen/templates/internal/code"

// How the tests wait for something, without trusting the clock.

// polls is how often a test sleeps for a millisecond before it gives up. A slow or busy machine stretches
// each of those, so it gets no less of a chance.
const polls = 5000

func sleep(milliseconds int) Stmt {
	unit := Std("time", "Millisecond")
	return Std("time", "Sleep").Call(Either(milliseconds == 1, unit, Number(milliseconds).Times(unit)))
}

var predicate = Func{Results: Gives(Bool)}

// eventually fails the test unless a closure's body comes to return true.
func (u suite) eventually(failure Expr, body ...Stmt) Stmt {
	return Name(u.Private("Eventually")).Call(t, failure, predicate.Closure(body...))
}

var (
	waitFunc = Func{Params: Takes(Param("ctx", StdType("context", "Context"))), Results: Gives(Error)}
	canceled = Std("context", "Canceled")
)

// wakes wants a wait, once it has parked, to end with an error after some act. With no act, its context ends.
func (u suite) wakes(what string, want, wait Expr, act Stmt) Stmt {
	return Name(u.Private("Wakes")).Call(t, Text(what), want, wait, Either(act == nil, Nil, Func{}.Closure(act)))
}

// withCancel declares ctx.
var withCancel = Steps{Let(List(ctx, cancel), Std("context", "WithCancel").Call(background)), Defer(cancel.Call())}

func (u suite) eventuallyHelper() Stmt {
	return Func{
		Name: u.Private("Eventually"), Doc: "counts its sleeps rather than the time, so that a slow machine has as many chances as a quick one.",
		Params: Takes(Param("t", testingTB), Param("failure", String), Param("holds", predicate.Type())),
	}.Body(
		t.Do("Helper"),
		For(Let(i, Zero), Not(Name("holds").Call()), i.Increment(), If(i.Is(Number(polls)), t.Do("Fatal", Name("failure"))), sleep(1)),
	)
}

func (u suite) wakesHelper() Stmt {
	what, want, act, ended := Name("what"), Name("want"), Name("act"), Name("ended")
	return Func{
		Name: u.Private("Wakes"), Doc: "lets a wait park, and wants it to end after act, or if that is nil, with its context.",
		Params: Takes(Param("t", testingTB), Param("what", String), Param("want", Error), Param("wait", waitFunc.Type()), Param("act", Func{}.Type())),
	}.Body(
		t.Do("Helper"),
		withCancel,
		Var(err, Error),
		Var(ended, AtomicBool),
		Go(Func{}.Closure(err.Set(Name("wait").Call(ctx)), ended.Do("Store", True)).Call()),
		If(act.Is(Nil), act.Set(cancel)),
		sleep(2),
		act.Call(),
		Name(u.Private("Eventually")).Call(t, what.Plus(Text(" woke nobody")), ended.Dot("Load")),
		If(Not(errorIs(err, want)), fatalf("%s: error = %v, want %v", what, err, want)),
	)
}
