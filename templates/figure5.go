package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// figure5 is the paper's lock-free, strongly linearizable b-bounded bag.
func figure5(e *emitter) core {
	a := newSlotsEmitter(e)
	alloc, size := locationSet{s.Dot("alloc")}, s.Dot("size")
	allocated := b.Dot("allocated")
	insertDone, takeDone := abaRegister{b.Dot("insertDone")}, abaRegister{b.Dot("takeDone")}

	c := a.core(promises{
		Traits: Traits{Guarantees: Guarantees{Algorithm: "Figure 5", Proof: "the paper proves it with Allocated as one register", Progress: "Insert and Take are lock-free", Strong: true}},
		basis:  "The algorithm is Figure 5 of " + paper + ", which proves it with Allocated as one register. Here it is a bitmap of words.",
	}, group{
		{Name: "allocated", Type: ArrayOf(a.words, AtomicUint64), Doc: "allocated is the set of locations that may hold items. Only the producer writes it."},
		{Name: "insertDone", Type: AtomicUint64, Doc: "insertDone is an ABA-detecting register, which each Insert writes last."},
	})
	c.shared = append(c.shared, group{
		{Name: "takeDone", Type: AtomicUint64, Doc: "takeDone is an ABA-detecting register, which each Take writes last."},
	})
	c.producer = append(c.producer,
		Field{Name: "alloc", Type: a.set.Type, Doc: "alloc is the producer's copy of allocated, and size is how many it holds."},
		Field{Name: "size", Type: Int},
	)

	c.insert = Steps{
		withBag,
		takeDone.RepeatUntilQuiet(Steps{
			Range(w, alloc.Expr, a.forEach(m, alloc.At(w),
				If(a.ts(m).IsSet(),
					a.present(m).Reset(),
					alloc.At(w).ClearBits(a.bitOf(m)),
					size.Decrement(),
					used.Include(m),
				),
			)),
			If(size.Below(a.capacity.Expr),
				s.Do("collectHazards"),
				Let(m, s.Do("choose")),
				alloc.Include(m),
				size.Increment(),
				Range(w, alloc.Expr,
					register{allocated.At(w)}.Update(alloc.At(w)),
				),
				s.Do("resetUsed"),
				a.writeItem(m),
				insertDone.Write(),
				a.inserted(),
			),
		}, returnFull),
	}

	c.take = Steps{
		withBag,
		insertDone.RepeatUntilQuiet(Steps{
			Note("A word at a time is enough: a location stays in the set until its item is taken."),
			Range(w, allocated, a.forEach(location, register{allocated.At(w)}.Read(), a.tryLocation(takeDone.Write()))),
			clearHazard,
		},
			takeDone.Write().Why("orders any Take that has won, but not yet returned, before this one"),
			returnEmpty,
		),
	}

	c.length = Steps{
		Let(n, Zero),
		Range(w, allocated, a.forEach(location, register{allocated.At(w)}.Read(),
			If(n.Below(a.capacity.Expr).And(a.holdsItem(location)), n.Increment()),
		)),
		Return(n),
	}

	c.helpers = append(c.helpers, a.choose("returns the lowest location that is neither allocated nor hazardous.", alloc.At(w).BitOr(hazardous.At(w))))
	c.work = 40 + e.Consumers + 8*a.words.Value + min(2*e.Capacity, 1000)
	return c
}
