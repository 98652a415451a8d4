package shell

import . "github.com/baggen-go/baggen/templates/internal/code"

func (e *emitter) peek() Stmt {
	method := e.consumer.method("Peek", "returns the oldest item, and leaves it in the bag: it is the next to be taken. "+
		"It returns false only if the bag is empty.")
	method.Results = e.TakeResults()
	return method.Body(e.enterCore(e.consumer), e.core.Peek)
}
