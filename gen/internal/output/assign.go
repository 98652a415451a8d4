package output

import (
	"fmt"
	"go/token"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/internal/header"
)

// A Pair is the two files of a bag: its source and its tests.
type Pair struct {
	Origin string // how their header names the spec
	Stem   spec.Stem
	Had    []string // the top-level names in them as they are now
}

// An Assignment says what a run does with each Go file of its folder.
type Assignment struct {
	Pairs     []Pair      // one for each spec, in order
	Kept      []load.File // the run leaves these alone
	Leftovers []string    // the run's specs wrote these, and want them no more
}

// Assign gives each bag its files. It reports a file that would be taken from another spec.
func (o *Owners) Assign(problems *problem.List) Assignment {
	var a Assignment
	for i, stem := range o.stems(o.specs) {
		a.Pairs = append(a.Pairs, Pair{Origin: o.origins[o.specs[i].Start.File], Stem: stem})
	}
	for _, file := range o.files {
		origin, isGenerated := header.Origin(file.Content)
		i := slices.IndexFunc(a.Pairs, func(p Pair) bool { return p.Stem.Names(file.Base) })
		isWanted := i >= 0 && (!file.IsTest() || !o.specs[i].NoTests)
		switch {
		case i >= 0 && isGenerated && len(o.RivalsFor(file)) > 0:
			if !file.IsTest() {
				err := fmt.Errorf("%s belongs to a bag in %s; rename one of the two", file.Base, origin)
				problems.Add(o.specs[i].Pos(spec.Name), err)
			}
		case isWanted && isGenerated:
			a.Pairs[i].Had = append(a.Pairs[i].Had, declaredIn(file)...)
		case isWanted: // Compare refuses it, unless it is empty
		case isGenerated && (i >= 0 || o.isOurs(file) && header.IsOutputName(file.Base)):
			a.Leftovers = append(a.Leftovers, file.Base)
		default:
			a.Kept = append(a.Kept, file)
		}
	}
	return a
}

// stems names each bag's files. Bags of one name whose constraints exclude each other need several: a
// file that exists keeps its name, and else the first bag takes the plain one.
func (o *Owners) stems(specs []spec.Spec) []spec.Stem {
	stems := make([]spec.Stem, len(specs))
	for i, s := range specs {
		for _, stem := range []spec.Stem{s.Stem(), s.StemForBuild()} {
			file, exists := o.existing[stem.Source()]
			if exists && fmt.Sprint(load.ConstraintOf(file.Content)) == fmt.Sprint(s.Build) {
				stems[i] = stem
			}
		}
	}
	for i, s := range specs {
		if stems[i] != "" {
			continue
		}
		holders := o.RivalsFor(o.existing[s.Stem().Source()])
		if holder := slices.Index(stems, s.Stem()); holder >= 0 {
			holders = append(holders, specs[holder])
		}
		if stems[i] = s.Stem(); len(holders) > 0 && excludesAll(s, holders) {
			stems[i] = s.StemForBuild()
		}
	}
	return stems
}

func excludesAll(s spec.Spec, others []spec.Spec) bool {
	return !slices.ContainsFunc(others, func(other spec.Spec) bool { return load.Overlap(s.Build, other.Build) })
}

func declaredIn(file load.File) (names []string) {
	file.Content = header.Sides(file.Content)[0]
	for _, ident := range load.TopLevelNames(file.Parse(token.NewFileSet(), "", 0).File) {
		names = append(names, ident.Name)
	}
	return names
}
