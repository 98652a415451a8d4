package parking

import (
	"fmt"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// seats is the Queue of a lock-free bag. Each handle has a seat, and whoever takes a waiter out of one wakes it.
type seats struct {
	Waiter
	Side
}

// Seats has the handles of a lock-free bag woken to try again.
func Seats(g Subject, producers, consumers Side) Parts {
	waiter := newWaiter(g, Waiter{owned: true})
	return Parts{
		Producers: seats{waiter, producers}, Consumers: seats{waiter, consumers},
		Declarations: waiter.declarations(),
		HandOff:      func(Expr) Expr { return Never },
	}
}

var place = Name("place")

func (a seats) at(place Expr) Register { return Register(B.Dot(a.Side.Word + "Seats").At(place)) }
func (a seats) maySit() Register       { return Register(B.Dot(a.Side.Word + "sMaySit")) }
func (a seats) turn() Register         { return Register(B.Dot(a.Side.Word + "Turn")) }
func (a seats) wakeUpTo(n Expr) Expr   { return B.Do("wakeSeated"+a.Title+"s", n) }

// Counts is false if a waker knows the one seat that it can help.
func (a seats) Counts() bool { return a.Count.Value > 1 && (!a.Inserts || !a.PerProducer) }

func (a seats) StateFields() Group { return a.stateFields() }

func (a seats) Fields() Group {
	word := a.Side.Word
	fields := Group{{Name: word + "Seats", Type: ArrayOf(a.Count, AtomicPointerTo(a.name())),
		Doc: fmt.Sprintf("A %s that parks puts its waiter here. Whoever takes one out wakes it, to try again.", word)}}
	if !a.Counts() {
		fields[0].Doc = fmt.Sprintf("A %s that parks puts its waiter here, to be woken and try again. "+
			"It stays from one wait to the next, until a waker finds its last signal still unread.", word)
		return fields
	}
	return append(fields,
		Field{Name: word + "sMaySit", Type: AtomicBool,
			Doc: word + "sMaySit is set by each that sits down. It stays set until a waker finds too few, which saves a lone waiter two writes."},
		Field{Name: word + "Turn", Type: AtomicInt32,
			Doc: word + "Turn is where the next search of the seats starts, so that none is passed over for ever."},
	)
}

func (a seats) MayHaveWaiter(place Expr) Expr {
	return Either(a.Counts(), a.maySit().Read(), a.at(place).Read().IsNot(Nil))
}

func (a seats) Wake(place Expr) Stmt {
	if a.Counts() {
		return If(a.maySit().Read().And(Not(a.wakeUpTo(N))),
			a.maySit().Write(False),
			a.wakeUpTo(a.Count.Expr).Why("those that sat down meanwhile, and found it set"),
		)
	}
	return IfLet(Let(w, a.at(place).Read()), w.IsNot(Nil).And(Not(w.Do("wake"))),
		Note("It has not come back for the last wake-up. Unseat it, which spares later calls."),
		wakeIfAny(a.at(place).Swap(Nil)),
	)
}

func (a seats) mine() Register { return a.at(a.Place()) }

// try returns from the call if it can succeed now.
func (a seats) try(call Call, first Stmt) Stmt {
	switch {
	case call.TriesBatch:
		return If(call.Try.Call(SliceOver(a.item())).Is(One), first, Return(Nil))
	case a.Inserts:
		return If(call.Try.Call(a.item()), first, Return(Nil))
	}
	return IfLet(Let(List(X, OK), call.Try.Call()), OK, first, Return(X, Nil))
}

// lastTry is the try of a call that is seated. It runs leave before it returns.
func (a seats) lastTry(call Call, leave Stmt) Stmt {
	closed, closes := Name("closed"), !a.Inserts && a.Has(plan.Close)
	return Steps{
		When(closes, Let(closed, a.IsClosed()).Why("asked first, so that no Insert can follow the Take")),
		a.try(call, leave),
		When(closes, If(closed, leave, a.returning(call.ErrClosed))),
	}
}

func (a seats) Wait(call Call) Stmt {
	if !a.Counts() {
		return Steps{WithBag, Repeat(
			Note("If the waiter is seated, then whatever this try misses will find it."),
			Let(w, a.mine().Read()),
			a.lastTry(call, nil),
			If(w.Is(Nil), a.own(), a.mine().Write(S.Dot("waiter")), Continue),
			Let(done, ctxDone),
			a.sleep(a.returning(ctxErr)),
		)}
	}
	leave := S.Do("leave")
	return Steps{WithBag, Repeat(
		a.try(call, nil),
		Note("Whatever the next try misses comes after the waiter sat down, and so will find it."),
		Let(List(w, done), List(S.Do("sit"), ctxDone)),
		a.lastTry(call, leave),
		a.sleep(leave, a.returning(ctxErr)),
		Note("The signal may have been for an earlier wait."),
		a.mine().Update(Nil),
	)}
}

func (a seats) Forget() Stmt { return Steps{forgetWaiter, When(!a.Counts(), a.mine().Update(Nil))} }

func (a seats) Declarations() Stmt {
	sit := a.Helper("sit", "")
	sit.Results = Gives(a.pointer())
	return When(a.Counts(),
		sit.Body(
			a.own(),
			WithBag,
			a.mine().Write(S.Dot("waiter")),
			If(Not(a.maySit().Read()), a.maySit().Write(True)),
			Return(S.Dot("waiter")),
		),
		a.Helper("leave", "gives up a seat, for a call that will not try again.").Body(
			WithBag,
			If(a.mine().Swap(Nil).Is(Nil), a.wakeUpTo(One).Why("the wake-up was meant for one that will")),
		),
		a.search(),
	)
}

func (a seats) search() Stmt {
	first := Name("first")
	method := a.Method("wakeSeated"+a.Title+"s", "wakes up to n, and reports whether there were so many.")
	method.Params, method.Results = Takes(Param("n", Int)), Gives(Bool)
	return method.Body(
		Let(first, a.turn().Read().As(Int)),
		For(Let(i, Zero), i.Below(a.Count.Expr).And(N.Above(Zero)), i.Increment(),
			Let(place, first.Plus(i).Mod(a.Count.Expr)),
			If(a.at(place).Read().Is(Nil), Continue),
			IfLet(Let(w, a.at(place).Swap(Nil)), w.IsNot(Nil),
				a.turn().Update(place.Plus(One).As(Int32)),
				w.Do("wake"),
				N.Decrement(),
			),
		),
		Return(N.Is(Zero)),
	)
}
