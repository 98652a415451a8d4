package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// A line is where goroutines without handles park, in order of arrival. Only its first waiter has a bell
// hanging, so a waker has one word to look at, and never takes the lock.
type line struct {
	e     *emitter
	field string
	// more names the bag's method that says whether another waiter could succeed. It may err towards yes.
	more      string
	isWorthIt func() Expr
}

func (e *emitter) newLine(field, more string, isWorthIt func() Expr) line {
	return line{e, field, more, isWorthIt}
}

func (l line) at() Expr { return B.Dot(l.field) }

func (l line) fields() Group { return Group{{Name: l.field, Type: l.e.lineType().Type}} }

func (l line) isHung() Expr { return Register(l.at().Dot("bell")).Read().IsNot(Nil) }

func (l line) wake() Stmt { return If(l.isHung(), l.at().Do("wake")) }

func (l line) isEmpty() Expr { return Register(l.at().Dot("first")).Read().Is(Nil) }

func (l line) inTurn(attempt Stmt) Stmt {
	return If(Register(l.at().Dot("first")).Read().Is(Nil), attempt)
}

func (l line) wait(try Expr) Expr { return l.at().Do("wait", ctx, B.Dot(l.more), try) }

func (l line) declarations() Stmt {
	method := l.e.Method(l.more, "reports whether it is worth waking the next in line.")
	method.Results = Gives(Bool)
	return method.Body(Return(l.isWorthIt()))
}

func (e *emitter) overtakes() Const {
	return e.Constant("Overtakes", Either(e.Shrunk, 1, 32), "new waits that may go ahead of the first in a line")
}

func (e *emitter) waiterType() TypeDecl {
	self := PointerTo(Named(e.Private("Waiter")))
	return Declare(e.Private("Waiter"), "is a parked call. A channel belongs to the synctest bubble that made it, "+
		Either(e.IsPool(), "so a waiter serves again only if it needs none.", "so a waiter serves again only under the same context, and has no channel if that cannot end."), StructOf(
		Field{Name: "done", Type: ReceiverOf(Nothing), Doc: "done is the context's. If it is nil the call sleeps on gate, and otherwise on bell."},
		Field{Name: "bell", Type: bellType}, Field{Name: "gate", Type: WaitGroup},
		Field{Name: "previous", Type: self}, Field{Name: "next", Type: self},
	))
}

func (e *emitter) lineType() TypeDecl {
	waiter := e.waiterType().Type
	return Declare(e.Private("Line"), "is where calls park, in order of arrival.", StructOf(
		Field{Name: "bell", Type: AtomicPointerTo(waiter), Doc: "bell is the first waiter, until somebody takes it down and rings it."},
		Field{Name: "first", Type: AtomicPointerTo(waiter), Doc: "first is read by anyone. lock guards its writes and the links, and only waiters take that."},
		Field{Name: "last", Type: PointerTo(waiter)},
		Field{Name: "spare", Type: PointerTo(waiter)},
		Field{Name: "lock", Type: Mutex},
		Field{Name: "overtaken", Type: AtomicInt32, Doc: "overtaken counts the new waits that have gone ahead of this first waiter."},
	))
}

// Locals and fields of a line's methods.
var (
	theLine   = Name("l")
	me        = Name("me")
	lineBell  = Register(theLine.Dot("bell"))
	lineFirst = Register(theLine.Dot("first"))
	lineLast  = theLine.Dot("last")
	overtaken = Register(theLine.Dot("overtaken"))
	try       = Name("try").Call()
)

// A shut gate belongs to a synctest bubble, so a spare waiter's stays open.
var shutGate = If(me.Dot("done").Is(Nil), me.Dot("gate").Do("Add", One))

func (e *emitter) lineMethod(name, doc string, params ...Field) Func {
	return Func{Receiver: &Field{Name: "l", Type: PointerTo(e.lineType().Type)}, Name: name, Doc: doc, Params: params}
}

func (e *emitter) lineDeclarations() Stmt {
	wake, first := e.lineMethod("wake", ""), Name("first")
	wake.NoInline = true
	return Steps{
		e.lineType(), e.waiterType(), e.lineWait(), e.overtake(), e.join(), e.leave(),
		wake.Body(
			Let(first, lineBell.Swap(Nil)),
			Choose(
				Case(first.Is(Nil)),
				Case(first.Dot("done").Is(Nil), first.Dot("gate").Do("Done")),
				Default(ringBell(first.Dot("bell"))),
			),
		),
	}
}

