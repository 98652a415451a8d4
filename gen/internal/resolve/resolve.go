// Package resolve gives specs their meaning in the output package: its name, the names that it has
// taken, and the type of each element.
package resolve

import (
	"go/token"
	"go/types"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/templates"
)

// A Target is a platform that types are read for.
type Target struct{ OS, Arch string }

// Standard is the target of generation, whatever the machine, so that the output is the same everywhere.
var Standard = Target{"linux", "amd64"}

// Sizes returns nil for an unknown architecture.
func (t Target) Sizes() types.Sizes { return types.SizesFor("gc", t.Arch) }

// Options say where the bags go.
type Options struct {
	Dir     string // need not exist
	Package string // overrides the specs; may be empty
	Tags    []string
	Target  Target
}

// A Package is the output package. It is complete only if no problem was reported.
type Package struct {
	Name     string
	Declared map[string]bool   // top-level names in files that baggen did not write
	Taken    map[string]string // where each name that a bag must not declare is in use
	Bags     []Bag
}

// A Bag is a spec with what it means in its package.
type Bag struct {
	Spec    spec.Spec
	Origin  string
	Element templates.Element
}

// Load resolves every spec with at most one load of packages. It returns an error only for a failure
// that is no spec's fault.
func Load(specs []spec.Spec, options Options, problems *problem.List) (Package, error) {
	fset := token.NewFileSet()
	folder, err := readFolder(fset, options, specs)
	if err != nil {
		return Package{}, err
	}
	pkg := Package{Name: folder.packageName(options.Package, specs, problems)}
	pkg.Declared, pkg.Taken = folder.names(pkg.Name)

	var elements []element
	for _, s := range specs {
		if s.Element == "" {
			continue // reported as the spec was read
		}
		e, err := parseElement(fset, s)
		problems.Add(s.Pos(spec.Element), err)
		if err == nil {
			elements = append(elements, e)
		}
	}
	deps, err := loadDependencies(folder, elements, pkg.Declared, options.Tags)
	if err != nil {
		return Package{}, err
	}
	scope := checkDeclarations(folder, pkg.Name, deps, specs)
	for _, e := range elements {
		if !scope.checkImports(e.spec, problems) {
			continue
		}
		resolved, err := scope.resolve(e)
		problems.Add(e.spec.Pos(spec.Element), err)
		pkg.Bags = append(pkg.Bags, Bag{e.spec, folder.origin(e.spec.Start.File), resolved})
	}
	return pkg, nil
}
