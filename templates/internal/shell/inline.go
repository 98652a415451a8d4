package shell

import (
	"strings"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// largestInlined is the size of item above which copying it costs far more than a call.
const largestInlined = 128

// inlined declares a method whose body the compiler copies into each caller. Next to a locked
// instruction, a call and its return cost a tenth of an Insert or a Take.
func (e *emitter) inlined(wanted bool, method Func, results []Field, body ...Stmt) (declaration, helper Stmt) {
	if !wanted {
		return method.Body(body...), nil
	}
	closure, run := Func{Results: results}, Name("run")
	through := Func{
		Name:   e.Private("Inline" + strings.ToUpper(method.Name[:1]) + method.Name[1:]),
		Doc:    "gets the body of " + method.Name + " inlined, from Go 1.24 on: the compiler allows a closure that is called once to be far larger than a method.",
		Params: Takes(Param("run", closure.Type())), Results: results,
	}
	return method.Body(Return(Name(through.Name).Call(closure.Closure(body...)))), through.Body(Return(run.Call()))
}
