package parking

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// Turns is where the callers of a pool park. They take turns at one seat, in order of arrival, so a Put has one
// word to look at and never takes the lock.
type Turns struct {
	waiter    Waiter
	overtakes Const
}

// NewTurns names its constants.
func NewTurns(g Subject) Turns {
	return Turns{
		waiter:    newWaiter(g, Waiter{listed: true, gated: !g.Compact, shared: !g.Compact}),
		overtakes: g.Constant("Overtakes", Either(g.Shrunk, 1, 32), "new waits that may go ahead of the first waiter"),
	}
}

var (
	poolQueue = B.Dot("queue")
	predicate = Func{Results: Gives(Bool)}

	seat      = Register(q.Dot("seat"))
	isUsed    = Register(q.Dot("isUsed"))
	overtaken = Register(q.Dot("overtaken"))
	waiting   = q.Dot("waiting")
	spare     = q.Dot("spare")
	try       = Name("try").Call()
)

// Consts lists its constants.
func (a Turns) Consts() []Const { return append(a.waiter.consts(), a.overtakes) }

// Fields declares it in the pool.
func (a Turns) Fields() Group { return Group{{Name: "queue", Type: a.queueType().Type}} }

// Wake ends a Put.
func (Turns) Wake() Stmt {
	return If(Register(poolQueue.Dot("seat")).Read().IsNot(Nil), poolQueue.Do("wake"))
}

// Wait is the body of GetWait, once its context has been looked at. mayGet is a method that may err towards yes.
func (a Turns) Wait(mayGet Expr) Stmt {
	get, err := List(X, OK).Set(B.Do(a.waiter.Call(plan.Get))), Name("err")
	return Steps{
		Var(OK, Bool),
		If(Not(Register(poolQueue.Dot("isUsed")).Read()), IfLet(get, OK, Return(X, Nil))),
		err.Set(poolQueue.Do("wait", Ctx, mayGet, predicate.Closure(get, Return(OK)))),
		Return(X, err),
	}
}

// hurries means that new calls may overtake, and that a waiter is used again.
func (a Turns) hurries() bool { return !a.waiter.Compact }

func (a Turns) queueType() TypeDecl {
	overtaking := Field{Name: "overtaken", Type: AtomicInt32, Doc: "overtaken counts the new waits that have gone ahead of that waiter."}
	return Declare(a.waiter.Private("WaitQueue"), "is where calls park, in order of arrival.", StructOf(slices.Concat(
		Group{{Name: "seat", Type: AtomicPointerTo(a.waiter.name()), Doc: "seat holds the first waiter, until a Put takes it out and wakes it to try again."}},
		Either(a.hurries(), Group{overtaking}, nil),
		Group{
			{Name: "isUsed", Type: AtomicBool, Doc: "isUsed is read by anyone. lock guards its writes and the fields below, and only waiters take that."},
			{Name: "lock", Type: Mutex},
			{Name: "waiting", Type: a.waiter.listType().Type},
		},
		Either(a.hurries(), Group{{Name: "spare", Type: a.waiter.pointer()}}, nil),
	)...))
}

func (a Turns) method(name, doc string, params ...Field) Func {
	return Func{Receiver: &Field{Name: "q", Type: PointerTo(a.queueType().Type)}, Name: name, Doc: doc, Params: params}
}

// Declarations are its types and their methods.
func (a Turns) Declarations() Stmt {
	wake := a.method("wake", "")
	wake.NoInline = true
	return Steps{
		a.queueType(), a.wait(), a.overtake(), a.join(), a.leave(),
		wake.Body(wakeIfAny(seat.Swap(Nil))),
		a.waiter.declarations(), a.waiter.listDeclarations(),
	}
}

func (a Turns) wait() Stmt {
	isFirst := Name("isFirst")
	leave := func(wasWoken Expr) Stmt {
		return Either(a.hurries(), q.Do("leave", w, wasWoken, Name("more")), q.Do("leave", w, Name("more")))
	}
	method := a.method("wait", "calls try, in its turn, until that succeeds or ctx ends.",
		CtxParam, Param("more", predicate.Type()), Param("try", predicate.Type()))
	method.Results = Gives(Error)
	return method.Body(
		If(Provided(a.hurries(), isUsed.Read().And(q.Do("overtake", Name("try")))), Return(Nil)),
		Let(done, ctxDone),
		Let(List(w, isFirst), Either(a.hurries(), q.Do("join", done), q.Do("join"))),
		For(Omit, Forever, isFirst.Set(True),
			If(isFirst,
				seat.Write(w),
				Note("Whatever this try misses comes after the waiter sat down, and so will find it."),
				If(try, leave(False), Return(Nil)),
			),
			a.waiter.sleep(leave(False), Return(ctxErr)),
			When(a.waiter.gated, stateOf(w).Update(a.waiter.unanswered.Expr)),
			If(try, leave(True), Return(Nil)),
			When(a.hurries(), overtaken.Write(a.overtakes.Expr).Why("woken in vain, so nobody else may go first")),
		),
	)
}

func (a Turns) overtake() Stmt {
	method := a.method("overtake", "lets a new call try before it joins. If each went straight to the back, "+
		"goroutines in a loop would keep the queue going for ever.", Param("try", predicate.Type()))
	method.Results = Gives(Bool)
	spent := overtaken.Read().AtLeast(a.overtakes.Expr)
	return method.Body(
		If(spent.And(seat.Read().Is(Nil)), Yield.Why("the first waiter has been woken, and needs only a core")),
		If(spent.Or(Not(try)), Return(False)),
		Counter(overtaken).Advance(),
		Return(True),
	)
}

func (a Turns) join() Stmt {
	method, find := a.method("join", ""), w.Set(a.waiter.withBell())
	if a.hurries() {
		method.Params = Takes(doneParam)
		find = IfLet(List(w, spare).Set(List(spare, Nil)), w.Is(Nil).Or(done.IsNot(Nil)), a.waiter.makeFor())
	}
	method.Results = Takes(Param("w", a.waiter.pointer()), Param("isFirst", Bool))
	return method.Body(
		q.Dot("lock").Do("Lock"),
		Defer(q.Dot("lock").Do("Unlock")),
		find,
		waiting.Do("push", w),
		If(waiting.Dot("first").IsNot(w), Return(w, False)),
		isUsed.Write(True),
		Return(w, True),
	)
}

func (a Turns) leave() Stmt {
	wasFirst, next := Name("wasFirst"), Name("next")
	method := a.method("leave", "takes a waiter out. The first seats the next, which sleeps on unless there is more to be had.",
		Param("w", a.waiter.pointer()), Param("wasWoken", Bool), Param("more", predicate.Type()))
	if !a.hurries() {
		method.Params = slices.Delete(method.Params, 1, 2)
	}
	return method.Body(
		q.Dot("lock").Do("Lock"),
		Let(List(wasFirst, next), List(waiting.Dot("first").Is(w), w.Dot("next"))),
		waiting.Do("remove", w),
		If(wasFirst,
			If(next.Is(Nil), isUsed.Write(False)),
			seat.Update(next),
			When(a.hurries(), overtaken.Update(Zero)),
		),
		If(Provided(a.hurries(), Name("wasWoken").And(bell.Is(Nil))), spare.Set(w).Why("no answer is on its way to it, and it belongs to no bubble")),
		q.Dot("lock").Do("Unlock"),
		If(wasFirst.And(next.IsNot(Nil)).And(Name("more").Call()), q.Do("wake")),
	)
}
