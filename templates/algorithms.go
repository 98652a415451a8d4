package templates

import (
	"github.com/baggen-go/baggen/templates/internal/blocks"
	"github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/paper"
	"github.com/baggen-go/baggen/templates/internal/pools"
	"github.com/baggen-go/baggen/templates/internal/rings"
)

// algorithm picks a bag's. Reading the spec has refused every combination that none fits.
func (b Bag) algorithm() func(core.Given) core.Core {
	switch {
	case b.Capacity == Unbounded:
		return paper.Figure2
	case b.Capacity == Runtime, b.Producers == Any, b.Consumers == Any:
		return rings.Open
	case b.Algorithm == WaitFree:
		return paper.Figure3
	case b.Algorithm == EllenSela && b.Capacity == 1:
		return paper.Figure4
	case b.Algorithm == EllenSela:
		return paper.Figure5
	case b.Producers > 1 && b.PerProducer:
		return blocks.Lanes
	case b.Producers > 1:
		return rings.Indexed
	case b.Consumers == 1:
		return rings.Ring
	}
	return blocks.Blocks
}

func (b Bag) poolAlgorithm() func(core.Subject) core.PoolCore {
	if b.Primitive == CAS {
		return pools.FreeList
	}
	return pools.HomeSlots
}
