package paper

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// Figure5 is the paper's lock-free, strongly linearizable b-bounded bag.
func Figure5(g Given) Core {
	a := newSlotsEmitter(g)
	alloc, size := locationSet{S.Dot("alloc")}, S.Dot("size")
	allocated := B.Dot("allocated")
	insertDone, takeDone := ABARegister(B.Dot("insertDone")), ABARegister(B.Dot("takeDone"))

	c := a.core(Traits{
		Basis: "The algorithm is Figure 5 of " + Paper + ", which proves it with Allocated as one register. Here it is a bitmap of words.",
		Invariants: "\n- A call fails only if the other side's done register shows that none of its calls finished while this one looked.\n" +
			"- An Insert takes effect when it writes insertDone, or just before the Take of its item if that is sooner.\n" +
			"- A Take that has won takes effect at the next write of takeDone, by anyone, or when the producer sees its flag or finishes another Insert.",
	}, Group{
		{Name: "allocated", Type: ArrayOf(a.words, AtomicUint64), Doc: "allocated is the set of locations that may hold items. Only the producer writes it."},
		{Name: "insertDone", Type: AtomicUint64, Doc: "insertDone counts the Inserts that have succeeded."},
	})
	c.Shared = append(c.Shared, Group{
		{Name: "takeDone", Type: AtomicUint64, Doc: "takeDone counts the Takes that have finished."},
	})
	c.Producer = append(c.Producer,
		Field{Name: "alloc", Type: a.set.Type, Doc: "alloc is the producer's copy of allocated, and size is how many it holds."},
		Field{Name: "size", Type: Int},
	)

	c.Insert = Steps{
		WithBag,
		takeDone.RepeatUntilQuiet(Steps{
			Range(w, alloc.Expr, a.forEach(m, alloc.At(w),
				If(a.ts(m).IsSet(),
					a.present(m).Reset(),
					alloc.At(w).ClearBits(a.bitOf(m)),
					size.Decrement(),
					used.Include(m),
				),
			)),
			If(size.Below(a.Cap.Expr),
				S.Do("collectHazards"),
				Let(m, S.Do("choose")),
				alloc.Include(m),
				size.Increment(),
				Range(w, alloc.Expr,
					Register(allocated.At(w)).Update(alloc.At(w)),
				),
				S.Do("resetUsed"),
				a.writeItem(m),
				insertDone.Write(),
				a.Inserted(),
			),
		}, ReturnFull),
	}

	c.Take = Steps{
		WithBag,
		insertDone.RepeatUntilQuiet(Steps{
			Note("A word at a time is enough: a location stays in the set until its item is taken."),
			Range(w, allocated, a.forEach(location, Register(allocated.At(w)).Read(), a.tryLocation(takeDone.Write()))),
			clearHazard,
		},
			takeDone.Write().Why("orders any Take that has won, but not yet returned, before this one"),
			ReturnEmpty,
		),
	}

	c.Length = Steps{
		Let(N, Zero),
		Range(w, allocated, a.forEach(location, Register(allocated.At(w)).Read(),
			If(N.Below(a.Cap.Expr).And(a.holdsItem(location)), N.Increment()),
		)),
		Return(N),
	}

	c.Helpers = append(c.Helpers, a.choose("returns the lowest location that is neither allocated nor hazardous.", alloc.At(w).BitOr(hazardous.At(w))))
	c.Work = 40 + g.Consumers + 8*a.words.Value + min(2*g.Capacity, 1000)
	return c
}
