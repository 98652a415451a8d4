package templates

import (
	"cmp"

	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates/internal/blocks"
	"github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/paper"
	"github.com/baggen-go/baggen/templates/internal/pools"
	"github.com/baggen-go/baggen/templates/internal/prose"
	"github.com/baggen-go/baggen/templates/internal/rings"
	"github.com/baggen-go/baggen/templates/internal/shards"
)

var bagEmitters = map[plan.Algorithm]func(core.Given) core.Core{
	plan.OpenRing:  rings.Open,
	plan.Segments:  rings.Open,
	plan.Shards:    shards.Shards,
	plan.IndexRing: rings.Indexed,
	plan.Ring:      rings.Ring,
	plan.Blocks:    blocks.Blocks,
	plan.Lanes:     blocks.Lanes,
	plan.Figure2:   paper.Figure2,
	plan.Figure3:   paper.Figure3,
	plan.Figure4:   paper.Figure4,
	plan.Figure5:   paper.Figure5,
}

var poolEmitters = map[plan.Algorithm]func(core.Subject) core.PoolCore{
	plan.HomeSlots: pools.HomeSlots,
	plan.FreeList:  pools.FreeList,
}

// keys are the fields from which the plan picks an algorithm.
func (b Bag) keys() plan.Spec {
	return plan.Spec{
		Kind:     cmp.Or(plan.Kind(b.Kind), plan.KindBag),
		Family:   cmp.Or(plan.Family(b.Algorithm), plan.FamilyAuto),
		Capacity: b.Capacity, PerProducer: b.PerProducer,
		Producers: b.Producers, Consumers: b.Consumers,
		Primitive: plan.Primitive(b.Primitive),
		Block:     b.Block, CacheLine: b.CacheLine, NoSpin: b.NoSpin,
		Compact: b.Compact, Spin: b.Spin, Grow: b.Grow, Listed: b.listed(),
		Unordered: b.Unordered, CutFrom: b.RealCapacity,
	}
}

func guaranteesOf(bag plan.Bag) Guarantees {
	return Guarantees{
		Algorithm:   bag.Algorithm.String(),
		Proof:       prose.Proof(bag),
		Progress:    prose.Progress(bag),
		Strong:      bag.Guarantees.Strong,
		OldestFirst: bag.Guarantees.Order >= plan.ProducerOrder,
		OneOrder:    bag.Guarantees.Order == plan.OneOrder,
		Waits:       prose.Waits(bag),
	}
}
