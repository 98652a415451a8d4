// Package resolve gives specs their meaning in the output package: its name, the names that it has
// taken, and the types and constants that they mention.
package resolve

import (
	"fmt"
	"go/token"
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
	Spec     spec.Spec
	Origin   string
	Element  templates.Element
	Constant *templates.Constant // nil unless one gives the capacity
	Generic  *Generic            // nil if there are no type parameters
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
func (f *folder) resolve(bags []*Bag, names Names, packageName string, problems *problem.List) error {
	var requests []request
	for _, bag := range bags {
		bag.Names = names
		requests = append(requests, newRequest(f.fset, bag, problems))
	}
	deps, err := loadDependencies(f, requests, names.Declared)
	if err != nil {
		return err
	}
	scope := checkDeclarations(f, packageName, deps, names.generated)
	for _, r := range requests {
		if scope.checkImports(r.Spec, problems) {
			scope.fill(r, problems)
		}
	}
	return nil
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
