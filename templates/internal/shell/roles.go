package shell

import (
	"slices"
	"strings"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// A role is one side of a bag. Its calls are those of a handle, or if it is open, the bag's own.
type role struct {
	Callers
	title    string // "Producer"
	word     string // "producer"
	open     bool
	owner    string // the type that has its calls
	receiver string

	parks, selects bool   // whether a call of this side can sleep, or ask for a channel that has yet to fire
	selectName     string // the method that asks
}

func (e *emitter) newRole(title, receiver string, count int) role {
	word := strings.ToLower(title)
	r := role{title: title, word: word, open: true, owner: e.Name, receiver: "b"}
	if count != Any {
		r.Callers = Callers{Count: e.Constant(title+"s", count, word+" handles"), State: e.Private(title + "State"), Array: word + "s"}
		r.open, r.owner, r.receiver = false, e.Public(title), receiver
	}
	r.parks, r.selects, r.selectName = e.ConsumersPark(), e.ConsumersSelect(), e.Call(plan.Ready)
	if r.inserts() {
		r.parks, r.selects, r.selectName = e.ProducersPark(), e.Bounded() && e.Has(plan.Room), e.Call(plan.Room)
	}
	return r
}

func (r role) inserts() bool { return r.title == "Producer" }

func (r role) self() Expr { return Name(r.receiver) }

// method starts one of its calls.
func (r role) method(name, doc string) Func {
	owner := Either(r.open, PointerTo(Named(r.owner)), Named(r.owner))
	return Func{Receiver: &Field{Name: r.receiver, Type: owner}, Name: name, Doc: doc}
}

// enter puts the state of a live handle in S.
func (r role) enter() Stmt { return When(!r.open, Let(S, r.self().Do("live"))) }

// enterCore declares what a core's body expects: S, or B.
func (e *emitter) enterCore(r role) Stmt {
	if e.core.Stateless {
		return When(!r.open, Let(B, r.self().Do("live").Dot("bag")))
	}
	return r.enter()
}

// check panics if the handle is stale, or the bag is a zero value that needs its constructor.
func (e *emitter) check(r role) Stmt {
	return Either[Stmt](r.open, e.RefuseZeroValue(), r.self().Do("live"))
}

// withHandles lists the roles that are not open.
func (e *emitter) withHandles() []role {
	return slices.DeleteFunc([]role{e.producer, e.consumer}, func(r role) bool { return r.open })
}
