package templates

import (
	"fmt"
	"testing"
)

// shapes has each algorithm, and each mix of sides that selects other code in it.
var shapes = map[string]func(*Bag){
	"open ring":         func(b *Bag) { b.Producers, b.Consumers = Any, Any },
	"open ring, to one": func(b *Bag) { b.Producers, b.Consumers = Any, 1 },
	"open ring, made":   func(b *Bag) { b.Capacity = Runtime },
	"segments":          func(b *Bag) { b.Producers, b.Consumers, b.Capacity = Any, Any, Unbounded },
	"segments, to one":  func(b *Bag) { b.Consumers, b.Capacity, b.Grow = 1, Runtime, true },
	"shards":            func(b *Bag) { b.Producers, b.Consumers, b.Capacity, b.Unordered = Any, Any, 64, true },
	"index ring":        func(b *Bag) { b.Producers = 2 },
	"ring":              func(b *Bag) { b.Consumers = 1 },
	"blocks":            func(*Bag) {},
	"lanes":             func(b *Bag) { b.Producers, b.PerProducer = 2, true },
	"Figure 2":          func(b *Bag) { b.Capacity = Unbounded },
	"Figure 3":          func(b *Bag) { b.Capacity, b.Algorithm = 1, WaitFree },
	"Figure 4":          func(b *Bag) { b.Capacity, b.Algorithm = 1, EllenSela },
	"Figure 5":          func(b *Bag) { b.Algorithm = EllenSela },
	"home slots":        func(b *Bag) { b.Kind, b.Primitive = KindPool, TestAndSet },
	"free list":         func(b *Bag) { b.Kind = KindPool },
}

// With two calls and no pacing, a struct loses the fields that otherwise come last in it.
func TestTheLeastOfEachAlgorithmCompiles(t *testing.T) {
	t.Parallel()
	for name, shape := range shapes {
		for _, compact := range []bool{false, true} {
			t.Run(fmt.Sprint(name, ", compact ", compact), func(t *testing.T) {
				bag := soundBag()
				shape(&bag)
				bag.Compact, bag.NoSpin, bag.Calls = compact, true, []string{"Insert", "Take"}
				if bag.Kind == KindPool {
					bag.Calls = []string{"Get", "Put"}
				}
				mustCompile(t, bag, "")
			})
		}
	}
}
