package templates

import (
	"fmt"
	"strings"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// A role is one side of a bag: its handle type, and the places in the bag that handles claim.
type role struct {
	title    string // "Producer"
	word     string // "producer"
	receiver string
	handle   string
	state    string
	count    Const
}

func (e *emitter) newRole(title, receiver string, count int) role {
	word := strings.ToLower(title)
	return role{
		title:    title,
		word:     word,
		receiver: receiver,
		handle:   e.public(title),
		state:    e.private(title + "State"),
		count:    e.constant(title+"s", count, word+" handles"),
	}
}

func (r role) self() Expr { return Name(r.receiver) }

// method starts a method of the handle.
func (r role) method(name, doc string) Func {
	return Func{Receiver: &Field{Name: r.receiver, Type: Named(r.handle)}, Name: name, Doc: doc}
}

// helper starts a method of the handle's state.
func (r role) helper(name, doc string) Func {
	return Func{Receiver: &Field{Name: "s", Type: PointerTo(Named(r.state))}, Name: name, Doc: doc}
}

// enter puts the state of a live handle in s.
func (r role) enter() Stmt { return Let(s, r.self().Do("live")) }

// states is the bag's array of this role's states.
func (r role) states(bag Expr) Expr { return bag.Dot(r.word + "s") }

func (e *emitter) held(r role, bag, place Expr) testAndSet {
	return e.testAndSet(bag.Dot(r.word + "Held").At(place))
}

func (r role) heldField() Field {
	return Field{Name: r.word + "Held", Type: ArrayOf(r.count, Uint32)}
}

// claimFields is the bookkeeping of claims, which is off the fast paths.
func (e *emitter) claimFields() group {
	held := e.producer.heldField()
	held.Doc = "A claim wins the flag of its place, and Release resets it."
	return group{
		held,
		e.consumer.heldField(),
		{Name: "releases", Type: AtomicUint64, Doc: "releases counts the calls of Release that freed a place."},
		{Name: "closing", Type: AtomicBool, Doc: "closing is set by Close."},
	}
}

func (e *emitter) stateType(r role, own []Field) TypeDecl {
	common := group{
		{Name: "generation", Type: AtomicUint64, Doc: "generation is that of the live handle. Release advances it."},
		{Name: "bag", Type: e.self, Doc: "bag and place are set by the first claim, and never change."},
		{Name: "place", Type: Int},
	}
	if e.parks(r) {
		own = append(own, waiterFields()...)
	}
	doc := fmt.Sprintf("is the place of one %s. Only its holder writes it, and it outlives a claim.", r.word)
	return e.paddedStruct(r.state, doc, append(common, own...))
}

func (e *emitter) handleType(r role, verb string) Stmt {
	doc := "is the right to " + verb + " the bag. One goroutine uses it at a time. " +
		"Copies are the same handle, and using one after Release panics."
	return Declare(r.handle, doc, StructOf(
		Field{Name: "state", Type: PointerTo(Named(r.state))},
		Field{Name: "generation", Type: Uint64},
	))
}

func (e *emitter) errNoHandle() string { return e.sentinel("NoHandle") }

func (e *emitter) sentinelError(name, doc, message string) Stmt {
	return Global(name, doc, Std("errors", "New").Call(Text(e.Name+": "+message)))
}

func (e *emitter) claimDoc(r role) string {
	if r.count.Value == 1 {
		return fmt.Sprintf("claims the only %s handle. It returns %s if that is held.", r.word, e.errNoHandle())
	}
	return fmt.Sprintf("claims one of the %d %s handles. It returns %s if all are held.", r.count.Value, r.word, e.errNoHandle())
}

// claim emits the method that wins a place of a role.
func (e *emitter) claim(r role, method Func) Stmt {
	method.Results = Gives(Named(r.handle), Error)

	tryPlace := func(place Expr) Stmt {
		return If(e.held(r, b, place).Wins(),
			Let(s, r.states(b).At(place).Addr()),
			If(s.Dot("bag").Is(Nil), List(s.Dot("bag"), s.Dot("place")).Set(List(b, place))),
			Return(Literal(Named(r.handle), s, counter{s.Dot("generation")}.Read()), Nil),
		)
	}
	refuse := Return(Literal(Named(r.handle)), Name(e.errNoHandle()))
	if r.count.Value == 1 {
		return method.Body(tryPlace(Zero), refuse)
	}
	return method.Body(
		Note("A place may come free behind a scan, so only a scan with no Release beside it counts."),
		abaRegister{b.Dot("releases")}.RepeatUntilQuiet(Range(i, r.states(b), tryPlace(i)), refuse),
	)
}

func (r role) isStale() Expr {
	return s.Is(Nil).Or(counter{s.Dot("generation")}.Read().IsNot(r.self().Dot("generation")))
}

func (e *emitter) release(r role) Stmt {
	return r.method("Release", "gives the handle back, for the next claim. Items stay in the bag. A second Release does nothing.").Body(
		Let(s, r.self().Dot("state")),
		If(r.isStale(), Return()),
		withBag,
		When(e.parks(r), s.Dot("bell").Set(Nil).Why("a channel must not outlive the synctest bubble that made it")),
		counter{s.Dot("generation")}.Advance(),
		e.held(r, b, s.Dot("place")).Reset(),
		abaRegister{b.Dot("releases")}.Write(),
		When(r.word == e.producer.word, e.wakeEveryConsumer(closing.Read())),
	)
}

func (e *emitter) live(r role) Stmt {
	method := r.method("live", "")
	method.Results = Gives(PointerTo(Named(r.state)))
	return method.Body(
		Let(s, r.self().Dot("state")),
		If(r.isStale(), Panic(fmt.Sprintf("%s: use of a released or zero %s handle", e.Name, r.word))),
		Return(s),
	)
}
