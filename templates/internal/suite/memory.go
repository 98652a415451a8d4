package suite

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

func (u suite) allocationCheck() check {
	allocs, runs := Name("allocs"), Number(8)
	perRun := u.items.Over(Number(16)).Plus(One)
	claim := func(r role) Stmt { return Either(r.open(), Let(r.local, B), Let(List(r.local, Blank), B.Do(r.title))) }
	return newCheck("Allocations", "",
		Var(X, u.Element.Alias.Type),
		Let(allocs, Std("testing", "AllocsPerRun").Call(runs, Func{}.Closure(
			claim(u.producer),
			claim(u.consumer),
			Count(i, perRun, p.Do("Insert", X), takeAndDrop(c), takeAndDrop(c)),
			When(!u.producer.open(), p.Do("Release")),
			When(!u.consumer.open(), c.Do("Release")),
		))),
		When(u.Bounded(), If(allocs.IsNot(Zero), fatalf("%v allocations a run, want none", allocs))),
		When(!u.Bounded(),
			If(allocs.Above(perRun.Over(Name(u.Private("SegmentSize"))).Plus(One)), fatalf("%v allocations a run, want one for each segment", allocs)),
		),
	)
}

func (u suite) referenceCheck() check {
	collected, start := Name("collected"), Name("start")
	return newCheck("DropsTakenItems", "",
		u.newMarks(),
		If(Not(marks.Dot("hasPointer")), t.Do("Skip", Text("the element holds no pointer now"))),
		u.handles(),
		Var(collected, AtomicBool),
		Func{}.Closure(
			Let(X, itemFor(One)),
			Std("runtime", "SetFinalizer").Call(marks.Do("mark", X.Addr()).Deref(),
				Func{Params: Gives(PointerTo(markType))}.Closure(collected.Do("Store", True))),
			p.Do("Insert", X),
			takeAndDrop(c),
		).Call(),
		For(Let(start, now), Not(collected.Do("Load")), Std("time", "Sleep").Call(Std("time", "Millisecond")),
			If(since(start).Above(seconds(10)), fatalf("the bag still refers to an item that was taken")),
			Std("runtime", "GC").Call(),
		),
	)
}

var now = Std("time", "Now").Call()

func since(start Expr) Expr { return Std("time", "Since").Call(start) }
func seconds(n int) Expr    { return Number(n).Times(Std("time", "Second")) }

func (u suite) pointerFreeTest() Stmt {
	return u.test("ElementHoldsNoPointer", "guards a shortcut: the bag does not zero the place of a taken item.").Body(
		u.newMarks(),
		If(marks.Dot("hasPointer"), fatalf("the element holds a pointer now, which the bag would keep alive; run baggen again")),
	)
}

// paddingTest measures each run of padding, from the end of the field before it to the start of
// the field after it.
func (u suite) paddingTest() Stmt {
	offsetOf, sizeOf := Std("unsafe", "Offsetof"), Std("unsafe", "Sizeof")
	var rows [][]Expr
	for _, decl := range u.Padded {
		value, fields := Nil.As(PointerTo(Either(decl.Name == u.Name, Named(u.subject()), decl.Type))), decl.Fields()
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
