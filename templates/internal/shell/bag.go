package shell

import (
	"slices"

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
		groups = append(groups, append(e.queueOf(r).Fields(), e.signalsOf(r).fields()...))
	}
	if len(e.withHandles()) > 0 {
		groups = append(groups, append(e.claimFields(), e.closingFields()...))
	}
	groups = append(groups, c.Shared...)
	groups[len(groups)-1] = append(groups[len(groups)-1], e.capacityFields()...)
	l.bag = e.PaddedStruct(e.Name, "", groups...)
	l.bag = Declare(e.Name, e.bagDoc(c, l.bag), StructOf(l.bag.Fields()...))
	return l
}

// source is the generated file from top to bottom: the API first, then what is behind it.
func (e *emitter) source(c Core, l layout) Stmt {
	insertMethod, inlineInsert := e.insert()
	takeMethod, inlineTake := e.take()

	length := e.Method("Len", "returns the number of items: exact at rest, and an estimate under traffic."+Either(len(e.withHandles()) > 0, " It needs no handle.", ""))
	length.Results = Gives(Int)

	consts := e.capacityConsts()
	var live Steps
	for _, r := range e.withHandles() {
		consts, live = append(consts, r.Count), append(live, e.live(r))
	}
	handledProducers, handledConsumers := !e.producer.open, !e.consumer.open

	return Steps{
		l.bag,
		When(handledProducers || handledConsumers, e.sentinelError(e.errNoHandle(), "means that every handle of the kind asked for is held.", "every handle is held")),
		e.sentinelError(e.errClosed(), "means that no item will come: the bag is closed.", "closed"),
		e.constructor("returns an empty bag that holds exactly so many items.", c.Construct),
		When(handledProducers, e.claimUnlessClosed()),
		When(handledConsumers, e.claim(e.consumer, e.Method("Consumer", e.claimDoc(e.consumer)))),
		e.closeBag(c),
		e.closed(),
		e.capMethod(Either(e.Bounded(), "returns the number of items that the bag can hold.", "returns -1: the bag is unbounded.")),
		length.Body(e.RefuseZeroValue(), c.Length),

		When(handledProducers, e.handleType(e.producer, "insert into")),
		insertMethod,
		e.insertMany(c),
		e.insertWait(),
		e.insertEvict(c),
		e.selectMethod(e.producer),
		When(handledProducers, e.release(e.producer), e.closeProducer()),

		When(handledConsumers, e.handleType(e.consumer, "take from")),
		takeMethod,
		e.takeMany(c),
		e.takeWait(),
		e.all(),
		e.selectMethod(e.consumer),
		When(handledConsumers, e.release(e.consumer)),

		Consts(slices.Concat(consts, []Const{e.LineSize}, c.Consts, e.parking.Consts)...),
		e.constantGuard(),
		e.Alias,
		e.Padding,
		c.Types,
		l.states,
		live,
		e.mustBeMade(),
		inlineInsert,
		inlineTake,
		c.Helpers,
		When(handledProducers, e.claim(e.producer, e.Method("claimProducer", ""))),
		e.isClosed(c),
		e.wakingDeclarations(),
	}
}
