package main

import (
	"fmt"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/templates"
)

// A subject is a bag's generated code, with the mutants that are its own.
type subject struct {
	fileName string
	bag      templates.Bag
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
	const pool = templates.KindPool
	return []row{
		{"ring", templates.Bag{Capacity: 100, Producers: 1, Consumers: 1, Primitive: flag}},
		{"open_ring", templates.Bag{Capacity: 64, Producers: anyone, Consumers: anyone, Primitive: cas}},
		{"open_ring_one_consumer", templates.Bag{Capacity: templates.Runtime, Producers: anyone, Consumers: 1, Primitive: cas}},
		{"figure3", templates.Bag{Algorithm: templates.WaitFree, Capacity: 1, Producers: 1, Consumers: 2, Primitive: flag}},
		{"figure4", templates.Bag{Algorithm: templates.EllenSela, Capacity: 1, Producers: 1, Consumers: 2, Primitive: flag}},
		{"figure5", templates.Bag{Algorithm: templates.EllenSela, Capacity: 100, Producers: 1, Consumers: 3, Primitive: flag}},
		{"blocks", templates.Bag{Capacity: 1024, Producers: 1, Consumers: 4, Primitive: flag}},
		{"index_ring", templates.Bag{Capacity: 100, Producers: 4, Consumers: 4, Primitive: cas}},
		{"lanes", templates.Bag{Capacity: 100, PerProducer: true, Producers: 4, Consumers: 2, Primitive: flag}},
		{"figure2", templates.Bag{Capacity: templates.Unbounded, Producers: 4, Consumers: 4, Primitive: flag}},
		{"free_list", templates.Bag{Kind: pool, Capacity: 1000, Producers: 1, Primitive: cas}},
		{"home_slots", templates.Bag{Kind: pool, Capacity: 1000, Producers: 1, Primitive: flag}},
	}
}

// A variant is a function between sides of one, several or any. A step that is idle with one handle can matter with two.
type variant struct {
	text                 string
	producers, consumers int
}

// subjectsOf renders the bags. All have one name and one element, so a function that several share
// has one text. Among bags with the same kinds of side, only the first mutates it.
func subjectsOf(rows []row) ([]subject, error) {
	var subjects []subject
	owners := map[variant]string{}
	for _, r := range rows {
		s := subject{fileName: r.name + ".go", bag: r.bag}
		s.bag.Name, s.bag.Package, s.bag.Origin, s.bag.CacheLine = "Bag", "mutated", r.name+".yaml", 128
		s.bag.Element = templates.Element{Type: types.NewPointer(types.Typ[types.Int]), Code: jen.Op("*").Int(), Text: "*int"}
		output, err := templates.Render(s.bag)
		if err == nil {
			s.code, err = parse(s.fileName, output.Source)
		}
		if err == nil {
			s.imports, err = loadImports(s.code)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.name, err)
		}
		s.tests = output.Test
		for _, m := range s.code.mutants() {
			v := variant{s.code.textOf(m.function), min(r.bag.Producers, 2), min(r.bag.Consumers, 2)}
			if owners[v] == "" {
				owners[v] = r.name
			}
			if owners[v] == r.name {
				s.mutants = append(s.mutants, m)
			}
		}
		subjects = append(subjects, s)
	}
	return subjects, nil
}
