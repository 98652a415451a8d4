package paper

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// slotsEmitter writes what the paper's three bounded bags share: Items, TS and Hazards over n+b
// locations, and the producer's sets of locations. Locations count from 0, where the paper's count from 1.
type slotsEmitter struct {
	Given
	locations, wordBits, words Const
	slot, set                  TypeDecl
}

// The paper's names.
var (
	location  = Name("a")
	used      = locationSet{S.Dot("used")}
	hazardous = locationSet{S.Dot("hazardous")}
	w         = Name("w") // a word of a set
)

func newSlotsEmitter(g Given) slotsEmitter {
	a := slotsEmitter{Given: g}
	wordBits := 64
	if g.Shrunk {
		wordBits = 2
	}
	locations := g.Consumers + g.Capacity
	a.locations = g.Constant("Locations", locations, "one for each item and each consumer")
	a.wordBits = g.Constant("WordBits", wordBits, "locations in a word of a set")
	a.words = g.Constant("Words", (locations+wordBits-1)/wordBits, "words in a set")
	a.slot = Declare(g.Private("Slot"), "is an entry of the paper's Items. Go cannot read any item atomically, so present says that one is there.",
		StructOf(Field{Name: "item", Type: g.Element.Type}, Field{Name: "present", Type: Uint32}))
	a.set = Declare(g.Private("Set"), "is a set of locations.", ArrayOf(a.words, Uint64))
	return a
}

// core starts an algorithm with the shared parts. announced holds the fields that only the producer writes.
func (a slotsEmitter) core(p Traits, announced Group) Core {
	p.ItemsUntilReuse = a.Capacity + 2
	p.Invariants = "- The producer picks a location, announces it in allocated, and then writes its item there. A Take wins the location's flag in ts.\n" +
		"- A consumer may stall just before it tries a flag, so it first names the location in its hazard.\n" +
		"- The producer neither picks nor resets a location that a hazard names. There is a spare one for each consumer.\n" +
		"- The producer clears present before it reads the hazards, and a consumer reads present after it has written its own. So one sees the other." + p.Invariants
	return Core{
		Traits: p,
		Consts: []Const{a.locations, a.wordBits, a.words},
		Types:  Steps{a.slot, a.set, a.setMethods()},
		Producer: []Field{
			{Name: "used", Type: a.set.Type, Doc: "used holds the locations whose flag in ts has yet to be reset."},
			{Name: "hazardous", Type: a.set.Type, Doc: "hazardous is the latest collect of the hazards."},
		},
		Consumer: []Field{
			{Name: "hazard", Type: AtomicUint32, Doc: "hazard is the location that this consumer may touch, plus one, or else 0."},
		},
		Shared: []Group{
			append(announced, Field{Name: "items", Type: ArrayOf(a.locations, a.slot.Type), Doc: "items is filled by the producer."}),
			{{Name: "ts", Type: ArrayOf(a.locations, Uint32), Doc: "Whoever wins a location's flag in ts takes its item. The producer resets it."}},
		},
		Helpers: Steps{a.collectHazards(), a.resetUsed(), a.lowestBitFunction()},
	}
}

func (a slotsEmitter) items(at Expr) Expr    { return B.Dot("items").At(at) }
func (a slotsEmitter) present(at Expr) Flag  { return Flag(a.items(at).Dot("present")) }
func (a slotsEmitter) ts(at Expr) TestAndSet { return a.TestAndSet(B.Dot("ts").At(at)) }

func (a slotsEmitter) writeItem(at Expr) Stmt {
	return Steps{a.items(at).Dot("item").Set(X), a.present(at).Raise()}
}

var clearHazard = Register(S.Dot("hazard")).Write(Zero)

// holdsItem needs no hazard, since it reads only flags.
func (a slotsEmitter) holdsItem(at Expr) Expr { return a.present(at).IsSet().And(a.ts(at).IsClear()) }

