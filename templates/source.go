package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// A layout is the memory of a whole bag.
type layout struct{ bag, producer, consumer TypeDecl }

func (e *emitter) layOut(c core) layout {
	l := layout{producer: e.stateType(e.producer, c.producer), consumer: e.stateType(e.consumer, c.consumer)}
	// Handles come first: the garbage collector scans no further than the last pointer.
	groups := []group{
		{},
		{{Name: "producers", Type: ArrayOf(e.producer.count, l.producer.Type)}},
		{{Name: "consumers", Type: ArrayOf(e.consumer.count, l.consumer.Type)}},
	}
	for _, lot := range e.lots() {
		groups = append(groups, lot.fields())
	}
	groups = append(append(groups, e.claimFields()), c.shared...)
	l.bag = e.paddedStruct(e.Name, "", groups...)
	l.bag = Declare(e.Name, e.bagDoc(c, sizeOf(l.bag.Type)), StructOf(l.bag.Fields()...))
	return l
}

// source is the generated file from top to bottom: the API first, then what is behind it.
func (e *emitter) source(c core, l layout) Stmt {
	capacity := e.method("Cap", either(e.bounded(), "returns the number of items that the bag can hold.", "returns -1: the bag is unbounded."))
	capacity.Results = Gives(Int)

	insert := e.producer.method("Insert", "adds x to the bag. "+either(e.bounded(), "It returns false only if "+e.whatFills()+" is full.", "It always returns true."))
	insert.Params, insert.Results = Takes(Param("x", e.element)), Gives(Bool)

	take := e.consumer.method("Take", "removes and returns "+e.whichItem(c)+". It returns false only if the bag is empty.")
	take.Results = e.takeResults()

	insertMethod, inlineInsert := e.inlined(c, insert, insert.Results, e.producer.enter(), c.insert)
	takeMethod, inlineTake := e.inlined(c, take, Takes(Param("x", e.item.Type), Param("ok", Bool)), e.consumer.enter(), c.take)

	length := e.method("Len", "returns the number of items: exact at rest, and an estimate under traffic. It needs no handle.")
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
		e.claim(e.consumer, e.method("Consumer", e.claimDoc(e.consumer))),
		e.closeBag(),
		capacity.Body(Return(e.capacity.Expr)),
		length.Body(c.length),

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

		Consts(append([]Const{e.capacity, e.producer.count, e.consumer.count, e.cacheLine, spins, pause}, c.consts...)...),
		e.item,
		e.padding,
		c.types,
		l.producer,
		l.consumer,
		e.live(e.producer),
		e.live(e.consumer),
		inlineInsert,
		inlineTake,
		c.helpers,
		e.claim(e.producer, e.method("claimProducer", "")),
		e.isClosed(),
		parking,
	}
}

// takeResults are named, so that x is the zero item until one is won.
func (e *emitter) takeResults() []Field { return Takes(Param("x", e.element), Param("ok", Bool)) }
