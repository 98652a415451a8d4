package core

import . "github.com/baggen-go/baggen/templates/internal/code"

// Given is all that a bag's algorithm may use.
type Given struct {
	Subject
	Producer, Consumer Callers
	Waker
}

// Callers are those of Insert, or those of Take. Unless there are Any number, each has a
// state of its own in the bag.
type Callers struct {
	Count Const
	State string // its type's name
	Array string // the bag's field that holds them
}

// Helper starts a method of the state S.
func (s Callers) Helper(name, doc string) Func {
	return Func{Receiver: &Field{Name: "s", Type: PointerTo(Named(s.State))}, Name: name, Doc: doc}
}

// Place is the number of the state S.
func (s Callers) Place() Expr { return Either(s.Count.Value == 1, Zero, S.Dot("place")) }

// States is the array of all the side's states.
func (s Callers) States(bag Expr) Expr { return bag.Dot(s.Array) }

// A Waker tells the other side of the bag B what a call has done, once the other side can see it.
type Waker interface {
	WakeConsumers(items Expr) Stmt
	WakeProducers(rooms Expr, given ...Expr) Stmt
	WakeProducerOf(lane Expr) Stmt
	// ProducersAlarm is the test and the call of WakeProducers(One).
	ProducersAlarm() (isDue, call Expr)
}

// Inserted ends an Insert that succeeded.
func (g Given) Inserted() Stmt { return Steps{g.WakeConsumers(One), Return(True)} }

// Took ends a Take that has its item in X.
func (g Given) Took() Stmt { return Steps{g.WakeProducers(One), Return(X, True)} }

// TookBeforeLock is Took for a Take that reads its item before its locked instruction.
func (g Given) TookBeforeLock() Stmt {
	if !g.WakesProducers() {
		return Return(X, True)
	}
	isDue, call := g.ProducersAlarm()
	return Steps{If(Not(isDue), Return(X, True).Why("a return of its own keeps x off the stack")), call, Return(X, True)}
}

// A fast path ends in one of these, and so has nothing to keep across the call.
var (
	ReturnInsertSlowly = Return(S.Do("insertSlowly", X))
	ReturnTakeSlowly   = Return(S.Do("takeSlowly"))
)

// ReadyCell declares a cell whose item is published by a flag.
func (g Given) ReadyCell(more ...Field) TypeDecl {
	return Declare(g.Private("Cell"), "is its producer's until ready is raised. Then its item goes to whoever wins its taken flag.",
		g.ItemAfter(append([]Field{{Name: "ready", Type: Uint32}}, more...)...))
}
