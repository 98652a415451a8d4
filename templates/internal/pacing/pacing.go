package pacing

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// longestGap is the most items that pass between two pauses that do not pay. It is a mask.
const longestGap = 1<<11 - 1

// A Pacer keeps score of whether some kind of Pause has been paying.
type Pacer struct {
	Subject
	maxGap Const
	owned  bool // by a handle
}

// New is for a pacer that is a field of the bag.
func New(g Subject) Pacer {
	maxGap := Either(g.Shrunk, 1, longestGap)
	return Pacer{Subject: g, maxGap: g.Constant("PauseGap", maxGap, "the most items between two pauses, when pauses do not pay")}
}

func (a Pacer) declaration() TypeDecl {
	fields := Group{
		{Name: "since", Type: AtomicUint64, Doc: "since is the position after which a whole " + a.maxGap.Name() +
			" has to pass before the next pause. So a new bag does not idle."},
		{Name: "gap", Type: AtomicUint64, Doc: "gap is how far the next pause was last put off. It doubles with each one that does not pay."},
	}
	if a.owned {
		fields = append(fields, Field{Name: "pausedAt", Type: AtomicUint64, Doc: "pausedAt is the position of a pause that is not judged yet, or 0."})
	}
	return Declare(a.Private("Pacer"), "keeps two cores from fighting over each cache line. A call that is in another's way "+
		"pauses, as long as that has been paying. Its values affect only speed.", StructOf(fields...))
}

// Fields declares a pacer.
func (a Pacer) Fields(name, doc string) Group {
	return Either(a.Paces(), Group{{Name: name, Type: a.declaration().Type, Doc: doc}}, nil)
}

// Consts lists its constant, and those of the pauses that it times.
func (a Pacer) Consts(pauses ...Pause) (consts []Const) {
	for _, pause := range pauses {
		consts = append(consts, pause.consts...)
	}
	return Either(a.Paces(), append(consts, a.maxGap), nil)
}

// IsDue reports whether a call at a position should pause.
func IsDue(pacer, at Expr) Expr { return pacer.Do("isDue", at) }

// Pause idles, and then judges that by how many items ahead the others are.
func (a Pacer) Pause(pause Pause, pacer, at, ahead Expr) Stmt {
	return a.PauseAndLook(pause, pacer, at, nil, ahead)
}

// PauseAndLook is for an ahead that takes a step to find.
func (a Pacer) PauseAndLook(pause Pause, pacer, at Expr, look Stmt, ahead Expr) Stmt {
	return Steps{idle(a.Subject, pause.steps), look, pacer.Do("judge", at, ahead.AtLeast(pause.lead))}
}

// PauseIfDue is both.
func (a Pacer) PauseIfDue(pause Pause, pacer, at, ahead Expr) Stmt {
	return When(a.Paces(), If(IsDue(pacer, at), a.Pause(pause, pacer, at, ahead)))
}

func idle(g Subject, steps Expr) Expr { return Name(g.Private("Idle")).Call(steps) }

var (
	p  = Name("p")
	at = Name("at")
)

func (a Pacer) method(name, doc string, params ...Field) Func {
	receiver := Param("p", PointerTo(a.declaration().Type))
	return Func{Receiver: &receiver, Name: name, Doc: doc, Params: append(Takes(Param("at", Uint64)), params...)}
}

// Declarations are its type and methods.
func (a Pacer) Declarations() Stmt {
	since, lastGap := Register(p.Dot("since")), Register(p.Dot("gap"))
	gap, i := Name("gap"), Name("i")
	isDue := a.method("isDue", "")
	isDue.Results = Gives(Bool)
	return Steps{
		a.declaration(),
		isDue.Body(Return(at.Minus(since.Read()).Above(a.maxGap.Expr))),
		a.method("judge", "", Param("paid", Bool)).Body(
			If(Name("paid"), lastGap.Update(Zero), Return()),
			Let(gap, lastGap.Read().Times(Two).Plus(One).BitAnd(a.maxGap.Expr)),
			lastGap.Write(gap),
			since.Write(at.Plus(gap).Minus(a.maxGap.Expr)).Why("backdated, so that the next pause is due after gap more items"),
		),
		Func{Name: a.Private("Idle"), Doc: "lets time pass, and touches no memory.", Params: Takes(Param("steps", Int))}.Body(
			Count(i, Name("steps"), Std("runtime", "KeepAlive").Call(i)),
		),
	}
}
