package resolve

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/build/constraint"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// packageName picks the name for the package clause, and reports whatever disagrees with it.
func (f *folder) packageName(override string, specs []spec.Spec, problems *problem.List) string {
	found, binding := f.existingName()
	var name string
	if binding {
		name = found
	}
	for _, s := range specs {
		asked := cmp.Or(override, s.Package)
		name = cmp.Or(name, asked)
		switch {
		case asked == "" || asked == name:
		case binding:
			problems.Add(s.Pos(spec.Package), fmt.Errorf(
				"the output folder holds package %s, not %s; use that name, or another folder with -o", name, asked))
		default:
			problems.Add(s.Pos(spec.Package), fmt.Errorf(
				"another spec asks for package %s, not %s; give each package its own folder with -o", name, asked))
		}
	}
	name = cmp.Or(name, found, nameAfterFolder(f.dir))
	if spec.CheckPackageName(name) != nil {
		problems.Add(specs[0].Start, fmt.Errorf(
			"the folder name %q gives no package name; add a line such as package: jobs", filepath.Base(f.dir)))
	}
	return name
}

// existingName returns the package name that the files suggest, and whether another would break the build.
func (f *folder) existingName() (name string, binding bool) {
	for _, file := range f.files {
		switch its := strings.TrimSuffix(file.Name.Name, "_test"); {
		case file.role == built:
			return file.Name.Name, true
		case file.role != excluded:
			return cmp.Or(name, its), name == "" || name == its
		case ignored.Match(file.content):
		case name == "" || name == "main": // a program beside a library is most likely a script
			name = its
		}
	}
	return name, false
}

var ignored = regexp.MustCompile(`(?m)^// ?(go:|\+)build\s+ignore\b`)

func nameAfterFolder(dir string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, filepath.Base(dir))
}

// Names are what the rest of the package has at its top level, as far as it is compiled with a bag.
type Names struct {
	Declared map[string]bool   // generated code steers its imports and private names around these
	Taken    map[string]string // where each name, or Type.method, that a bag must not declare is in use

	Methods map[string]bool // as Type.method, outside generated files

	generated map[string]generatedType
}

// names looks at tests and at other platforms' files too, since the bag is compiled with those as well.
func (f *folder) names(packageName string, specs []spec.Spec, asked target, build constraint.Expr) Names {
	n := Names{map[string]bool{}, map[string]string{}, map[string]bool{}, map[string]generatedType{}}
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
		if file.Name.Name != packageName || !file.isEverBuiltWith(asked, build) {
			continue
		}
		for i, ident := range topLevelNames(file.File) {
			take(ident.Name, ident)
			// Of another bag only its type counts, which comes first. So it is all one whether they are generated together.
			if isBag := file.role == generated && i == 0 && !strings.HasSuffix(file.name, "_test.go"); isBag {
				n.Declared[ident.Name] = true
				addTypesOfFile(n.generated, ident.Name, file.File)
			} else if file.role != generated {
				n.Declared[ident.Name] = true
			}
		}
		if file.role != generated {
			written = append(written, file.File)
		}
		// Go forbids a top-level name that any file of the package uses for an import.
		for _, imported := range file.Imports {
			if imported.Name != nil {
				take(imported.Name.Name, imported)
			} else {
				take(likelyName(pathOf(imported)), imported)
			}
		}
	}
	for name, method := range methodsIn(written) {
		n.Methods[name] = true
		take(name, method)
	}
	for _, repeatable := range []string{"_", "init"} {
		delete(n.Declared, repeatable)
		delete(n.Taken, repeatable)
	}
	return n
}

// isEverBuiltWith lets a file stand in for a bag on the platforms that the bag's constraint leaves out.
func (file goFile) isEverBuiltWith(asked target, build constraint.Expr) bool {
	if build == nil {
		return true
	}
	for t := range asked.satisfying(build) {
		if file.isBuiltOn(t) {
			return true
		}
	}
	return false
}

func topLevelNames(file *ast.File) []*ast.Ident {
	var names []*ast.Ident
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil {
				names = append(names, decl.Name)
			}
		case *ast.GenDecl:
			for _, s := range decl.Specs {
				switch s := s.(type) {
				case *ast.TypeSpec:
					names = append(names, s.Name)
				case *ast.ValueSpec:
					names = append(names, s.Names...)
				}
			}
		}
	}
	return names
}

// likelyName guesses a package's name without loading it: math/rand/v2 gives rand.
func likelyName(importPath string) string {
	name := path.Base(importPath)
	if len(name) > 1 && strings.TrimRight(name, "0123456789") == "v" {
		name = path.Base(path.Dir(importPath))
	}
	name, _, _ = strings.Cut(name, ".")
	return name
}
