package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// largestInlined is the size of item above which copying it costs far more than a call.
const largestInlined = 128

// inlined declares a method whose body the compiler copies into each caller. Next to a locked
// instruction, a call and its return cost a tenth of an Insert or a Take.
func (e *emitter) inlined(c core, method Func, results []Field, body ...Stmt) (declaration, helper Stmt) {
	if !c.inline || sizeOf(e.element) > largestInlined {
		return method.Body(body...), nil
	}
	closure, run := Func{Results: results}, Name("run")
	through := Func{
		Name:   e.private("Inline" + method.Name),
		Doc:    "gets the body of " + method.Name + " inlined, from Go 1.24 on: a closure that is called once may be far larger than a method.",
		Params: Takes(Param("run", closure.Type())), Results: results,
	}
	return method.Body(Return(Name(through.Name).Call(closure.Closure(body...)))), through.Body(Return(run.Call()))
}

// insertSlowly declares the rest of an Insert. A fast path returns its result, and so has nothing to
// keep across the call.
func (e *emitter) insertSlowly(body ...Stmt) Stmt {
	method := e.producer.helper("insertSlowly", "is an Insert that has to look for room.")
	method.Params, method.Results, method.NoInline = Takes(Param("x", e.element)), Gives(Bool), true
	return method.Body(body...)
}

// takeSlowly does the same for Take.
func (e *emitter) takeSlowly(body ...Stmt) Stmt {
	method := e.consumer.helper("takeSlowly", "is a Take that has to look for an item.")
	method.Results, method.NoInline = e.takeResults(), true
	return method.Body(body...)
}
