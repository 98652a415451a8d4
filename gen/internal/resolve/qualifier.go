package resolve

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// checkImports reports the entries under imports that the output package cannot import.
func (s *scope) checkImports(bag spec.Spec, problems *problem.List) (ok bool) {
	ok = true
	for _, imported := range bag.Imports {
		if err := s.checkImportable(imported.Path); err != nil && !errors.Is(err, load.ErrNoGo) {
			problems.Add(imported.Pos, err)
			ok = false
		}
	}
	return ok
}

// bindQualifiers adds the package behind each qualifier to imports. It drops from the expression those
// that stand for the output package, which cannot import itself.
func (s *scope) bindQualifiers(e *expression, listed []spec.Import, imports map[string]*types.Package, wanted noun) error {
	for _, qualifier := range e.qualifiers {
		path, err := s.pathFor(qualifier, e.members[qualifier], listed)
		if err == nil {
			err = s.checkImportable(path)
		}
		switch {
		case path != "" && errors.Is(err, load.ErrNoGo):
			// A pointer needs no more than the spec's word for it. The compiler will find a misspelling.
			uses := load.Uses{}
			uses.Add(e.expr, qualifier)
			if imports[qualifier] == nil {
				imports[qualifier] = types.NewPackage(path, cmp.Or(load.LikelyName(path), "pkg"))
			}
			uses.StandIn(imports[qualifier])
		case err != nil:
			return err
		default:
			source, _ := s.loader.Source(path)
			imports[qualifier] = s.loader.Types(source)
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
			err = s.checkMember(pkg, selector.Sel.Name, wanted)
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

// qualifyDotted gives its package to each name that the output package has from a dot import, since
// that reaches only the file which has it.
func (s *scope) qualifyDotted(e *expression, parameters []string) (err error) {
	names, _ := references(e.expr)
	e.expr = astutil.Apply(e.expr, nil, func(cursor *astutil.Cursor) bool {
		ident, ok := cursor.Node().(*ast.Ident)
		if !ok || !slices.Contains(names, ident) || s.declared[ident.Name] || slices.Contains(parameters, ident.Name) {
			return true
		}
		exporters, failure := s.loader.DotImported(s.loader.Home.Imports(), ident.Name)
		switch len(exporters) {
		case 0:
			err = cmp.Or(err, failure)
		case 1:
			qualifier := &ast.Ident{Name: exporters[0].Path + dotImported, NamePos: ident.Pos()}
			cursor.Replace(&ast.SelectorExpr{X: qualifier, Sel: ident})
			e.qualifiers = append(e.qualifiers, qualifier.Name)
			e.names = slices.DeleteFunc(e.names, func(name string) bool { return name == ident.Name })
		default:
			err = fmt.Errorf("%s could be %s's or %s's; write the full path before it", ident.Name, exporters[0].Path, exporters[1].Path)
		}
		return true
	}).(ast.Expr)
	return err
}

// dotImported ends a qualifier that is a full path, even one with no slash of its own.
const dotImported = "/"

// pathFor looks in the spec's imports, then the package's own, then the standard library, and then at the package
// itself and its imports that have no name. What the standard library has gained since the baseline comes last,
// so that it takes no qualifier from another package.
func (s *scope) pathFor(qualifier string, members []string, listed []spec.Import) (string, error) {
	if isFullPath(qualifier) {
		return strings.TrimSuffix(qualifier, dotImported), nil
	}
	var own, nameless []spec.Import
	for _, imported := range s.loader.Home.Imports() {
		switch path := load.PathOf(imported); {
		case path == "C":
		case imported.Name == nil:
			own = append(own, spec.Import{Path: path})
		case imported.Name.Name == "." || imported.Name.Name == "_":
			nameless = append(nameless, spec.Import{Path: path})
		default:
			own = append(own, spec.Import{Name: imported.Name.Name, Path: path})
		}
	}
	var standard []string
	var noStandard error
	for _, search := range []func() []string{
		func() []string { return s.pathsNamed(qualifier, listed) },
		func() []string { return s.pathsNamed(qualifier, own) },
		func() []string {
			standard, noStandard = s.standardNamed(qualifier)
			return s.amongBaseline(standard, members)
		},
		func() []string { return s.loader.Named(qualifier, []string{s.loader.Home.Path}) },
		func() []string { return s.pathsNamed(qualifier, nameless) },
		func() []string { return firstVersions(declaring(standard, members, s.loader.Declares)) },
		func() []string { return standard }, // to say what is missing from it
	} {
		switch paths := search(); len(paths) {
		case 0:
		case 1:
			return paths[0], nil
		default:
			return "", fmt.Errorf("%q could be %s; list one under imports", qualifier, problem.Or(paths))
		}
	}
	switch {
	case qualifier == "C":
		return "", errors.New("generated files do not use cgo; declare a Go type for the C one, and write its name")
	case noStandard != nil:
		return "", fmt.Errorf("cannot look for package %q: %w, or hold the type by pointer and list its path under imports", qualifier, noStandard)
	}
	return "", fmt.Errorf("unknown package %q; check its spelling, or list its path under imports", qualifier)
}

func (s *scope) pathsNamed(qualifier string, imports []spec.Import) []string {
	var paths, unnamed []string
	for _, imported := range imports {
		if imported.Name == qualifier {
			paths = append(paths, imported.Path)
		} else if imported.Name == "" && (len(paths) == 0 || load.LikelyName(imported.Path) == qualifier) {
			unnamed = append(unnamed, imported.Path)
		}
	}
	paths = append(paths, s.loader.Named(qualifier, unnamed)...)
	slices.Sort(paths)
	return slices.Compact(paths)
}

func (s *scope) checkImportable(path string) error {
	home := s.loader.Home
	source, err := s.loader.Source(path)
	switch {
	case source == home:
		return nil
	case !s.folder.Sees(path) && (err == nil || errors.Is(err, load.ErrNoGo)):
		return fmt.Errorf("%s is internal, out of reach of %s; use an exported alias", path, home.Path)
	case err != nil:
		return err
	case source.Name == "main":
		return fmt.Errorf("%s is a program, which nothing can import; generate the bag into it with -o", path)
	case s.loader.ImportsHome(source):
		return fmt.Errorf("%s imports %s, so the bag would make an import cycle; generate it into another package with -o", path, home.Path)
	}
	return nil
}

func (s *scope) checkMember(pkg *types.Package, name string, wanted noun) error {
	if token.IsExported(name) && pkg.Scope().Lookup(name) != nil {
		return nil
	}
	if source, err := s.loader.Source(pkg.Path()); err == nil && token.IsExported(name) {
		if err := s.loader.WhyMissing(source, name); err != nil {
			return err
		}
	}
	exported := slices.DeleteFunc(wanted.namesIn(pkg.Scope()), func(name string) bool { return !token.IsExported(name) })
	if nearest := problem.Nearest(name, exported); nearest != "" {
		return fmt.Errorf("package %s exports no %s %s; did you mean %s?", pkg.Path(), wanted, name, nearest)
	}
	return fmt.Errorf("package %s exports no %s %s; see \"go doc %s\"", pkg.Path(), wanted, name, pkg.Path())
}
