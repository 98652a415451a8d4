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
	Subject
	waiter            Waiter
	overtakes, plenty Const
}

// NewTurns names its constants.
func NewTurns(g Subject) Turns {
	return Turns{
		Subject:   g,
		waiter:    newWaiter(g, Waiter{listed: true, gated: !g.Compact, shared: !g.Compact, lent: !g.Compact}),
		overtakes: g.Constant("Overtakes", Either(g.Shrunk, 1, 32), "new waits that may go ahead of the first waiter"),
		plenty:    g.Constant("Plenty", min(g.Cap.Value*3/4, 24), "objects available, above which there is no shortage"),
	}
}

var (
	poolQueue = B.Dot("queue")
	withQueue = Let(q, poolQueue.Addr())
	predicate = Func{Results: Gives(Bool)}

	seat      = Register(q.Dot("seat"))
	isUsed    = Register(q.Dot("isUsed"))
	overtaken = Register(q.Dot("overtaken"))
	waiting   = q.Dot("waiting")
	spare     = q.Dot("spare")
	try       = Name("try").Call()
)

// Consts lists its constants.
func (a Turns) Consts() []Const { return append(a.waiter.consts(), a.overtakes, a.plenty) }

// Fields declares it in the pool.
func (a Turns) Fields() Group { return Group{{Name: "queue", Type: a.queueType().Type}} }

// Wake ends a Put.
func (Turns) Wake() Stmt {
	return If(Register(poolQueue.Dot("seat")).Read().IsNot(Nil), poolQueue.Do("wake"))
}

// Wait is the body of GetWait, once its context has been looked at. If the pool closes, it returns errClosed.
func (a Turns) Wait(errClosed Expr) Stmt {
	get, err := List(X, OK).Set(B.Do(a.Call(plan.Get))), Name("err")
	goesFirst := Not(Register(poolQueue.Dot("isUsed")).Read()).Or(Provided(a.hurries(), B.Do("overtake")))
	return Steps{
		If(a.IsClosed(), Return(Nil, errClosed)),
		Var(OK, Bool),
		If(goesFirst, IfLet(get, OK, Return(X, Nil))),
		err.Set(a.Until(get, OK.Or(a.IsClosed()))),
		If(Provided(a.closes(), err.Is(Nil).And(X.Is(Nil))), Return(Nil, errClosed)),
		Return(X, err),
	}
}

// Until waits, in turn, for an attempt to set X, or for it to be over. It yields the context's error, or nil.
func (a Turns) Until(attempt Stmt, isOver Expr) Expr {
	return B.Do("wait", append([]Expr{Ctx}, append(Either(a.hurries(), []Expr{X.Addr()}, nil), predicate.Closure(attempt, Return(isOver)))...)...)
}

func (a Turns) closes() bool { return a.Has(plan.Close) }

// IsClosed is asked of the pool. It may be Never.
func (a Turns) IsClosed() Expr { return Provided(a.closes(), Register(poolQueue.Dot("closed")).Read()) }

// Close begins the pool's. Each waiter that leaves then wakes the next.
func (a Turns) Close() Stmt { return Steps{Register(poolQueue.Dot("closed")).Write(True), a.Wake()} }

// hurries means that a waiter serves those behind it, that new calls may overtake, and that a waiter is used again.
func (a Turns) hurries() bool { return !a.Compact }

