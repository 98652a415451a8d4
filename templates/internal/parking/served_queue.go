package parking

import (
	"slices"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/pacing"
)

// A waitQueue is the type in which served calls wait. It knows nothing of the bag.
type waitQueue struct {
	Waiter
	stall                             pacing.Stall
	empty, occupied, locked, maxSpare Const
}

func newWaitQueue(waiter Waiter) waitQueue {
	return waitQueue{
		Waiter:   waiter,
		stall:    pacing.ForLock(waiter.Subject),
		empty:    waiter.Constant("QueueEmpty", 0, "of a wait queue: it has no waiter"),
		occupied: waiter.Constant("QueueOccupied", 1, "of a wait queue: it has some"),
		locked:   waiter.Constant("QueueLocked", 2, "of a wait queue: a call is changing it"),
		maxSpare: waiter.Constant("Spares", Either(waiter.Shrunk, 1, 64), "the most waiters that a queue keeps for later calls"),
	}
}

var spares = q.Dot("spares")

func (a waitQueue) consts() []Const {
	consts := slices.Concat(a.stall.Consts(), a.Waiter.consts(), []Const{a.empty, a.occupied, a.locked})
	return Either(a.shared, append(consts, a.maxSpare), consts)
}

func (a waitQueue) queueType() TypeDecl {
	fields := Group{
		{Name: "state", Type: a.Word(), Doc: "state is also the lock on the other fields. A waker that finds it locked goes on its way, " +
			"so whoever unlocks it must then serve the queue."},
		{Name: "waiting", Type: a.listType().Type},
	}
	if a.shared {
		fields = append(fields,
			Field{Name: "spare", Type: a.listType().Type, Doc: "spare has waiters that were answered. Each is free once its call has collected that."},
			Field{Name: "spares", Type: Int},
		)
	}
	return Declare(a.Private("WaitQueue"), "is where calls park, until a call of the other side finishes them.", StructOf(fields...))
}

func (a waitQueue) method(name, doc string, params ...Field) Func {
	return Func{Receiver: &Field{Name: "q", Type: PointerTo(a.queueType().Type)}, Name: name, Doc: doc, Params: params}
}

// step starts a method that runs with the lock held.
func (a waitQueue) step(name, doc string, results []Field, params ...Field) Func {
	method := a.method(name, doc, params...)
	method.Results, method.NoSplit = results, true
	return method
}

func (a waitQueue) isBusy() Expr { return stateOf(q).Swap(a.locked.Expr).Is(a.locked.Expr) }

func (a waitQueue) declarations() Stmt {
	waiter, first := Param("w", a.pointer()), waiting.Dot("first")
	isEmpty := a.method("isEmpty", "")
	isEmpty.Results = Gives(Bool)
	return Steps{
		a.queueType(),
		isEmpty.Body(Return(stateOf(q).Read().Is(a.empty.Expr))),
		a.join(), a.tryJoin(), a.cancel(),
		a.step("lockFirst", "returns the first waiter, with the queue locked, or else nil.", Gives(a.pointer())).Body(
			If(a.isBusy(), Return(Nil)),
			Let(w, first),
			If(w.Is(Nil), q.Do("unlock")),
			Return(w),
		),
		a.step("answer", "takes a waiter out, and unlocks the queue.", nil, waiter, Param("answer", Uint64)).Body(
			waiting.Do("remove", w),
			When(a.shared, If(a.mayKeep(), spare.Do("push", w), spares.Increment())),
			stateOf(w).Write(Name("answer")),
			q.Do("unlock"),
		),
		a.step("unlock", "", nil).Body(
			If(first.Is(Nil), stateOf(q).Write(a.empty.Expr)).Else(stateOf(q).Write(a.occupied.Expr)),
		),
		a.Waiter.declarations(),
		a.listDeclarations(),
	}
}

func (a waitQueue) mayKeep() Expr {
	hasRoom := spares.Below(a.maxSpare.Expr)
	return Either(a.owned, hasRoom.And(Not(w.Dot("isOwned"))), hasRoom)
}

// joining calls join for a side.
func (a waitQueue) joining(queue Expr, side Side) Expr {
	var arguments []Expr
	if a.owned || !a.shared {
		arguments = append(arguments, Either(side.Open, Either(a.shared, Nil, a.withBell()), S.Dot("waiter")))
	}
	if a.shared {
		arguments = append(arguments, done)
	}
	return queue.Do("join", append(arguments, side.item().Addr())...)
}

func (a waitQueue) joinParams() []Field {
	params := Takes(Param("w", a.pointer()), doneParam, Param("x", PointerTo(a.Element.Type)))
	return Either(a.shared, params, []Field{params[0], params[2]})
}

func (a waitQueue) join() Stmt {
	method := a.method("join", "puts a call last in the queue, with its item.", a.joinParams()...)
	method.Results = Gives(a.pointer())
	if !a.shared {
		return method.Body(a.stall.While(Not(q.Do("tryJoin", w, X)), a.stall.Wait()), Return(w))
	}
	if a.owned {
		method.Doc += " A call without a handle has no waiter to bring."
	} else {
		method.Params = method.Params[1:]
	}
	joined, isBusy := Name("joined"), Name("isBusy")
	return method.Body(
		When(!a.owned, Var(w, a.pointer())),
		a.stall.While(Forever,
			Let(List(joined, isBusy), q.Do("tryJoin", w, done, X)),
			Choose(
				Case(joined.IsNot(Nil), Return(joined)),
				Case(isBusy, a.stall.Wait()),
				Default(a.makeFor()),
			),
		),
	)
}

func (a waitQueue) tryJoin() Stmt {
	method := a.step("tryJoin", "", Gives(Bool), a.joinParams()...)
	method.NoInline = true
	enter := Steps{item.Set(X.Deref()), waiting.Do("push", w)}
	if !a.shared {
		return method.Body(If(a.isBusy(), Return(False)), enter, q.Do("unlock"), Return(True))
	}
	method.Doc = "takes a spare waiter if w is nil. It returns nil if none fits, or if the queue is locked."
	method.Results = Takes(Param("joined", a.pointer()), Param("isBusy", Bool))
	oldest := Name("oldest")
	isFree := stateOf(oldest).Read().Is(a.unanswered.Expr)
	return method.Body(
		If(a.isBusy(), Return(Nil, True)),
		IfLet(Let(oldest, spare.Dot("first")), w.Is(Nil).And(oldest.IsNot(Nil)).And(isFree),
			spare.Do("remove", oldest),
			spares.Decrement(),
			If(oldest.Dot("done").Is(done), w.Set(oldest)),
		),
		If(w.IsNot(Nil), enter),
		q.Do("unlock"),
		Return(w, False),
	)
}

func (a waitQueue) cancel() Stmt {
	waiter := Param("w", a.pointer())
	tryLeave := a.step("tryLeave", "", Gives(Bool), waiter)
	tryLeave.NoInline = true
	return Steps{
		a.method("cancel", "takes a waiter out, unless it has been answered. An answer stands, whatever the context says.", waiter).Body(
			a.stall.While(Not(q.Do("tryLeave", w)), a.stall.Wait()),
		),
		tryLeave.Body(
			If(a.isBusy(), Return(False)),
			If(stateOf(w).Read().Is(a.unanswered.Expr), waiting.Do("remove", w)),
			q.Do("unlock"),
			Return(True),
		),
	}
}
