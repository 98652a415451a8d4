package shell

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// A layout is the memory of a whole bag.
type layout struct {
	bag    TypeDecl
	states Steps
}

func (e *emitter) layOut(c Core) (l layout) {
	// Handles come first: the garbage collector scans no further than the last pointer.
	groups := []Group{{}}
	for _, r := range e.withHandles() {
		state := e.stateType(r, Either(r.inserts(), c.Producer, c.Consumer))
		l.states, groups = append(l.states, state), append(groups, Group{{Name: r.Array, Type: ArrayOf(r.Count, state.Type)}})
	}
	for _, r := range e.sleepers() {
		groups = append(groups, e.wakingFields(r))
	}
	if len(e.withHandles()) > 0 {
		groups = append(groups, append(e.claimFields(), e.closingFields()...))
	}
	groups = append(groups, c.Shared...)
	groups[len(groups)-1] = append(groups[len(groups)-1], e.capacityFields()...)
	l.bag = e.PaddedStruct(e.Name, "", groups...)
	l.bag = Declare(e.Name, e.bagDoc(l.bag), StructOf(l.bag.Fields()...))
	return l
}

// source is the generated file from top to bottom: the calls, in the order in which one uses them, and then
// what is behind them.
func (e *emitter) source(c Core, l layout) Stmt {
	insertMethod, insertHelpers := e.insert()
	takeMethod, takeHelpers := e.take()

	consts := e.capacityConsts()
	var live Steps
	for _, r := range e.withHandles() {
		consts, live = append(consts, r.Count), append(live, e.live(r))
	}
	handledProducers, handledConsumers := !e.producer.open, !e.consumer.open

	var public, private Steps
	place := func(call plan.Calls, declaration Stmt) {
		if e.Has(call) {
			public = append(public, declaration)
		} else {
			private = append(private, declaration)
		}
	}
	public = Steps{
		l.bag,
		e.constructor("returns an empty bag that holds exactly so many items.", c.Construct),
		When(handledProducers, e.claimProducer(), e.handleType(e.producer, "insert into")),
	}
	place(plan.Insert, insertMethod)
	public = append(public, e.ifListed(plan.InsertWait, e.insertWait))
	place(plan.InsertMany, e.insertMany())
	public = append(public,
		e.ifListed(plan.InsertEvict, e.insertEvict),
		e.ifListed(plan.Room, func() Stmt { return e.selectMethod(e.producer) }),
		When(handledProducers, e.release(e.producer), e.ifListed(plan.Close, e.closeProducer)),
		When(handledConsumers, e.claim(e.consumer, e.Method("Consumer", e.claimDoc(e.consumer))), e.handleType(e.consumer, "take from")),
	)
	place(plan.Take, takeMethod)
	place(plan.TakeWait, e.ifListed(plan.TakeWait|plan.TakeBatch|plan.All, e.takeWait))
	place(plan.TakeMany, e.takeMany())
	public = append(public,
		e.ifListed(plan.TakeBatch, e.takeBatch),
		e.ifListed(plan.Peek, e.peek),
		e.ifListed(plan.All, e.all),
	)
	place(plan.Ready, e.ifListed(plan.Ready|plan.TakeBatch, func() Stmt { return e.selectMethod(e.consumer) }))
	public = append(public,
		When(handledConsumers, e.release(e.consumer)),
		e.ifListed(plan.Close, e.closeBag),
		e.ifListed(plan.Closed, e.closed),
	)
	place(plan.Len, e.length())

	return Steps{
		public,
		e.capMethod(Either(e.Bounded(), "returns the number of items that the bag can hold.", "returns -1: the bag is unbounded.")),
		e.sentinelError(e.errClosed(), "means that no item will come: the bag is closed.", "closed"),
		e.sentinelError(e.errNoHandle(), "means that every handle of the kind asked for is held.", "every handle is held"),

		e.howItWorks(c.Traits, e.claimsDoc(c)),
		Consts(slices.Concat(consts, []Const{e.LineSize}, c.Consts, e.parking.Consts)...),
		e.constantGuard(),
		e.Alias,
		e.Padding,
		c.Types,
		l.states,
		live,
		e.mustBeMade(),
		private,
		insertHelpers,
		takeHelpers,
		c.Helpers,
		When(handledProducers && e.Has(plan.Close), e.claim(e.producer, e.Method("claimProducer", ""))),
		e.ifListed(plan.Close, e.isClosed),
		e.wakingDeclarations(),
	}
}