func (a Turns) queueType() TypeDecl {
	overtaking := Field{Name: "overtaken", Type: AtomicInt32, Doc: "overtaken counts the new waits that have gone ahead of that waiter."}
	return Declare(a.Private("WaitQueue"), "is where calls park, in order of arrival.", StructOf(slices.Concat(
		Group{{Name: "seat", Type: AtomicPointerTo(a.waiter.name()), Doc: "seat holds the first waiter, until a Put takes it out and wakes it to try again."}},
		Either(a.hurries(), Group{overtaking}, nil),
		Either(a.closes(), Group{{Name: "closed", Type: AtomicBool}}, nil),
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

// Declarations are its types and their methods, and those that it needs of the pool.
func (a Turns) Declarations(c PoolCore) Stmt {
	wake := a.method("wake", "")
	wake.NoInline = true
	var hurrying Stmt
	if a.hurries() {
		hurrying = Steps{a.serve(), a.overtake(), a.hasPlenty(c.Count)}
	}
	return Steps{
		a.wait(), a.leave(a.IsClosed().Or(c.HasObject)), hurrying,
		a.queueType(), a.join(),
		wake.Body(wakeIfAny(seat.Swap(Nil))),
		a.waiter.declarations(), a.waiter.listDeclarations(),
	}
}

func (a Turns) objectParam() Field { return Param("x", PointerTo(PointerTo(a.Element.Type))) }

func (a Turns) wait() Stmt {
	isFirst := Name("isFirst")
	leave := func(wasWoken Expr) Expr { return Either(a.hurries(), B.Do("leave", w, wasWoken, X), B.Do("leave", w)) }
	method := a.Method("wait", "calls try, in its turn, until that succeeds or ctx ends."+Either(a.hurries(), " Or another waiter may get an object for it, which goes in x.", ""))
	method.Params = slices.Concat(Takes(CtxParam), Either(a.hurries(), Takes(a.objectParam()), nil), Takes(Param("try", predicate.Type())))
	method.Results = Gives(Error)
	isServed := Provided(a.hurries(), w.Dot("object").IsNot(Nil))
	return method.Body(
		Let(List(q, done), List(poolQueue.Addr(), ctxDone)),
		Let(List(w, isFirst), Either(a.hurries(), q.Do("join", done), q.Do("join"))),
		When(a.closes(), Note("A Close that is ahead of this call may stay for long.")),
		If(Not(isFirst).And(a.IsClosed()).And(try), leave(False), Return(Nil)),
		For(Omit, Forever, isFirst.Set(True),
			If(isFirst,
				seat.Write(w),
				Note("Whatever this try misses comes after the waiter sat down, and so will find it."),
				If(try, leave(False), Return(Nil)),
			),
			a.waiter.sleep(leave(False), If(Provided(a.hurries(), X.Deref().IsNot(Nil)), Return(Nil)), Return(ctxErr)),
			When(a.waiter.gated, stateOf(w).Update(a.waiter.unanswered.Expr)),
			If(isServed.Or(try), leave(True), Return(Nil)),
			When(a.hurries(), overtaken.Write(a.overtakes.Expr).Why("woken in vain, so nobody else may go first")),
		),
	)
}

func (a Turns) hasPlenty(count func(enough Expr) Expr) Stmt {
	method, plenty := a.Predicate("hasPlenty", "reports that nearly all of a small pool is available, or many objects of a large one."), Name("plenty")
	if !a.AtRuntime() {
		return method.Body(Return(count(a.plenty.Plus(One)).Above(a.plenty.Expr)))
	}
	return method.Body(
		Let(plenty, a.Cap.Times(Number(3)).Over(Number(4))),
		If(plenty.Above(a.plenty.Expr), plenty.Set(a.plenty.Expr)),
		Return(count(plenty.Plus(One)).Above(plenty)),
	)
}

func (a Turns) overtake() Stmt {
	spent := overtaken.Read().AtLeast(a.overtakes.Expr)
	return a.Predicate("overtake", "lets a new call try before it joins, once a shortage is over. "+
		"If each went straight to the back, goroutines in a loop would keep the queue going for ever.").Body(
		If(Not(B.Do("hasPlenty")), Return(False)),
		withQueue,
		If(spent.And(seat.Read().Is(Nil)), Yield.Why("the first waiter has been woken, and needs only a core")),
		Return(Not(spent).And(Counter(overtaken).Advance().AtMost(a.overtakes.Expr))),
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

func (a Turns) leave(mayGet Expr) Stmt {
	wasFirst, next, object := Name("wasFirst"), Name("next"), w.Dot("object")
	method := a.Method("leave", "takes a waiter out. The first seats the next, which sleeps on unless there is more to be had.")
	method.Params = Takes(Param("w", a.waiter.pointer()))
	remove := Steps{waiting.Do("remove", w)}
	if a.hurries() {
		method.Params = append(method.Params, Param("wasWoken", Bool), a.objectParam())
		remove = Steps{If(object.Is(Nil), remove).Else(List(X.Deref(), object).Set(List(object, Nil)).Why("it has been served, and is out already"))}
	}
	return method.Body(
		withQueue,
		q.Dot("lock").Do("Lock"),
		Let(wasFirst, waiting.Dot("first").Is(w)),
		remove,
		If(Provided(a.hurries(), wasFirst), B.Do("serve")),
		Let(next, waiting.Dot("first")),
		If(wasFirst,
			If(next.Is(Nil), isUsed.Write(False)),
			seat.Update(next),
			When(a.hurries(), overtaken.Update(Zero)),
		),
		If(Provided(a.hurries(), Name("wasWoken").And(bell.Is(Nil))), spare.Set(w).Why("no answer is on its way to it, and it belongs to no bubble")),
		q.Dot("lock").Do("Unlock"),
		If(wasFirst.And(next.IsNot(Nil)).And(mayGet), q.Do("wake")),
	)
}

func (a Turns) serve() Stmt {
	first := poolQueue.Dot("waiting").Dot("first")
	return a.Method("serve", "gets the objects of a shortage for those who wait, so that they need not wake one after another. The queue is locked.").Body(
		If(first.Is(Nil).Or(B.Do("hasPlenty")), Return()),
		For(Let(w, first), w.IsNot(Nil), w.Set(first),
			Let(List(X, OK), B.Do(a.Call(plan.Get))),
			If(Not(OK), Return()),
			poolQueue.Dot("waiting").Do("remove", w),
			w.Dot("object").Set(X),
			w.Do("wake"),
		),
	)
}
