package rings

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

var (
	at   = Name("at") // a position
	step = Name("step")
	cell = Name("cell")
	i    = Name("i")

	position = S.Dot("position")
	limit    = S.Dot("limit")
)

func holdsMethod(g Given) Func {
	method := g.Method("holds", "reports whether the bag has n items or more.")
	method.Params, method.Results = Takes(Param("n", Int)), Gives(Bool)
	return method
}
