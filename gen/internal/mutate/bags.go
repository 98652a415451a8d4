package main

import (
	"fmt"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/templates"
)

// A bag is a row's generated code, with the mutants that are its own.
type bag struct {
	fileName string
	template templates.Bag
	code     *file
	imports  imports
	tests    []byte
	mutants  []mutant
}

type row struct {
	name string
	bag  templates.Bag
}

// everyAlgorithm lists first the bags that are cheap to verify, since the shared shell falls to them.
func everyAlgorithm() []row {
	const anyone, flag, cas = templates.Any, templates.TestAndSet, templates.CAS
	of := func(capacity, producers, consumers int, primitive templates.Primitive) templates.Bag {
		return templates.Bag{Capacity: capacity, Producers: producers, Consumers: consumers, Primitive: primitive}
	}
	figure := func(algorithm templates.Algorithm, capacity, consumers int) templates.Bag {
		b := of(capacity, 1, consumers, flag)
		b.Algorithm = algorithm
		return b
	}
	whole := func(b templates.Bag) templates.Bag {
		b.AllCalls = true
		return b
	}
	lanes := of(100, 4, 2, flag)
	lanes.PerProducer = true
	compactRing, direct := of(100, 1, 1, flag), of(64, anyone, anyone, cas)
	compactRing.Compact, direct.Calls = true, []string{"Insert", "Take"}
	growing, unordered := of(100, anyone, anyone, cas), of(1000, anyone, anyone, cas)
	growing.Grow, unordered.Unordered = true, true
	return []row{
		{"ring", whole(of(100, 1, 1, flag))},
		{"compact_ring", compactRing},
		{"open_ring_direct", direct},
		{"open_ring", whole(of(64, anyone, anyone, cas))},
		{"open_ring_one_consumer", whole(of(templates.Runtime, anyone, 1, cas))},
		{"segments", growing},
		{"segments_one_consumer", of(templates.Unbounded, anyone, 1, cas)},
		{"shards", unordered},
		{"figure3", figure(templates.WaitFree, 1, 2)},
		{"figure4", figure(templates.EllenSela, 1, 2)},
		{"figure5", figure(templates.EllenSela, 100, 3)},
		{"blocks", of(1024, 1, 4, flag)},
		{"index_ring", of(100, 4, 4, cas)},
		{"lanes", lanes},
		{"figure2", of(templates.Unbounded, 4, 4, flag)},
		{"free_list", templates.Bag{Kind: templates.KindPool, Capacity: 1000, Producers: 1, Primitive: cas}},
		{"home_slots", templates.Bag{Kind: templates.KindPool, Capacity: 1000, Producers: 1, Primitive: flag}},
	}
}

var element = templates.Element{Type: types.NewPointer(types.Typ[types.Int]), Code: jen.Op("*").Int(), Text: "*int"}

// A variant is a function between sides of one, several or any. A step that is idle with one handle can matter with two.
type variant struct {
	text                 string
	producers, consumers int
}

// bagsOf renders the bags. All have one name and one element, so a function that several share
// has one text. Among bags with the same kinds of side, only the first mutates it.
func bagsOf(rows []row) ([]bag, error) {
	var bags []bag
	owners := map[variant]string{}
	for _, r := range rows {
		b := bag{fileName: r.name + ".go", template: r.bag}
		b.template.Name, b.template.Package, b.template.Origin = "Bag", "mutated", r.name+".yaml"
		b.template.Element = element
		if !r.bag.Compact {
			b.template.CacheLine = 128
		}
		output, err := templates.Render(b.template)
		if err == nil {
			b.code, err = parse(b.fileName, output.Source)
		}
		if err == nil {
			b.imports, err = loadImports(b.code)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.name, err)
		}
		b.tests = output.Test
		for _, m := range b.code.mutants() {
			v := variant{b.code.textOf(m.function), min(r.bag.Producers, 2), min(r.bag.Consumers, 2)}
			if owners[v] == "" {
				owners[v] = r.name
			}
			if owners[v] == r.name {
				b.mutants = append(b.mutants, m)
			}
		}
		bags = append(bags, b)
	}
	return bags, nil
}
