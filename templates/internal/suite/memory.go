package suite

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// allocatesAtMost checks a run that takes well under a time slice. The count is the whole process's, so one
// clean run passes, and only runs too quick to have been preempted count against it.
func allocatesAtMost(allowed Expr, run ...Stmt) Stmt {
	allocs, start, quick := Name("allocs"), Name("start"), Name("quick")
	return Steps{
		Note("Other goroutines' allocations count too. So one clean run is enough, and a run in which they may have had a turn shows nothing."),
		For(Let(List(N, quick), List(Zero, Zero)), N.Below(Number(200)), N.Increment(),
			Let(start, now),
			Let(allocs, Std("testing", "AllocsPerRun").Call(One, Func{}.Closure(run...))),
			If(allocs.AtMost(allowed), Return()),
			If(since(start).Below(Number(5).Times(Std("time", "Millisecond"))), quick.Increment()),
			If(quick.Is(Number(50)), fatalf("%v allocations a run, want at most %v", allocs, allowed)),
		),
		t.Do("Skip", Text("the machine is too busy to tell")),
	}
}

func (u suite) allocationCheck() check {
	perRun, allowed := min(u.items.Value/16+1, 300), 0
	if u.Algorithm == plan.Figure2 {
		allowed = perRun/u.Traits.Block + 1 // one for each segment
	}
	claim := func(r role) Stmt { return Either(r.open(), Let(r.local, B), Let(List(r.local, Blank), B.Do(r.title))) }
	return newCheck("Allocations", "",
		Var(X, u.Alias.Type),
		allocatesAtMost(Number(allowed),
			claim(u.producer),
			claim(u.consumer),
			Count(i, Number(perRun), p.Do(u.Call(plan.Insert), X), u.takeAndDrop(c), u.takeAndDrop(c)),
			When(!u.producer.open(), p.Do("Release")),
			When(!u.consumer.open(), c.Do("Release")),
		),
	)
}

func (u suite) referenceCheck() check {
	alive, batch := Name("alive"), Name("batch")
	return newCheck("DropsTakenItems", "takes one item by Take, and then a few by TakeMany.",
		u.newMarks(),
		If(Not(marks.Dot("hasPointer")), t.Do("Skip", Text("the element holds no pointer now"))),
		u.handles(),
		Var(alive, AtomicInt32),
		Range(List(Blank, batch), Literal(SliceOf(Int), One, Number(4)),
			Func{}.Closure(
				Let(Xs, Make(SliceOf(u.Alias.Type), batch)),
				Range(i, Xs,
					Xs.At(i).Set(itemFor(One)),
					alive.Do("Add", One),
					Std("runtime", "SetFinalizer").Call(marks.Do("mark", Xs.At(i).Addr()).Deref(),
						Func{Params: Gives(PointerTo(markType))}.Closure(alive.Do("Add", Number(-1)))),
				),
				p.Do(u.Call(plan.InsertMany), Xs),
				If(batch.Is(One), u.takeAndDrop(c)).Else(c.Do(u.Call(plan.TakeMany), Xs)),
			).Call(),
			u.eventually(Text("the bag still refers to an item that was taken"), Std("runtime", "GC").Call(), Return(alive.Do("Load").Is(Zero))),
		),
	)
}

// probeCheck lets the algorithm look inside.
func (u suite) probeCheck(probe Probe, setup Stmt, calls Calls) check {
	calls.Fail = func(message string) Stmt { return fatalf(message) }
	return newCheck("Insides", "looks for a step whose absence would seldom show from outside.", setup, probe(calls))
}

var now = Std("time", "Now").Call()

func since(start Expr) Expr { return Std("time", "Since").Call(start) }

// paddingTest measures each run of padding, from the end of the field before it to the start of
// the field after it.
func (u suite) paddingTest() Stmt {
	if !u.Pads() {
		return nil
	}
	offsetOf, sizeOf := Std("unsafe", "Offsetof"), Std("unsafe", "Sizeof")
	var rows [][]Expr
	for _, decl := range u.Padded {
		value := Nil.As(PointerTo(Either(decl.Name == u.Name, Named(u.subject()), decl.Type)))
		fields := slices.DeleteFunc(slices.Clone(decl.Fields()), IsAligner)
		for n, field := range fields {
			if field.Name != "_" {
				continue
			}
			place, from, to := "the start of "+decl.Name, Zero, sizeOf.Call(value.Deref())
			if n > 0 {
				before := value.Dot(fields[n-1].Name)
				place, from = decl.Name+"."+fields[n-1].Name, offsetOf.Call(before).Plus(sizeOf.Call(before))
			}
			if n+1 < len(fields) {
				to = offsetOf.Call(value.Dot(fields[n+1].Name))
			}
			rows = append(rows, []Expr{Text(place), from, to})
		}
	}
	gap := Name("gap")
	row := StructOf(Field{Name: "after", Type: String}, Field{Name: "from", Type: Uintptr}, Field{Name: "to", Type: Uintptr})
	width := gap.Dot("to").Minus(gap.Dot("from"))
	return u.test("Padding", "checks that different writers are a cache line apart.").Body(
		Let(Name("gaps"), Table(SliceOf(row), rows...)),
		Range(List(Blank, gap), Name("gaps"),
			If(width.Below(Number(u.CacheLine)), t.Do("Errorf", Text("only %d bytes of padding after %s"), width, gap.Dot("after"))),
		),
	)
}
