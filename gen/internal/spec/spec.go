// Package spec reads YAML files into checked specs that remember where each value was written.
package spec

import (
	"errors"
	"fmt"

	"gopkg.in/yaml.v3"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/templates"
)

// A Spec describes one bag, with its defaults filled in.
type Spec struct {
	Name        string
	Kind        templates.Kind
	Element     string // a Go type, not yet parsed
	Algorithm   templates.Algorithm
	Capacity    int  // or templates.Unbounded
	PerProducer bool // Capacity is that of each producer
	Producers   int
	Consumers   int
	Primitive   templates.Primitive
	Package     string // empty if the folder decides
	Imports     []Import
	Block       int // 0 if the algorithm decides
	CacheLine   int

	Start   problem.Pos
	written map[Key]problem.Pos
}

// An Import says which package a qualifier in the element stands for.
type Import struct {
	Name string // empty for the package's own name
	Path string
	Pos  problem.Pos
}

// Has reports whether a key is written, rather than left to its default.
func (s Spec) Has(key Key) bool {
	_, ok := s.written[key]
	return ok
}

// Pos returns the place of a key's value, or the spec's start if the key is not written.
func (s Spec) Pos(key Key) problem.Pos {
	if pos, ok := s.written[key]; ok {
		return pos
	}
	return s.Start
}

// CapacityPos is the place of whichever key gives the capacity.
func (s Spec) CapacityPos() problem.Pos {
	if s.PerProducer {
		return s.Pos(CapacityPerProducer)
	}
	return s.Pos(Capacity)
}

// Read returns the specs in a file, one for each YAML document. A value that has a problem is left
// unset, so that later stages can still report on the others.
func Read(path string, problems *problem.List) []Spec {
	text, err := readText(path)
	if err != nil {
		problems.Add(problem.Pos{File: path}, err)
		return nil
	}
	return parse(path, text, problems)
}

func parse(path, text string, problems *problem.List) []Spec {
	var specs []Spec
	for _, document := range (source{path, problems}).documents(text) {
		if document.node.Kind != yaml.MappingNode {
			document.report(errors.New(`a spec is a set of "key: value" lines; run "baggen init" for an example`))
			continue
		}
		specs = append(specs, decode(document))
	}
	return specs
}

func decode(mapping value) Spec {
	s := Spec{
		Kind:      templates.KindBag,
		Algorithm: templates.Auto,
		Producers: 1,
		Primitive: templates.TestAndSet,
		CacheLine: defaultCacheLine,
		Start:     mapping.pos(),
		written:   map[Key]problem.Pos{},
	}
	misspelled := map[Key]bool{}
	for label, v := range mapping.pairs() {
		row, known := findKey(label.node.Value)
		if !known {
			meant, err := unknownKey(label.node.Value)
			misspelled[meant] = true
			label.report(err)
			continue
		}
		if first, repeated := s.written[row.key]; repeated {
			label.report(fmt.Errorf("duplicate key %q, first set on line %d; keep one", row.key, first.Line))
			continue
		}
		s.written[row.key] = v.pos()
		v.key = row.key
		v.report(row.read(&s, v))
	}
	for _, row := range keys {
		if !s.Has(row.key) && !misspelled[row.key] && row.absent != nil {
			mapping.report(row.absent(&s, row.key))
		}
	}
	s.reportContradictions(mapping.problems)
	return s
}
