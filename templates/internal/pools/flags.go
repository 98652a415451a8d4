package pools

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

var flagInvariants = "- Each object has a flag. A Get wins one, and Put resets it.\n" + WatchInvariant("Put", "A Get fails") +
	"\n- So a Get takes effect when it wins, and a Put when it clears the watch or finds it clear, or just before a Get that wins its object sooner."

func flagCost(g Subject) string {
	return "Objects are claimed with " + string(g.Primitive) + ", never compare-and-swap."
}

// flagsAlone is home slots with neither homes nor hints: every Get scans from the first object.
func flagsAlone(g Subject) PoolCore {
	out := g.TestAndSet(Slots.At(i).Dot("out"))
	return PoolCore{
		Traits: Traits{Basis: DerivedBasis(g.Algorithm), Invariants: flagInvariants},
		Cost:   flagCost(g),

		Slot:      Group{{Name: "out", Type: Uint32}},
		Shared:    []Group{WatchFields("Put")},
		Get:       Steps{g.RefuseZeroValue(), done.RepeatUntilQuiet(Range(i, Slots, If(out.Wins(), Lend(i))), ReturnAllOut)},
		Put:       Steps{If(out.ResetInVain(), g.RefuseSecondPut()), done.Write()},
		Length:    Steps{Let(N, Zero), Range(i, Slots, If(out.IsClear(), N.Increment())), Return(N)},
		HasObject: g.Length().Above(Zero),
	}
}
