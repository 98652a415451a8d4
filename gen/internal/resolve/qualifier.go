package resolve

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// checkImports reports the entries under imports that the output package cannot import.
func (s *scope) checkImports(bag spec.Spec, problems *problem.List) (ok bool) {
	ok = true
	for _, imported := range bag.Imports {
		_, err := s.importPackage(imported.Path)
		problems.Add(imported.Pos, err)
		ok = ok && err == nil
	}
	return ok
}

// bindQualifiers adds the package behind each qualifier to imports. It drops from the expression those
// that stand for the output package, which cannot import itself.
func (s *scope) bindQualifiers(e *expression, listed []spec.Import, imports map[string]*types.Package, wanted noun) error {
	for _, qualifier := range e.qualifiers {
		path, err := s.pathFor(qualifier, listed)
		if err != nil {
			return err
		}
		if imports[qualifier], err = s.importPackage(path); err != nil {
			return err
		}
	}
	var err error
	e.expr = astutil.Apply(e.expr, nil, func(cursor *astutil.Cursor) bool {
		selector, ok := cursor.Node().(*ast.SelectorExpr)
		if !ok {
			return true
		}
		switch pkg := qualifying(selector, imports); pkg {
		case nil:
		case s.pkg:
			cursor.Replace(selector.Sel)
			e.names = append(e.names, selector.Sel.Name)
		default:
			err = checkMember(pkg, selector.Sel.Name, wanted)
		}
		return err == nil
	}).(ast.Expr)
	return err
}

func qualifying(selector *ast.SelectorExpr, imports map[string]*types.Package) *types.Package {
	if qualifier, ok := selector.X.(*ast.Ident); ok {
		return imports[qualifier.Name]
	}
	return nil
}

// pathFor looks in the spec's imports, then the package's own, then the standard library.
func (s *scope) pathFor(qualifier string, listed []spec.Import) (string, error) {
	if isFullPath(qualifier) {
		return qualifier, nil
	}
	var own, standard []spec.Import
	for _, imported := range s.folder.builtImports() {
		entry := spec.Import{Path: pathOf(imported)}
		if imported.Name != nil {
			entry.Name = imported.Name.Name
		}
		own = append(own, entry)
	}
	for _, path := range s.deps.standard {
		// A folder may hold no package, or one that only an experiment turns on.
		if _, err := s.deps.Import(path); err == nil {
			standard = append(standard, spec.Import{Path: path})
		}
	}
	itself := []spec.Import{{Path: s.pkg.Path()}}
	for _, imports := range [][]spec.Import{listed, own, standard, itself} {
		switch paths := s.pathsNamed(qualifier, imports); len(paths) {
		case 0:
		case 1:
			return paths[0], nil
		default:
			return "", fmt.Errorf("%q could be %s; list one under imports", qualifier, problem.Or(paths))
		}
	}
	return "", fmt.Errorf("unknown package %q; check its spelling, or list its path under imports", qualifier)
}

func (s *scope) pathsNamed(qualifier string, imports []spec.Import) []string {
	var paths []string
	for _, imported := range imports {
		if imported.Name == qualifier || imported.Name == "" && s.nameOf(imported.Path) == qualifier {
			paths = append(paths, imported.Path)
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

func (s *scope) nameOf(path string) string {
	if path == s.pkg.Path() {
		return s.pkg.Name()
	}
	if pkg, err := s.deps.Import(path); err == nil {
		return pkg.Name()
	}
	return likelyName(path)
}

func (s *scope) importPackage(path string) (*types.Package, error) {
	if path == s.pkg.Path() {
		return s.pkg, nil
	}
	pkg, err := s.deps.Import(path)
	switch {
	case err != nil:
		return nil, fmt.Errorf("cannot import %s (%w); check the path, and that go.mod requires its module", path, err)
	case !s.folder.sees(path):
		return nil, fmt.Errorf("%s is internal, out of reach of %s; use an exported alias", path, s.pkg.Path())
	case pkg.Name() == "main":
		return nil, fmt.Errorf("%s is a program, which nothing can import; generate the bag into it with -o", path)
	case s.deps.reaches(path, s.pkg.Path()):
		return nil, fmt.Errorf("%s imports %s, so the bag would make an import cycle; generate it into another package with -o",
			path, s.pkg.Path())
	}
	return pkg, nil
}

func checkMember(pkg *types.Package, name string, wanted noun) error {
	if token.IsExported(name) && pkg.Scope().Lookup(name) != nil {
		return nil
	}
	exported := slices.DeleteFunc(wanted.namesIn(pkg.Scope()), func(name string) bool { return !token.IsExported(name) })
	if nearest := problem.Nearest(name, exported); nearest != "" {
		return fmt.Errorf("package %s exports no %s %s; did you mean %s?", pkg.Path(), wanted, name, nearest)
	}
	return fmt.Errorf("package %s exports no %s %s; see \"go doc %s\"", pkg.Path(), wanted, name, pkg.Path())
}