// tryLocation is the middle of every Take. It falls through, with the hazard still set, unless it wins.
func (a slotsEmitter) tryLocation(beforeReturn ...Stmt) Stmt {
	return Steps{
		Register(S.Dot("hazard")).Write(location.Plus(One)),
		If(a.present(location).IsSet().And(a.ts(location).Wins()),
			Note("The win makes the item ours, and the hazard keeps the producer from reusing its slot."),
			a.MoveOut(a.items(location).Dot("item")),
			clearHazard,
			Steps(beforeReturn),
			a.Took(),
		),
	}
}

func (a slotsEmitter) collectHazards() Stmt {
	consumers, hazard := a.Consumer.States(S.Dot("bag")), Name("hazard")
	return a.Producer.Helper("collectHazards", "copies every consumer's hazard into hazardous.").Body(
		hazardous.Set(Literal(a.set.Type)),
		Range(i, consumers,
			IfLet(Let(hazard, Register(consumers.At(i).Dot("hazard")).Read()), hazard.IsNot(Zero), hazardous.Include(hazard.Minus(One))),
		),
	)
}

func (a slotsEmitter) resetUsed() Stmt {
	return a.Producer.Helper("resetUsed", "resets the flag of each used location that is not hazardous. The others stay in used.").Body(
		WithBag,
		Range(w, used.Expr,
			a.forEach(i, used.At(w).BitClear(hazardous.At(w)), a.ts(i).Reset()),
			used.At(w).KeepBits(hazardous.At(w)),
		),
	)
}

// A locationSet is one of the producer's private sets.
type locationSet struct{ Expr }

func (l locationSet) Include(at Expr) Stmt { return l.Do("add", at) }

func (a slotsEmitter) setMethods() Stmt {
	set := Name("set")
	return Func{Receiver: &Field{Name: "set", Type: PointerTo(a.set.Type)}, Name: "add", Params: Takes(Param("m", Uint32))}.Body(
		set.At(m.Over(a.wordBits.Expr)).SetBits(a.bitOf(m)),
	)
}

func (a slotsEmitter) bitOf(at Expr) Expr { return One.ShiftLeft(at.Mod(a.wordBits.Expr)) }

// lowestBit is 64 if there is none. A compact bag does without math/bits.
func (a slotsEmitter) lowestBit(word Expr) Expr {
	return Either(a.Compact, Name(a.Private("LowestBit")), Std("math/bits", "TrailingZeros64")).Call(word)
}

func (a slotsEmitter) lowestBitFunction() Stmt {
	word := Name("word")
	return Func{
		Name: a.Private("LowestBit"), Doc: "numbers the lowest bit that is set, or returns 64.",
		Params: Takes(Param("word", Uint64)), Results: Takes(Param("n", Int)),
	}.Body(While(N.Below(Number(64)).And(word.ShiftRight(N).BitAnd(One).Is(Zero)), N.Increment()), Return(N))
}

// forEach runs body with each location in a set's word w.
func (a slotsEmitter) forEach(at, word Expr, body ...Stmt) Stmt {
	rest := Name("rest")
	return For(Let(rest, word), rest.IsNot(Zero), rest.KeepBits(rest.Minus(One)),
		Let(at, w.Times(a.wordBits.Expr).Plus(a.lowestBit(rest)).As(Uint32)),
		Steps(body),
	)
}

// choose emits the search for the lowest location outside a set, given as its word w.
func (a slotsEmitter) choose(doc string, excluded Expr) Stmt {
	method := a.Producer.Helper("choose", doc)
	method.Results = Gives(Uint32)
	bit := Name("bit")
	return method.Body(
		Let(w, Zero),
		Repeat(
			IfLet(Let(bit, a.lowestBit(Complement(excluded))), bit.Below(a.wordBits.Expr),
				Return(w.Times(a.wordBits.Expr).Plus(bit).As(Uint32)),
			),
			w.Increment(),
		),
	)
}
