// Package resolve gives specs their meaning in the output package: its name, the names that it has
// taken, and the type of each element.
package resolve

import (
	"fmt"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/templates"
)

// Options say where the bags go.
type Options struct {
	Dir      string // need not exist
	Package  string // overrides the specs; may be empty
	Tags     []string
	Platform Platform // types are read for it, or for the nearest that a bag's build constraint allows
}

// A Package is the output package. It is complete only if no problem was reported.
type Package struct {
	Name      string
	Bags      []Bag
	Leftovers []string // files that these specs wrote, for bags that they have lost
}

// A Bag is a spec with what it means in its package.
type Bag struct {
	Spec    spec.Spec
	Origin  string
	Element templates.Element
	Names
}

// Load resolves the specs with at most one load of packages for each build constraint. It returns an
// error only for a failure that is no spec's fault.
func Load(specs []spec.Spec, options Options, problems *problem.List) (Package, error) {
	at, err := locate(options.Dir)
	if err != nil {
		return Package{}, err
	}
	files, err := readGoFiles(at.dir, options.Dir)
	if err != nil {
		return Package{}, err
	}
	var pkg Package
	owners := newOwnership(at, specs)
	files, pkg.Leftovers = owners.sort(files, problems)
	whole, asked := parseFolder(at, options.Dir, files), target{options.Platform, options.Tags}
	pkg.Name = whole.on(asked).packageName(options.Package, specs, problems)

	pkg.Bags = make([]Bag, len(specs))
	var builds []string
	byBuild := map[string][]*Bag{}
	for i, s := range specs {
		pkg.Bags[i] = Bag{Spec: s, Origin: owners.origins[s.Start.File]}
		build := fmt.Sprint(s.Build)
		if byBuild[build] = append(byBuild[build], &pkg.Bags[i]); !slices.Contains(builds, build) {
			builds = append(builds, build)
		}
	}
	for _, build := range builds {
		bags := byBuild[build]
		f := whole.on(asked.nearest(bags[0].Spec.Build))
		if err := f.resolve(bags, f.names(pkg.Name, specs, asked, bags[0].Spec.Build), pkg.Name, problems); err != nil {
			return Package{}, err
		}
	}
	return pkg, nil
}

// resolve fills in the bags that share a build.
func (f *folder) resolve(bags []*Bag, names Names, packageName string, problems *problem.List) error {
	var elements []element
	for _, bag := range bags {
		if bag.Names = names; bag.Spec.Element == "" {
			continue // reported as the spec was read
		}
		e, err := parseElement(f.fset, bag.Spec.Element)
		if problems.Add(bag.Spec.Pos(spec.Element), err); err == nil {
			e.bag = bag
			elements = append(elements, e)
		}
	}
	deps, err := loadDependencies(f, elements, names.Declared)
	if err != nil {
		return err
	}
	scope := checkDeclarations(f, packageName, deps, names.bags)
	for _, e := range elements {
		if scope.checkImports(e.bag.Spec, problems) {
			e.bag.Element, err = scope.resolve(e)
			problems.Add(e.bag.Spec.Pos(spec.Element), err)
		}
	}
	return nil
}
