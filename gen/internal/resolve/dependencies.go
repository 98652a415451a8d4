package resolve

import (
	"cmp"
	"errors"
	"fmt"
	"go/types"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/baggen-go/baggen/gen/internal/spec"
)

// dependencies are the packages that the specs may need, read from export data.
type dependencies struct {
	byPath   map[string]*packages.Package
	standard []string // the standard packages that a qualifier may stand for
}

// loadDependencies runs no go command if the specs mention only builtin types.
func loadDependencies(f *folder, requests []request, declared map[string]bool) (dependencies, error) {
	var paths, qualifiers []string
	usesPackage := false
	for _, r := range requests {
		for _, imported := range r.Spec.Imports {
			paths = append(paths, imported.Path)
		}
		for _, e := range r.expressions() {
			for _, qualifier := range e.qualifiers {
				if isFullPath(qualifier) {
					paths = append(paths, qualifier)
				} else {
					qualifiers = append(qualifiers, qualifier)
				}
			}
			usesPackage = usesPackage || len(e.qualifiers) > 0 ||
				slices.ContainsFunc(e.names, func(name string) bool { return declared[name] })
		}
	}
	if usesPackage {
		for _, imported := range f.builtImports() {
			paths = append(paths, pathOf(imported))
		}
	}
	standard, err := standardPackages(f.existing, qualifiers)
	if err != nil {
		return dependencies{}, err
	}
	paths = slices.DeleteFunc(append(paths, standard...), func(path string) bool {
		return path == f.importPath || spec.CheckImportPath(path) != nil
	})
	slices.Sort(paths)
	byPath, err := load(f, slices.Compact(paths))
	return dependencies{byPath, standard}, err
}

func load(f *folder, paths []string) (map[string]*packages.Package, error) {
	if len(paths) == 0 {
		return nil, nil
	}
	loaded, err := packages.Load(&packages.Config{
		Mode: packages.NeedName | packages.NeedImports | packages.NeedTypes,
		Dir:  f.existing,
		Fset: f.fset,
		// Whether cgo is on depends on the machine's C compiler, and GOFLAGS may hold tags of its own.
		Env:        append(os.Environ(), "GOOS="+f.target.OS, "GOARCH="+f.target.Arch, "GOAMD64=v1", "CGO_ENABLED=0"),
		BuildFlags: []string{"-tags=" + f.target.dependencyTags()},
	}, paths...)
	if err != nil {
		_, said, _ := strings.Cut(err.Error(), "stderr: ")
		return nil, fmt.Errorf("cannot load the element's packages: %s", strings.TrimSpace(cmp.Or(said, err.Error())))
	}
	byPath := map[string]*packages.Package{}
	for _, pkg := range loaded {
		byPath[pkg.PkgPath] = pkg
	}
	return byPath, nil
}

// Import implements types.Importer. A package with errors serves, as long as it has declarations.
func (d dependencies) Import(path string) (*types.Package, error) {
	pkg := d.byPath[path]
	switch {
	case pkg != nil && pkg.Name != "":
		return pkg.Types, nil
	case pkg != nil && len(pkg.Errors) > 0:
		return nil, errors.New(pkg.Errors[0].Msg)
	}
	return nil, errors.New("no such package")
}

// reaches reports whether the package at path from imports the one at path to, however indirectly.
func (d dependencies) reaches(from, to string) bool {
	for pkg := range packages.Postorder([]*packages.Package{d.byPath[from]}) {
		if pkg.PkgPath == to {
			return true
		}
	}
	return false
}

// standardPackages finds packages by the names of GOROOT's folders, many times faster than "go list std".
func standardPackages(dir string, names []string) ([]string, error) {
	if len(names) == 0 {
		return nil, nil
	}
	var stderr strings.Builder
	goEnv := exec.Command("go", "env", "GOROOT")
	goEnv.Dir, goEnv.Stderr = dir, &stderr
	goroot, err := goEnv.Output()
	if err != nil {
		return nil, errors.New(strings.TrimSpace(fmt.Sprintf("cannot run the go command: %v\n%s", err, &stderr)))
	}
	var paths []string
	src := os.DirFS(filepath.Join(strings.TrimSpace(string(goroot)), "src"))
	err = fs.WalkDir(src, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || !entry.IsDir():
			return err
		case slices.Contains([]string{"builtin", "cmd", "internal", "testdata", "vendor"}, entry.Name()):
			return fs.SkipDir
		case slices.Contains(names, likelyName(path)):
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}
