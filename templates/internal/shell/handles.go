package shell

import (
	"fmt"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

func (e *emitter) held(r role, bag, place Expr) TestAndSet {
	return e.TestAndSet(bag.Dot(r.word + "Held").At(place))
}

// claimFields is the bookkeeping of claims, which is off the fast paths.
func (e *emitter) claimFields() (fields Group) {
	for _, r := range e.withHandles() {
		fields = append(fields, Field{Name: r.word + "Held", Type: ArrayOf(r.Count, Uint32)})
	}
	fields[0].Doc = "A claim wins the flag of its place, and Release resets it."
	if e.Producers <= 1 && e.Consumers <= 1 {
		return fields
	}
	return append(fields, Field{Name: "releases", Type: AtomicUint64, Doc: "releases counts the calls of Release that freed one of several places."})
}

func (e *emitter) stateType(r role, own []Field) TypeDecl {
	common := Group{
		{Name: "generation", Type: AtomicUint64, Doc: "generation is that of the live handle. Release advances it."},
		{Name: "bag", Type: e.Self(), Doc: "bag is set by the first claim, and never changes."},
	}
	if r.Count.Value > 1 {
		common[1].Doc = "bag and place are set by the first claim, and never change."
		common = append(common, Field{Name: "place", Type: Int})
	}
	if r.parks {
		own = append(own, e.queueOf(r).StateFields()...)
	}
	if e.lingers(r) {
		own = append(own, timerField)
	}
	doc := fmt.Sprintf("is the place of one %s. Only its holder writes it, and it outlives a claim.", r.word)
	return e.PaddedStruct(r.State, doc, append(common, own...))
}

func (e *emitter) handleType(r role, verb string) Stmt {
	doc := "is the right to " + verb + " the bag. One goroutine uses it at a time. " +
		"Copies are the same handle, and using one after Release panics."
	return Declare(r.owner, doc, StructOf(
		Field{Name: "state", Type: PointerTo(Named(r.State))},
		Field{Name: "generation", Type: Uint64},
	))
}

func (e *emitter) errNoHandle() string { return e.Sentinel("NoHandle") }

func (e *emitter) sentinelError(name, doc, message string) Stmt {
	return Global(name, doc, Std("errors", "New").Call(Text(e.Name+": "+message)))
}

func (e *emitter) claimDoc(r role) string {
	if r.Count.Value == 1 {
		return fmt.Sprintf("claims the only %s handle. It returns %s if that is held.", r.word, e.errNoHandle())
	}
	return fmt.Sprintf("claims one of the %d %s handles. It returns %s if all are held.", r.Count.Value, r.word, e.errNoHandle())
}

// claim emits the method that wins a place of a role.
func (e *emitter) claim(r role, method Func) Stmt {
	method.Results = Gives(Named(r.owner), Error)

	tryPlace := func(place Expr) Stmt {
		return If(e.held(r, B, place).Wins(),
			Let(S, r.States(B).At(place).Addr()),
			If(S.Dot("bag").Is(Nil), Either(r.Count.Value == 1, S.Dot("bag").Set(B), List(S.Dot("bag"), r.Place()).Set(List(B, place)))),
			Return(Literal(Named(r.owner), S, Counter(S.Dot("generation")).Read()), Nil),
		)
	}
	refuse := Return(Literal(Named(r.owner)), Name(e.errNoHandle()))
	if r.Count.Value == 1 {
		return method.Body(e.RefuseZeroValue(), tryPlace(Zero), refuse)
	}
	return method.Body(
		e.RefuseZeroValue(),
		Note("A place may come free behind a scan, so a scan counts only if no Release ran during it."),
		ABARegister(B.Dot("releases")).RepeatUntilQuiet(Range(i, r.States(B), tryPlace(i)), refuse),
	)
}

func (r role) isStale() Expr {
	return S.Is(Nil).Or(Counter(S.Dot("generation")).Read().IsNot(r.self().Dot("generation")))
}

func (e *emitter) release(r role) Stmt {
	return r.method("Release", "gives the handle back, for the next claim. Items stay in the bag. A second Release does nothing.").Body(
		Let(S, r.self().Dot("state")),
		If(r.isStale(), Return()),
		WithBag,
		e.forgetChannels(r),
		Counter(S.Dot("generation")).Advance(),
		e.held(r, B, r.Place()).Reset(),
		When(r.Count.Value > 1, ABARegister(B.Dot("releases")).Write()),
		When(r.inserts() && e.Has(plan.Close), e.wakeEveryConsumer(closing.Read())),
	)
}

func (e *emitter) forgetChannels(r role) Stmt {
	steps := Steps{When(r.parks || r.selects, Note("A channel must not outlive the synctest bubble that made it."))}
	if r.parks {
		steps = append(steps, e.queueOf(r).Forget())
	}
	return append(steps, When(r.selects, handleSignals{e, r}.forget()), When(e.lingers(r), ownTimer.Set(Nil)))
}

func (e *emitter) live(r role) Stmt {
	method := r.method("live", "")
	method.Results = Gives(PointerTo(Named(r.State)))
	return method.Body(
		Let(S, r.self().Dot("state")),
		If(r.isStale(), Panic(fmt.Sprintf("%s: use of a released or zero %s handle", e.Name, r.word))),
		Return(S),
	)
}
