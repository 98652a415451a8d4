// Package resolve gives specs their meaning in the output package: its name, the names that it has
// taken, and the types and constants that they mention.
package resolve

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"io/fs"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/output"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/templates"
)

// Options say where the bags go.
type Options struct {
	Dir      string // need not exist
	Package  string // overrides the specs; may be empty
	Tags     []string
	Platform load.Platform // types are read for it, or for the nearest that a bag's build constraint allows
}

// A Package is the output package. It is complete only if no problem was reported.
type Package struct {
	Name      string
	Bags      []Bag
	Module    load.Module
	Leftovers []string // files that these specs wrote, and want no more
	Followers []string // other spec files, whose output has the package's old name
}

// A Bag is a spec with what it means in its package.
type Bag struct {
	Spec spec.Spec
	output.Pair
	Element  templates.Element   // its Type is the same with every release of Go
	Layout   types.Type          // the element's with the Go at hand, on the platform that was asked for
	Constant *templates.Constant // nil unless one gives the capacity
	Generic  *Generic            // nil if there are no type parameters
	Names
}

// Load resolves the specs. It returns an error only for a failure that is no spec's fault.
func Load(specs []spec.Spec, options Options, problems *problem.List) (Package, error) {
	at, err := load.Locate(options.Dir)
	if err != nil {
		return Package{}, err
	}
	files, err := load.ReadFiles(at.Dir, true)
	if failure, ok := errors.AsType[*fs.PathError](err); ok && failure.Path == at.Dir {
		return Package{}, fmt.Errorf("%s: %w; the output goes into a folder", options.Dir, failure.Err)
	} else if err != nil {
		return Package{}, err
	}
	owners := output.NewOwners(at, specs, files)
	assigned := owners.Assign(problems)
	pkg := Package{Module: at.Module, Leftovers: assigned.Leftovers}
	for i, pair := range assigned.Pairs {
		pkg.Bags = append(pkg.Bags, Bag{Spec: specs[i], Pair: pair})
	}
	whole := parseFolder(at, options.Dir, assigned.Kept)
	asked := load.Target{Platform: options.Platform, Tags: options.Tags, Release: at.Module.Release()}
	pkg.Name, pkg.Followers = whole.on(asked).packageName(options.Package, specs, owners, problems)

	finder := load.NewFinder(at)
	for _, bags := range byBuild(pkg.Bags) {
		build := bags[0].Spec.Build
		f := whole.on(asked.Nearest(build))
		f.resolve(bags, f.names(pkg.Name, specs, asked, build, owners, finder), pkg.Name, options.Platform, finder, problems)
	}
	return pkg, nil
}

func byBuild(bags []Bag) (groups [][]*Bag) {
	for i := range bags {
		group := slices.IndexFunc(groups, func(g []*Bag) bool { return fmt.Sprint(g[0].Spec.Build) == fmt.Sprint(bags[i].Spec.Build) })
		if group < 0 {
			group, groups = len(groups), append(groups, nil)
		}
		groups[group] = append(groups[group], &bags[i])
	}
	return groups
}

// A request is a bag with its Go text parsed. Text that is absent, or has a problem, is nil.
type request struct {
	*Bag
	element, constant, parameters, arguments *expression
}

func newRequest(fset *token.FileSet, bag *Bag, problems *problem.List) request {
	read := func(g grammar, key spec.Key, text string) *expression {
		if text == "" {
			return nil
		}
		e, err := g.read(fset, key, text)
		problems.Add(bag.Spec.Pos(key), err)
		return e
	}
	return request{
		Bag:        bag,
		element:    read(typeGrammar, spec.Element, bag.Spec.Element),
		constant:   read(constantGrammar, bag.Spec.CapacityKey(), bag.Spec.Constant),
		parameters: read(parameterGrammar, spec.TypeParameters, bag.Spec.TypeParameters),
		arguments:  read(argumentGrammar, spec.TestArguments, bag.Spec.TestArguments),
	}
}

func (r request) expressions() []*expression {
	return slices.DeleteFunc([]*expression{r.element, r.constant, r.parameters, r.arguments}, func(e *expression) bool { return e == nil })
}

// resolve fills in the bags that share a build.
func (f *folder) resolve(bags []*Bag, names Names, packageName string, asked load.Platform, finder *load.Finder, problems *problem.List) {
	var requests []request
	for _, bag := range bags {
		bag.Names = names
		requests = append(requests, newRequest(f.fset, bag, problems))
	}
	scope := newScope(f, packageName, finder, names.generated, requests)
	for _, r := range requests {
		if scope.checkImports(r.Spec, problems) {
			scope.fill(r, problems)
		}
	}
	for _, bag := range bags {
		bag.Layout, bag.Element.Type = scope.loader.Flattened(bag.Element.Type, asked), scope.loader.Portable(bag.Element.Type)
		if bag.Generic != nil {
			bag.Generic.TestElement = scope.loader.Portable(bag.Generic.TestElement)
		}
	}
}

func (s *scope) fill(r request, problems *problem.List) {
	if r.constant != nil {
		problems.Add(r.Spec.Pos(r.Spec.CapacityKey()), s.fillCapacity(r, problems))
	}
	switch {
	case r.parameters != nil:
		key, err := s.fillGeneric(r)
		problems.Add(r.Spec.Pos(key), err)
	case r.element != nil && !r.Spec.Has(spec.TypeParameters):
		problems.Add(r.Spec.Pos(spec.Element), s.fillElement(r))
	}
}
