package pools

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

var i = Index

var enough = Name("enough")

func countMethod(g Subject) Func {
	method := g.Method("count", "counts the objects available, until it has enough.")
	method.Params, method.Results = Takes(Param("enough", Int)), Takes(Param("n", Int))
	return method
}
