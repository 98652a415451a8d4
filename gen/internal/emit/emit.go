// Package emit carries a plan's keys into the exported API of templates, which cannot name an internal type.
package emit

import (
	"cmp"

	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates"
)

// WithKeys is bag with these keys in place of its own.
func WithKeys(bag templates.Bag, keys plan.Spec) templates.Bag {
	bag.Kind = templates.Kind(keys.Kind)
	bag.Algorithm = templates.Algorithm(keys.Family)
	bag.Capacity, bag.PerProducer = keys.Capacity, keys.PerProducer
	bag.Producers, bag.Consumers = keys.Producers, keys.Consumers
	bag.Primitive = templates.Primitive(keys.Primitive)
	bag.Block, bag.CacheLine, bag.NoSpin = keys.Block, keys.CacheLine, keys.NoSpin
	bag.Compact, bag.Spin, bag.Grow = keys.Compact, keys.Spin, keys.Grow
	bag.Unordered, bag.RealCapacity = keys.Unordered, keys.CutFrom
	bag.Calls, bag.AllCalls = keys.Listed.Names(), keys.Listed == plan.EveryCall
	return bag
}

// KeysOf is the inverse of WithKeys.
func KeysOf(bag templates.Bag) plan.Spec {
	listed := plan.CallsNamed(bag.Calls...)
	if bag.AllCalls {
		listed = plan.EveryCall
	}
	return plan.Spec{
		Kind:     cmp.Or(plan.Kind(bag.Kind), plan.KindBag),
		Family:   cmp.Or(plan.Family(bag.Algorithm), plan.FamilyAuto),
		Capacity: bag.Capacity, PerProducer: bag.PerProducer,
		Producers: bag.Producers, Consumers: bag.Consumers,
		Primitive: plan.Primitive(bag.Primitive),
		Block:     bag.Block, CacheLine: bag.CacheLine, NoSpin: bag.NoSpin,
		Compact: bag.Compact, Spin: bag.Spin, Grow: bag.Grow, Listed: listed,
		Unordered: bag.Unordered, CutFrom: bag.RealCapacity,
	}
}
