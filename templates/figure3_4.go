package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// The paper's two 1-bounded bags. Figure 4 is Figure 3 with a Done register.

func figure3(e *emitter) core {
	a := newSlotsEmitter(e)
	c := a.oneBounded(promises{
		Traits: Traits{Guarantees: Guarantees{Algorithm: "Figure 3", Proof: "the paper proves it", Progress: "Insert and Take are wait-free"}},
		basis:  "The algorithm is Figure 3 of " + paper + ", which proves it.",
	}, nil)
	c.insert = Steps{c.insert, a.inserted()}
	c.take = Steps{
		withBag,
		Let(location, allocatedLocation.Read()),
		a.tryLocation(),
		clearHazard,
		returnEmpty,
	}
	return c
}

func figure4(e *emitter) core {
	a := newSlotsEmitter(e)
	done := abaRegister{b.Dot("done")}
	c := a.oneBounded(promises{
		Traits: Traits{Guarantees: Guarantees{Algorithm: "Figure 4", Proof: "the paper proves it", Progress: "Insert is wait-free and Take is lock-free", Strong: true}},
		basis:  "The algorithm is Figure 4 of " + paper + ", which proves it.",
	}, group{{Name: "done", Type: AtomicUint64, Doc: "done is an ABA-detecting register, which each Insert writes last."}})
	c.insert = Steps{c.insert, done.Write(), a.inserted()}
	c.take = Steps{
		withBag,
		done.RepeatUntilQuiet(Steps{
			Let(location, allocatedLocation.Read()),
			a.tryLocation(),
			clearHazard,
		}, returnEmpty),
	}
	return c
}

var allocatedLocation = register{b.Dot("allocated")}

// oneBounded is what both figures have, with their Insert up to its write of the item.
func (a slotsEmitter) oneBounded(p promises, done group) core {
	c := a.core(p, append(group{{Name: "allocated", Type: AtomicUint32, Doc: "allocated is the location of the newest item. Only the producer writes it."}}, done...))
	m, started := s.Dot("m"), s.Dot("started")
	c.producer = append(c.producer,
		Field{Name: "m", Type: Uint32, Doc: "m is the producer's copy of allocated."},
		Field{Name: "started", Type: Bool, Doc: "Until started, ts[0] counts as set, which is how the paper begins."},
	)
	c.insert = Steps{
		withBag,
		If(started.And(a.ts(m).IsClear()), returnFull),
		started.Set(True),
		a.present(m).Reset(),
		used.Include(m),
		s.Do("collectHazards"),
		m.Set(s.Do("choose")),
		allocatedLocation.Write(m),
		s.Do("resetUsed"),
		a.writeItem(m),
	}
	c.length = Steps{IfLet(Let(location, allocatedLocation.Read()), a.holdsItem(location), Return(One)), Return(Zero)}
	c.helpers = append(c.helpers, a.choose("returns the lowest location that is not hazardous.", hazardous.At(w)))
	c.work = 30 + a.Consumers
	return c
}
