// Package load reads the Go declarations that a type depends on, from source, and no others. It compiles
// nothing. What it has not read is stood in for, so that a pointer to it still has a size.
package load

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
)

// A Loader reads packages for one target. Every call of Require comes before the first of Types or Check.
type Loader struct {
	*Finder
	Home *Source // the output package

	target  Target
	fset    *token.FileSet
	sources map[string]loaded
	checked map[*Source]*types.Package

	followed  map[step]error
	pointedTo map[string][]string // by import path, the names that declarations only point to
}

type loaded struct {
	source *Source
	err    error
}

// NewLoader takes the output package parsed.
func NewLoader(finder *Finder, target Target, fset *token.FileSet, home *Source) *Loader {
	home.index(fset)
	l := &Loader{
		Finder: finder, Home: home, target: target, fset: fset,
		sources: map[string]loaded{home.Path: {source: home}}, checked: map[*Source]*types.Package{},
		followed: map[step]error{}, pointedTo: map[string][]string{},
	}
	unsafe := &Source{Path: "unsafe", Name: "unsafe"}
	l.sources[unsafe.Path], l.checked[unsafe] = loaded{source: unsafe}, types.Unsafe
	return l
}

// Source finds a package, and reads its name and its imports.
func (l *Loader) Source(path string) (*Source, error) {
	found, known := l.sources[path]
	if !known {
		if found.source, found.err = l.read(path, l.target); found.err != nil {
			found.err = fmt.Errorf("cannot import %s: %w", path, found.err)
		}
		l.sources[path] = found
	}
	return found.source, found.err
}

// Named picks the packages that have a name. It believes the others' paths unless it finds none.
func (l *Loader) Named(name string, paths []string) (named []string) {
	likely := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return LikelyName(path) != name })
	for _, candidates := range [][]string{likely, paths} {
		l.Find(candidates...)
		for _, path := range candidates {
			if source, err := l.Source(path); err == nil && source.Name == name || err != nil && LikelyName(path) == name {
				named = append(named, path)
			}
		}
		if len(named) > 0 {
			break
		}
	}
	return named
}

// Declares reports whether a package that has been found has a name.
func (l *Loader) Declares(path, name string) bool {
	source := l.sources[path].source
	source.index(l.fset)
	return source.declarations[name] != nil
}

// Types checks a package's declarations.
func (l *Loader) Types(source *Source) *types.Package {
	if l.checked[source] == nil {
		source.index(l.fset)
		l.Check(source)
	}
	return l.checked[source]
}

// Check is Types with further files. Errors are expected, since a package may use a bag that is yet
// to be generated. Those that touch an element show as invalid types.
func (l *Loader) Check(source *Source, more ...*ast.File) *types.Package {
	pkg, files := types.NewPackage(source.Path, source.Name), source.Syntax()
	l.checked[source] = pkg
	config := types.Config{Importer: importer{l, source}, Sizes: l.target.Sizes(), IgnoreFuncBodies: true, Error: func(error) {}}
	_ = types.NewChecker(&config, l.fset, pkg, nil).Files(append(files, more...))
	return pkg
}

type importer struct {
	*Loader
	from *Source
}

func (i importer) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	name := LikelyName(path)
	if source := i.sources[i.from.vendored(path)].source; source != nil {
		if name = source.Name; source.isNeeded() && source != i.Home {
			if pkg := i.Types(source); pkg.Complete() { // unless the imports form a cycle
				return pkg, nil
			}
		}
	}
	uses := Uses{}
	for _, file := range i.from.Files {
		for _, imported := range file.Imports {
			if PathOf(imported) == path {
				uses.Add(file.File, qualifierOf(imported, name))
			}
		}
	}
	return uses.StandIn(types.NewPackage(path, name)), nil
}

func qualifierOf(imported *ast.ImportSpec, packageName string) string {
	if imported.Name != nil {
		return imported.Name.Name
	}
	return packageName
}

// ImportsHome reports whether a package imports the output package, directly or through others of its module.
func (l *Loader) ImportsHome(from *Source) bool {
	at, err := Locate(from.dir)
	if from.dir == "" || from.isStandard || err != nil {
		return false
	}
	seen := map[string]bool{}
	for pending := []*Source{from}; len(pending) > 0; pending = pending[1:] {
		for _, imported := range pending[0].Imports() {
			path := PathOf(imported)
			if path == l.Home.Path {
				return true
			} else if seen[path] {
				continue
			}
			seen[path] = true
			for _, module := range []Module{l.at.Module, at.Module} {
				if dir, found := module.folderOf(path); found {
					if next, err := readSource(path, folder{dir: dir}, l.target); err == nil {
						pending = append(pending, next)
					}
					break
				}
			}
		}
	}
	return false
}

// WhyMissing explains a name that a package's files have, or may have, and its types lack. Otherwise it is nil.
func (l *Loader) WhyMissing(source *Source, name string) error {
	for _, file := range source.LeftOut {
		file = file.Parse(token.NewFileSet(), source.dir, parser.ParseComments)
		if file.Name.Name != source.Name || !slices.ContainsFunc(TopLevelNames(file.File), func(i *ast.Ident) bool { return i.Name == name }) {
			continue
		}
		where := fmt.Sprintf("%s is declared in %s, which", name, filepath.Join(source.dir, file.Base))
		if file.IsTest() {
			return fmt.Errorf("%s only the tests see; move it to another file", where)
		} else if err := outdated(file.GoVersion); err != nil {
			return fmt.Errorf("%s is left out: %w", where, err)
		}
		return fmt.Errorf("%s is not built for %s/%s; give the spec the build key that it needs", where, l.target.OS, l.target.Arch)
	}
	for _, file := range source.Files {
		if file.SyntaxErr == nil {
			continue
		} else if err := l.Outdated(); err != nil {
			return fmt.Errorf("cannot read package %s: %w", source.Name, err)
		}
		return fmt.Errorf("cannot find %s in package %s; first fix %w", name, source.Name, file.SyntaxErr)
	}
	return nil
}
