package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// A layout is the memory of a whole bag.
type layout struct{ bag, producer, consumer TypeDecl }

func (e *emitter) layOut(c Core) layout {
	l := layout{producer: e.stateType(e.producer, c.Producer), consumer: e.stateType(e.consumer, c.Consumer)}
	// Handles come first: the garbage collector scans no further than the last pointer.
	groups := []Group{
		{},
		{{Name: "producers", Type: ArrayOf(e.producer.Count, l.producer.Type)}},
		{{Name: "consumers", Type: ArrayOf(e.consumer.Count, l.consumer.Type)}},
	}
	for _, lot := range e.lots() {
		groups = append(groups, lot.fields())
	}
	groups = append(append(groups, e.claimFields()), c.Shared...)
	l.bag = e.PaddedStruct(e.Name, "", groups...)
	l.bag = Declare(e.Name, e.bagDoc(c, SizeOf(l.bag.Type)), StructOf(l.bag.Fields()...))
	return l
}

// source is the generated file from top to bottom: the API first, then what is behind it.
func (e *emitter) source(c Core, l layout) Stmt {
	capacity := e.Method("Cap", Either(e.Bounded(), "returns the number of items that the bag can hold.", "returns -1: the bag is unbounded."))
	capacity.Results = Gives(Int)

	insert := e.producer.method("Insert", "adds x to the bag. "+Either(e.Bounded(), "It returns false only if "+e.whatFills()+" is full.", "It always returns true."))
	insert.Params, insert.Results = Takes(Param("x", e.Element.Type)), Gives(Bool)

	take := e.consumer.method("Take", "removes and returns "+e.whichItem(c)+". It returns false only if the bag is empty.")
	take.Results = e.TakeResults()

	insertMethod, inlineInsert := e.inlined(c, insert, insert.Results, e.producer.enter(), c.Insert)
	takeMethod, inlineTake := e.inlined(c, take, Takes(Param("x", e.Element.Alias.Type), Param("ok", Bool)), e.consumer.enter(), c.Take)

	length := e.Method("Len", "returns the number of items: exact at rest, and an estimate under traffic. It needs no handle.")
	length.Results = Gives(Int)

	var parking Steps
	for _, lot := range e.lots() {
		parking = append(parking, e.waitMethod(lot), e.wakeMethod(lot))
	}
	spins, pause := e.spinConsts()

	return Steps{
		l.bag,
		e.sentinelError(e.errNoHandle(), "means that every handle of the kind asked for is held.", "every handle is held"),
		e.sentinelError(e.errClosed(), "means that no item will come: the bag is closed.", "closed"),
		e.claimUnlessClosed(),
		e.claim(e.consumer, e.Method("Consumer", e.claimDoc(e.consumer))),
		e.closeBag(),
		capacity.Body(Return(e.Cap.Expr)),
		length.Body(c.Length),

		e.handleType(e.producer, "insert into"),
		insertMethod,
		e.insertMany(c),
		e.insertWait(),
		e.release(e.producer),
		e.closeProducer(),

		e.handleType(e.consumer, "take from"),
		takeMethod,
		e.takeMany(c),
		e.takeWait(),
		e.all(),
		e.release(e.consumer),

		Consts(append([]Const{e.Cap, e.producer.Count, e.consumer.Count, e.LineSize, spins, pause}, c.Consts...)...),
		e.Element.Alias,
		e.Padding,
		c.Types,
		l.producer,
		l.consumer,
		e.live(e.producer),
		e.live(e.consumer),
		inlineInsert,
		inlineTake,
		c.Helpers,
		e.claim(e.producer, e.Method("claimProducer", "")),
		e.isClosed(),
		parking,
	}
}