func (e *emitter) lineWait() Stmt {
	isFirst := Name("isFirst")
	leave := func(wasRung Expr) Stmt { return theLine.Do("leave", me, wasRung, Name("more")) }
	method := e.lineMethod("wait", "calls try, in its turn, until that succeeds or ctx ends.", ctxParam, Param("more", predicate.Type()), Param("try", predicate.Type()))
	method.Results = Gives(Error)
	return method.Body(
		If(lineFirst.Read().IsNot(Nil).And(theLine.Do("overtake", Name("try"))), Return(Nil)),
		Let(List(me, isFirst), theLine.Do("join", ctx.Do("Done"))),
		For(Omit, Forever, isFirst.Set(True),
			If(isFirst,
				lineBell.Write(me),
				Note("Whatever this try misses comes after the bell was hung, and so will find it."),
				If(try, leave(False), Return(Nil)),
			),
			If(me.Dot("done").Is(Nil), me.Dot("gate").Do("Wait")).Else(
				Select(Case(Receive(me.Dot("bell"))), Case(Receive(me.Dot("done")), leave(False), Return(ctx.Do("Err")))),
			),
			If(try, leave(True), Return(Nil)),
			overtaken.Write(e.overtakes().Expr).Why("woken in vain, so nobody else may go first"),
			shutGate,
		),
	)
}

func (e *emitter) overtake() Stmt {
	method := e.lineMethod("overtake", "lets a new call try before it joins. If each went straight to the back, "+
		"goroutines in a loop would keep a line going for ever.", Param("try", predicate.Type()))
	method.Results = Gives(Bool)
	spent := overtaken.Read().AtLeast(e.overtakes().Expr)
	return method.Body(
		If(spent.And(lineBell.Read().Is(Nil)), Yield.Why("the first waiter has been woken, and needs only a core")),
		If(spent.Or(Not(try)), Return(False)),
		Counter(overtaken).Advance(),
		Return(True),
	)
}

func (e *emitter) join() Stmt {
	method := e.lineMethod("join", "", Param("done", ReceiverOf(Nothing)))
	method.Results = Takes(Param("me", PointerTo(e.waiterType().Type)), Param("isFirst", Bool))
	previous, spare, done := me.Dot("previous"), theLine.Dot("spare"), Name("done")
	return method.Body(
		theLine.Dot("lock").Do("Lock"),
		Defer(theLine.Dot("lock").Do("Unlock")),
		IfLet(List(me, spare).Set(List(spare, Nil)), me.Is(Nil).Or(me.Dot("done").IsNot(done)),
			me.Set(Literal(e.waiterType().Type, Keyed("done", done)).Addr()),
			If(done.IsNot(Nil), me.Dot("bell").Set(Make(bellType, One))),
		),
		shutGate,
		List(previous, lineLast).Set(List(lineLast, me)),
		If(previous.IsNot(Nil), previous.Dot("next").Set(me), Return(me, False)),
		lineFirst.Write(me),
		Return(me, True),
	)
}

func (e *emitter) leave() Stmt {
	previous, next := Name("previous"), Name("next")
	return e.lineMethod("leave", "takes a waiter out. The first hangs the bell of the next, which sleeps on unless there is more to be had.",
		Param("me", PointerTo(e.waiterType().Type)), Param("wasRung", Bool), Param("more", predicate.Type())).Body(
		theLine.Dot("lock").Do("Lock"),
		Let(List(previous, next), List(me.Dot("previous"), me.Dot("next"))),
		If(next.Is(Nil), lineLast.Set(previous)).Else(next.Dot("previous").Set(previous)),
		If(previous.Is(Nil), lineFirst.Write(next), lineBell.Update(next), overtaken.Update(Zero)).Else(previous.Dot("next").Set(next)),
		If(Either(e.IsPool(), Name("wasRung").And(me.Dot("done").Is(Nil)), Name("wasRung")), List(theLine.Dot("spare"), me.Dot("next")).Set(List(me, Nil)).Why("no ring is on its way to it")),
		theLine.Dot("lock").Do("Unlock"),
		If(previous.Is(Nil).And(next.IsNot(Nil)).And(Name("more").Call()), theLine.Do("wake")),
	)
}
