package parking

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// A Side is the callers that wait for the same thing.
type Side struct {
	Callers
	Title, Word string // "Producer" and "producer"
	Inserts     bool
	Open        bool // it has no handles
	Parks       bool // if not, nothing of its Queue is emitted
	ByPointer   bool // the X of its calls points to the item
}

// A Call is the InsertWait or TakeWait that is being written. Its item is X, and it has B, and S unless its side is open.
type Call struct {
	Try        Expr // the receiver's Insert or Take, or if TriesBatch, its batch
	TriesBatch bool
	ErrClosed  Expr
	// Wake tells the other side that this call has moved an item.
	Wake Stmt
}

// A Queue is where the callers of one side park.
type Queue interface {
	Fields() Group      // of the bag B
	StateFields() Group // of each handle's state S
	// MayHaveWaiter is what every call of the other side asks. place is a handle's, if the side HasPlaces.
	MayHaveWaiter(place Expr) Expr
	// Wake follows a call that made N items or rooms, if the queue Counts, or else any number.
	Wake(place Expr) Stmt
	Counts() bool
	// Wait is the body of a call, once its context has been looked at.
	Wait(Call) Stmt
	// Forget is the part of a handle's Release.
	Forget() Stmt
	Declarations() Stmt
}

// The locals that the bodies here share with the shell.
var (
	Ctx      = Name("ctx")
	CtxParam = Param("ctx", StdType("context", "Context"))
)

var (
	w    = Name("w") // a waiter
	q    = Name("q")
	done = Name("done")
	i    = Name("i")

	ctxDone   = Ctx.Do("Done")
	ctxErr    = Ctx.Do("Err")
	doneParam = Param("done", ReceiverOf(Nothing))
)

// returning ends a side's call.
func (s Side) returning(err Expr) Line {
	return Either(s.Inserts || s.ByPointer, Return(err), Return(X, err))
}

// item is that of a side's call.
func (s Side) item() Expr { return Either(s.ByPointer, X.Deref(), X) }

var forgetWaiter = S.Dot("waiter").Set(Nil)

func wakeIfAny(waiter Expr) Stmt { return IfLet(Let(w, waiter), w.IsNot(Nil), w.Do("wake")) }

// ReturnIfDone begins every call that waits.
func ReturnIfDone(g Subject, results ...Expr) Stmt {
	isDone := ctxErr.IsNot(Nil)
	if !g.Compact {
		isDone = Name(g.Private("MayBeDone")).Call(Ctx).And(isDone)
	}
	return If(isDone, Return(append(results, ctxErr)...))
}

// ContextDeclarations are what ReturnIfDone needs.
func ContextDeclarations(g Subject) Stmt {
	errLocks := g.Private("ErrLocks")
	return Steps{
		Global(errLocks, "is true up to Go 1.24, where a context's Err takes a mutex.",
			Std("runtime", "Version").Call().Below(Text("go1.25"))),
		Func{
			Name: g.Private("MayBeDone"), Doc: "keeps callers that share a context off that mutex. In return, the context may allocate its channel.",
			Params: Takes(CtxParam), Results: Gives(Bool),
		}.Body(
			If(Name(errLocks), Select(Case(Receive(ctxDone)), Default(Return(False)))),
			Return(True),
		),
	}
}

// Parts are all that a bag has for parking.
type Parts struct {
	Producers, Consumers Queue
	Consts               []Const
	Declarations         Stmt
	// HandOff yields whether it gave an item to a parked consumer. It may be Never.
	HandOff func(item Expr) Expr
}
