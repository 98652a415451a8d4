package rings

import (
	"math/bits"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

// ringEmitter writes the bag of one producer and one consumer: an array of items between two counters.
type ringEmitter struct {
	Given
	pacer pacing.HandlePacer
	// Without laps, a position gives its place by division. That is a mask if the capacity is a power of two.
	hasLaps bool
}

var (
	lap                = S.Dot("lap")
	ringHead, ringTail = Register(B.Dot("head")), Register(B.Dot("tail"))
	ringItems          = B.Dot("items")

	startLap = List(lap, i).Set(List(at, Zero))
	atTail   = Steps{WithBag, Let(at, ringTail.Read())}
	atHead   = Steps{WithBag, Let(at, ringHead.Read())}
)

// Ring is the bag of one producer and one consumer.
func Ring(g Given) Core {
	a := ringEmitter{g, pacing.ForHandles(g.Subject, g.Capacity), !g.Compact && bits.OnesCount(uint(g.RealCapacity)) != 1}
	if !g.Has(plan.Insert|plan.InsertWait|plan.Take|plan.TakeWait|plan.TakeBatch|plan.All) && !g.Compact {
		a.pacer = a.pacer.ForBatchesAlone()
	}
	return Core{
		Traits: Traits{
			ItemsUntilReuse: 2*g.Capacity + 1,
			Basis:           `The algorithm is a plain ring, since nobody competes for an item. "baggen verify" checks it within bounds.`,
			Invariants: "- The items from the head up to the tail are the consumer's, and the rest of the array is the producer's.\n" +
				"- A call takes effect when it moves its own counter, or if it fails, when it reads the other.",
			Unraced: true,
		},
		Consts:   append(a.pacer.Consts(), pacing.BatchHaste(g.Subject)),
		Types:    Steps{a.pacer.Declarations()},
		Producer: a.stateFields("room"), Consumer: a.stateFields("an item"),
		Shared: []Group{
			{{Name: "head", Type: AtomicUint64, Doc: "head counts the items ever taken. Only the consumer writes it."}},
			{{Name: "tail", Type: AtomicUint64, Doc: "tail counts those ever inserted. Only the producer writes it."}},
			{{Name: "items", Type: ArrayOf(g.Cap, g.Element.Type)}},
		},
		InsertSlowly: a.insertSlowly(), TakeSlowly: a.takeSlowly(), Peek: a.peek(),
		Insert: a.insert(), Take: a.take(), InlineInsert: true, InlineTake: true,
		InsertMany: a.insertMany(), TakeMany: a.takeMany(),
		Length:  Steps{Let(oldest, ringHead.Read()), Let(N, ringTail.Read().Minus(oldest)), ReturnAtMost(N, g.Cap.Expr)},
		Holds:   new(g.Length().AtLeast(N)),
		Helpers: Steps{a.look(g.Producer, "hasRoom", a.pastHead()), a.look(g.Consumer, "hasItem", ringTail.Read())},
		Work:    8,
	}
}

func (a ringEmitter) stateFields(what string) (fields Group) {
	if !a.Compact {
		fields = Group{{Name: "limit", Type: Uint64, Doc: "Positions below limit are known to have " + what + ". That spares most calls the other side's cache line."}}
	}
	if a.hasLaps {
		fields = append(fields, Field{Name: "lap", Type: Uint64, Doc: "lap is the first position of the array, this time round."})
	}
	return append(fields, a.pacer.Fields()...)
}

func (a ringEmitter) pastHead() Expr { return ringHead.Read().Plus(a.Cap.Expr) }

func (a ringEmitter) look(side Callers, name string, newLimit Expr) Stmt {
	method := side.Helper(name, "brings the limit up to date, and reports whether a position is below it.")
	method.Params, method.Results = Takes(Param("at", Uint64)), Gives(Bool)
	return When(!a.Compact, method.Body(WithBag, limit.Set(newLimit), Return(at.IsNot(limit))))
}

func (a ringEmitter) hasRoom() Expr {
	return Either(a.Compact, at.IsNot(a.pastHead()), S.Do("hasRoom", at))
}
func (a ringEmitter) hasItem() Expr {
	return Either(a.Compact, at.IsNot(ringTail.Read()), S.Do("hasItem", at))
}

// findIndex comes before a use of index. At the end of a lap it does atEnd.
func (a ringEmitter) findIndex(atEnd Stmt) Stmt {
	return When(a.hasLaps, Let(i, at.Minus(lap)), If(i.AtLeast(a.Cap.Expr), atEnd))
}

// index is that of the position at.
func (a ringEmitter) index() Expr { return Either(a.hasLaps, i, at.Mod(a.Cap.Expr)) }

func (a ringEmitter) fill() Stmt {
	return Steps{a.Copy(ringItems.At(a.index()), X), ringTail.Write(at.Plus(One)), a.Inserted()}
}

func (a ringEmitter) empty() Stmt {
	return Steps{a.MoveOut(ringItems.At(a.index())), ringHead.Write(at.Plus(One)), Either(a.Compact, a.Took(), a.TookBeforeLock())}
}

func (a ringEmitter) insert() Steps {
	return Steps{atTail, If(at.Is(limit), ReturnInsertSlowly), a.findIndex(ReturnInsertSlowly), a.fill()}
}

// take reads the tail itself, since a bag that is nearly empty needs that for every item.
func (a ringEmitter) take() Steps {
	return Steps{atHead, If(at.Is(limit), IfLet(limit.Set(ringTail.Read()), at.Is(limit), ReturnTakeSlowly)), a.findIndex(ReturnTakeSlowly), a.empty()}
}

func (a ringEmitter) insertSlowly() Steps {
	look, found := a.pacer.Look(a.hasRoom(), at)
	return Steps{atTail, look, If(Not(found), ReturnFull), a.findIndex(startLap), a.fill()}
}

func (a ringEmitter) takeSlowly() Steps {
	return Steps{
		atHead,
		When(a.Paces(), OK.Set(a.hasItem()), a.pacer.Retry(at, OK.Set(a.hasItem()))),
		If(Not(Either(a.Paces(), OK, a.hasItem())), ReturnEmpty),
		a.findIndex(startLap),
		a.empty(),
	}
}

func (a ringEmitter) peek() Steps {
	isEmpty := Either(a.Compact, Not(a.hasItem()), at.Is(limit).And(Not(a.hasItem())))
	return Steps{atHead, If(isEmpty, ReturnEmpty), a.findIndex(startLap), Return(ringItems.At(a.index()), True)}
}

// inRuns moves a batch in as few copies as the limit and the end of the array allow. move has run and count.
func (a ringEmitter) inRuns(batch Expr, counter Register, look Expr, move, wake Stmt) Steps {
	isStuck := at.Is(limit).And(Not(look))
	paced := If(isStuck, a.pacer.PauseBatch(at, look, limit.Minus(at)), If(at.Is(limit), Break))
	return Steps{
		WithBag,
		Note("The count may be short only if a look after the last write fails too. The other side may have acted on that write."),
		For(Let(at, counter.Read()), N.Below(Len(batch)), Omit,
			Either[Stmt](a.Paces(), paced, If(isStuck, Break)),
			a.findIndex(startLap),
			Let(run, ringItems.From(a.index())),
			If(limit.Minus(at).Below(Len(run).As(Uint64)), run.Set(run.UpTo(limit.Minus(at)))),
			move,
			List(N, at).Set(List(N.Plus(count), at.Plus(count.As(Uint64)))),
			counter.Write(at),
			wake,
		),
	}
}

var (
	run   = Name("run")
	count = Name("count")
)

func (a ringEmitter) insertMany() Steps {
	return a.inRuns(Xs, ringTail, a.hasRoom(), Let(count, Copy(run, Xs.From(N))), a.WakeConsumers(count))
}

func (a ringEmitter) takeMany() Steps {
	zero, j := Name("zero"), Name("j")
	move := Steps{
		Let(count, Copy(Dst.From(N), run)),
		When(a.Clears(), Var(zero, a.Alias.Type), Range(j, run.UpTo(count), run.At(j).Set(zero))),
	}
	return a.inRuns(Dst, ringHead, a.hasItem(), move, a.WakeProducers(count))
}
