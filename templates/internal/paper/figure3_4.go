package paper

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// The paper's two 1-bounded bags. Figure 4 is Figure 3 with a Done register.

// Figure3 is wait-free, and not strongly linearizable.
func Figure3(g Given) Core {
	a := newSlotsEmitter(g)
	c := a.oneBounded(Traits{
		Basis: "The algorithm is Figure 3 of " + Paper + ", which proves it.",
		Invariants: "\n- An Insert takes effect when it sets present, and a Take when it wins. " +
			"A Take that fails looks only once, since a bag of one item is empty between any item and the next.",
	}, nil)
	c.Insert = Steps{c.Insert, a.Inserted()}
	c.Take = Steps{
		WithBag,
		Let(location, allocatedLocation.Read()),
		a.tryLocation(),
		clearHazard,
		ReturnEmpty,
	}
	return c
}

// Figure4 is lock-free and strongly linearizable.
func Figure4(g Given) Core {
	a := newSlotsEmitter(g)
	done := ABARegister(B.Dot("done"))
	c := a.oneBounded(Traits{
		Basis: "The algorithm is Figure 4 of " + Paper + ", which proves it.",
		Invariants: "\n- A Take answers \"empty\" only if done shows that no Insert finished while it looked.\n" +
			"- So a Take takes effect when it wins, and an Insert when it writes done, or just before a Take that wins its item sooner.",
	}, Group{{Name: "done", Type: AtomicUint64, Doc: "done counts the Inserts that have finished."}})
	c.Insert = Steps{c.Insert, done.Write(), a.Inserted()}
	c.Take = Steps{
		WithBag,
		done.RepeatUntilQuiet(Steps{
			Let(location, allocatedLocation.Read()),
			a.tryLocation(),
			clearHazard,
		}, ReturnEmpty),
	}
	return c
}

var allocatedLocation = Register(B.Dot("allocated"))

// oneBounded is what both figures have, with their Insert up to its write of the item.
func (a slotsEmitter) oneBounded(p Traits, done Group) Core {
	c := a.core(p, append(Group{{Name: "allocated", Type: AtomicUint32, Doc: "allocated is the location of the newest item. Only the producer writes it."}}, done...))
	m, started := S.Dot("m"), S.Dot("started")
	c.Producer = append(c.Producer,
		Field{Name: "m", Type: Uint32, Doc: "m is the producer's copy of allocated."},
		Field{Name: "started", Type: Bool, Doc: "Until started, ts[0] counts as set, which is how the paper begins."},
	)
	c.Insert = Steps{
		WithBag,
		If(started.And(a.ts(m).IsClear()), ReturnFull),
		started.Set(True),
		a.present(m).Reset(),
		used.Include(m),
		S.Do("collectHazards"),
		m.Set(S.Do("choose")),
		allocatedLocation.Write(m),
		S.Do("resetUsed"),
		a.writeItem(m),
	}
	c.Length = Steps{IfLet(Let(location, allocatedLocation.Read()), a.holdsItem(location), Return(One)), Return(Zero)}
	c.Helpers = append(c.Helpers, a.choose("returns the lowest location that is not hazardous.", hazardous.At(w)))
	c.Work = 30 + a.Consumers
	return c
}
