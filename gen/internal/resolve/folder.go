package resolve

import (
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/disk"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// A folder holds the Go files of the output package, less those that this run replaces. They are
// parsed here, not by the go command, which would try to compile a package that may not compile yet.
type folder struct {
	location
	target Target
	fset   *token.FileSet
	files  []goFile
}

type goFile struct {
	*ast.File
	role      role
	syntaxErr error
}

// A role says what part a file has in the package, the most telling first.
type role int

const (
	built     role = iota // part of the package on the target
	test                  // part of its tests
	excluded              // left out by a build constraint
	generated             // another of baggen's bags
)

func readFolder(fset *token.FileSet, options Options, specs []spec.Spec) (*folder, error) {
	at, err := locate(options.Dir)
	if err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(at.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: %w; the output goes into a folder", options.Dir, problem.Cause(err))
	}
	replaced := map[string]bool{}
	for _, s := range specs {
		source, test := s.FileNames()
		replaced[source], replaced[test] = true, true
	}
	target := build.Context{
		GOOS: options.Target.OS, GOARCH: options.Target.Arch, Compiler: "gc",
		BuildTags: options.Tags, ReleaseTags: build.Default.ReleaseTags,
	}
	f := &folder{location: at, target: options.Target, fset: fset}
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || replaced[name] || filepath.Ext(name) != ".go" || strings.ContainsAny(name[:1], "._") {
			continue
		}
		content, err := os.ReadFile(filepath.Join(at.dir, name))
		if err != nil {
			return nil, err
		}
		// A file with syntax errors still gives the declarations that parse.
		syntax, syntaxErr := parser.ParseFile(fset, filepath.Join(options.Dir, name), content, parser.SkipObjectResolution)
		if syntax.Name.Name != "" {
			f.files = append(f.files, goFile{syntax, roleOf(&target, at.dir, name, content), syntaxErr})
		}
	}
	slices.SortStableFunc(f.files, func(a, b goFile) int { return int(a.role - b.role) })
	return f, nil
}

func roleOf(target *build.Context, dir, name string, content []byte) role {
	if disk.Generated(content) {
		return generated
	}
	if matches, err := target.MatchFile(dir, name); err == nil && !matches {
		return excluded
	}
	if strings.HasSuffix(name, "_test.go") {
		return test
	}
	return built
}

func (f *folder) builtFiles() []*ast.File {
	var files []*ast.File
	for _, file := range f.files {
		if file.role == built {
			files = append(files, file.File)
		}
	}
	return files
}

func (f *folder) builtImports() []*ast.ImportSpec {
	var imports []*ast.ImportSpec
	for _, file := range f.builtFiles() {
		imports = append(imports, file.Imports...)
	}
	return imports
}

func (f *folder) firstSyntaxError() error {
	for _, file := range f.files {
		if file.role == built && file.syntaxErr != nil {
			return file.syntaxErr
		}
	}
	return nil
}

func pathOf(imported *ast.ImportSpec) string {
	path, _ := strconv.Unquote(imported.Path.Value) // empty if malformed, which no package matches
	return path
}
