package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

func (e *emitter) insertMany(c core) Stmt {
	p := e.producer.self()
	method := e.producer.method("InsertMany", "inserts xs in order, as that many calls of Insert would, and returns how many "+
		either(e.bounded(), "fitted.", "there were."))
	method.Params, method.Results = Takes(Param("xs", SliceOf(e.element))), Takes(Param("n", Int))
	if c.insertMany != nil {
		return method.Body(e.producer.enter(), withBag, c.insertMany, Return(n))
	}
	return method.Body(p.Do("live"), While(n.Below(Len(xs)).And(p.Do("Insert", xs.At(n))), n.Increment()), Return(n))
}

func (e *emitter) takeMany(c core) Stmt {
	self := e.consumer.self()
	method := e.consumer.method("TakeMany", "fills dst from its start, as that many calls of Take would, and returns how many items it took. "+
		"A short count means that the bag was empty.")
	method.Params, method.Results = Takes(Param("dst", SliceOf(e.element))), Takes(Param("n", Int))
	if c.takeMany != nil {
		return method.Body(e.consumer.enter(), withBag, c.takeMany, e.wakeProducers(n, n.Above(Zero)), Return(n))
	}
	return method.Body(self.Do("live"), While(n.Below(Len(dst)), takeIntoBatch(self.Do("Take"))), Return(n))
}

// takeIntoBatch appends the item of a single take, or leaves the loop.
func takeIntoBatch(take Expr) Stmt {
	return Steps{Let(List(x, ok), take), If(Not(ok), Break), dst.At(n).Set(x), n.Increment()}
}
