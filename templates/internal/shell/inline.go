package shell

import (
	"slices"
	"strings"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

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

// byPointerIf declares a method whose item is its last parameter, or else the first of two results. If wanted, that is a
// wrapper round a private one, in whose body X points to the item. The wrapper is inlined, which saves a large item a copy.
func (e *emitter) byPointerIf(wanted bool, method Func, name string, body ...Stmt) Stmt {
	if !wanted {
		return method.Body(body...)
	}
	inner, takes := method, len(method.Results) == 2
	inner.Name, inner.Doc, method.NoInline = name, "is "+method.Name+" for an item that stays where it is.", false
	others := slices.DeleteFunc(slices.Clone(method.Params), func(param Field) bool { return param.Name == "x" })
	inner.Params = append(others, Param("x", PointerTo(e.Element.Type)))
	var arguments []Expr
	for _, param := range others {
		arguments = append(arguments, Name(param.Name))
	}
	call := Name(method.Receiver.Name).Do(name, append(arguments, X.Addr())...)
	if !takes {
		return Steps{method.Body(Return(call)), inner.Body(body...)}
	}
	inner.Results = method.Results[1:]
	outcome := Name(inner.Results[0].Name)
	return Steps{method.Body(outcome.Set(call), Return(X, outcome)), inner.Body(body...)}
}
