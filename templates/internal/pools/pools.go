// Package pools writes the two algorithms of a pool. See docs/algorithms.md.
package pools

import . "github.com/baggen-go/baggen/templates/internal/core"

var i = Index
