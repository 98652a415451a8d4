// Package rings writes the bags that use one array round and round. See docs/algorithms.md.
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
