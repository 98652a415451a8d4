// Package spec reads YAML files into checked specs that remember where each value was written.
package spec

import (
	"errors"
	"go/build/constraint"
	"maps"
	"slices"

	"gopkg.in/yaml.v3"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/internal/plan"
)

// A Spec describes one bag, with its defaults filled in.
type Spec struct {
	plan.Spec
	Name     string
	Element  string // a Go type, not yet parsed
	Constant string // the name that was written for Capacity, which is 0 until SetCapacity
	Package  string // empty if the folder decides
	Imports  []Import
	Build    constraint.Expr // nil if there is none
	NoTests  bool
	Header   []string // the lines of a comment, without their slashes

	TypeParameters, TestArguments string // Go text, not yet parsed

	Start       problem.Pos
	written     map[Key]place
	mustNotGrow bool
}

// A place is where a key's value was written.
type place struct {
	problem.Pos
	inherited bool
}

// An Import says which package a qualifier in a spec's Go text stands for.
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
	if at, ok := s.written[key]; ok {
		return at.Pos
	}
	return s.Start
}

// Read returns the specs in a file, from all its YAML documents. A value that has a problem is left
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
	var bags []listed
	for _, document := range (source{path, problems, map[int][]shift{}, map[*yaml.Node]bool{}}).documents(text) {
		if bags = append(bags, document.bags()...); len(bags) > maxBags {
			bags[maxBags].at.report(errors.New("the file has over 1,000 bags; split it"))
			return nil
		}
	}
	specs := make([]Spec, len(bags))
	for i, bag := range bags {
		specs[i] = decode(bag)
	}
	return specs
}

func decode(bag listed) Spec {
	s := withDefaults(bag)
	unused := s.inapplicable(bag.entries)
	maps.DeleteFunc(bag.values, func(key Key, _ value) bool { return bag.inherited[key] && slices.Contains(unused, key) })
	if len(bag.values) < len(s.written) {
		s = withDefaults(bag)
	}
	for _, row := range keys {
		if !s.Has(row.key) && !bag.misspelled[row.key] && !bag.misspelled[Bags] && row.absent != nil {
			bag.at.report(row.absent(&s, row.key))
		}
	}
	if !s.Has(Primitive) {
		s.Primitive = s.draft().DefaultPrimitive()
	}
	if s.Has(TestArguments) && !s.Has(TypeParameters) && !bag.misspelled[TypeParameters] {
		bag.values[TestArguments].report(errors.New(`there are no type parameters to take these; add a line such as type_parameters: "V any", or remove test_arguments`))
	}
	s.reportContradictions(bag.at.problems)
	return s
}

func withDefaults(bag listed) Spec {
	s := Spec{
		Spec:    plan.Spec{Kind: plan.KindBag, Family: plan.FamilyAuto, Producers: 1, CacheLine: plan.UsualCacheLine},
		Start:   bag.at.pos(),
		written: map[Key]place{},
	}
	for key, v := range bag.values {
		s.written[key] = place{v.pos(), bag.inherited[key]}
	}
	if bag.inherited[Name] {
		s.written[Name] = place{Pos: s.Start} // where bags of one name can be told apart
	}
	bag.read(&s)
	if bag.inherited[Methods] {
		s.Listed = s.Listed.ForKind(s.Kind)
	}
	if s.Compact && !s.Has(CacheLine) {
		s.CacheLine = 0
	}
	s.Spin = s.Compact && s.Has(Spin) && !s.NoSpin
	return s
}
