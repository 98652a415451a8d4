package vm

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/ssa/ssautil"
	"golang.org/x/tools/go/types/typeutil"
)

// A File is Go source.
type File struct {
	Name string
	Text []byte
}

// A program is a package whose functions are compiled as they are first called.
type program struct {
	fset     *token.FileSet
	pkg      *ssa.Package
	scopes   scopes
	recovers bool // it calls recover somewhere

	shapes      []*shape
	shapeByType typeutil.Map
	functions   []*function
	compiled    map[*ssa.Function]*function
	sites       []*instruction
	strings     []string
	stringIndex map[string]word
}

func load(files []File) (*program, error) {
	fset := token.NewFileSet()
	var syntax []*ast.File
	for _, file := range files {
		parsed, err := parser.ParseFile(fset, file.Name, file.Text, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		syntax = append(syntax, parsed)
	}
	if slices.ContainsFunc(syntax, importsSync) {
		source := "package " + syntax[0].Name.Name + syncSource
		helpers, err := parser.ParseFile(fset, syncFile, source, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		syntax = append(syntax, helpers)
	}
	imported, err := importStandard(fset, syntax)
	if err != nil {
		return nil, err
	}
	config := &types.Config{Importer: imported, Sizes: byteSizes}
	pkg, info, err := ssautil.BuildPackage(config, fset, types.NewPackage("checked", ""), syntax, ssa.InstantiateGenerics)
	if err != nil {
		return nil, err
	}
	p := &program{
		fset: fset, pkg: pkg, scopes: scopes{},
		compiled: map[*ssa.Function]*function{}, stringIndex: map[string]word{},
	}
	p.intern("")
	for _, file := range syntax {
		p.scopes.add(file, nil, info)
	}
	p.recovers = slices.Contains(slices.Collect(maps.Values(info.Uses)), types.Universe.Lookup("recover"))
	return p, nil
}

var byteSizes = types.SizesFor("gc", "amd64")

type importer map[string]*types.Package

func (i importer) Import(path string) (*types.Package, error) {
	if pkg := i[path]; pkg != nil && pkg.Complete() {
		return pkg, nil
	}
	return nil, errors.New("it is not in the standard library")
}

// importers remembers each load, by its import paths, since every scenario needs the same ones.
var importers sync.Map

func importStandard(fset *token.FileSet, files []*ast.File) (importer, error) {
	paths := []string{"sync/atomic"} // with no pattern at all, the go command loads the current folder
	for _, file := range files {
		for _, spec := range file.Imports {
			path := importPath(spec)
			if root, _, _ := strings.Cut(path, "/"); root == "" || strings.ContainsAny(root, ".-=") || path == "C" {
				return nil, fmt.Errorf("%s: the checker cannot run the package %q; use only the standard library",
					fset.Position(spec.Pos()), path)
			}
			paths = append(paths, path)
		}
	}
	paths = slices.Compact(slices.Sorted(slices.Values(paths)))
	once, _ := importers.LoadOrStore(strings.Join(paths, " "), sync.OnceValues(func() (importer, error) {
		config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes, Env: outsideAnyModule()}
		loaded, err := packages.Load(config, paths...)
		result := importer{}
		for _, pkg := range loaded {
			if len(pkg.Errors) == 0 {
				result[pkg.PkgPath] = pkg.Types
			}
		}
		return result, err
	}))
	return once.(func() (importer, error))()
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
	return path
}

func outsideAnyModule() []string {
	return append(os.Environ(), "GO111MODULE=off", "GOFLAGS=", "GOWORK=off")
}

// intern makes a string a single word.
func (p *program) intern(s string) word {
	id, known := p.stringIndex[s]
	if !known {
		id = word(len(p.strings))
		p.strings, p.stringIndex[s] = append(p.strings, s), id
	}
	return id
}
