package resolve

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/build/constraint"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/output"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// Names are what the rest of the package has at its top level, as far as it is compiled with a bag.
type Names struct {
	Declared map[string]bool   // generated code steers its imports and private names around these
	Taken    map[string]string // where each name, or Type.method, that a bag must not declare is in use
	Movable  map[string]string // for a name in another spec's output, that spec's file, which might pick another

	Methods map[string]bool // as Type.method: those outside generated files, and those that embedding puts beside a type

	generated map[string]generatedType
}

// names looks at tests and at other platforms' files too, since the bag is compiled with those as well.
// But a file may stand in for a bag on the platforms that the bag's constraint leaves out.
func (f *folder) names(packageName string, specs []spec.Spec, asked load.Target, build constraint.Expr, owners *output.Owners, finder *load.Finder) Names {
	n := Names{map[string]bool{}, map[string]string{}, map[string]string{}, map[string]bool{}, map[string]generatedType{}}
	take := func(name string, node ast.Node) {
		at := f.fset.PositionFor(node.Pos(), false)
		n.Taken[name] = cmp.Or(n.Taken[name], fmt.Sprintf("%s:%d", at.Filename, at.Line))
	}
	for _, s := range specs {
		n.Declared[s.Name] = true
		addTypesOfSpec(n.generated, s)
	}
	var written []*ast.File
	for _, file := range f.files {
		if file.Name.Name != packageName || !asked.EverBuilds(file.File, build) {
			continue
		}
		declared := load.TopLevelNames(file.File.File)
		for _, ident := range declared {
			take(ident.Name, ident)
			if n.Declared[ident.Name] = true; file.role == generated {
				n.Movable[ident.Name] = owners.SpecFileOf(file.File)
			}
		}
		if file.role != generated {
			written = append(written, file.File.File)
		} else if len(declared) > 0 && !file.IsTest() {
			addTypesOfFile(n.generated, declared[0].Name, file.File.File) // the bag's type comes first
		}
		// Go forbids a top-level name that any file of the package uses for an import.
		for _, imported := range file.Imports {
			for _, name := range finder.NamesFrom(imported, f.target) {
				take(name, imported)
			}
		}
	}
	for owner, method := range methodsIn(written) {
		name := owner + "." + method.Name.Name
		n.Methods[name] = true
		take(name, method)
	}
	for _, name := range rivalMembers(written) {
		n.Methods[name] = true
	}
	for _, repeatable := range []string{"_", "init"} {
		delete(n.Declared, repeatable)
		delete(n.Taken, repeatable)
	}
	return n
}
