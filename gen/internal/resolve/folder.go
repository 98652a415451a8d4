package resolve

import (
	"bytes"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/disk"
	"github.com/baggen-go/baggen/gen/internal/problem"
)

// A folder holds the Go files of the output package, less those that this run replaces. They are
// parsed here, not by the go command, which would try to compile a package that may not compile yet.
type folder struct {
	location
	target target
	fset   *token.FileSet
	files  []goFile
}

type goFile struct {
	*ast.File
	name      string
	content   []byte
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

// readGoFiles returns the files that the go command would look at, unparsed.
func readGoFiles(dir, shown string) ([]goFile, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: %w; the output goes into a folder", shown, problem.Cause(err))
	}
	var files []goFile
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || filepath.Ext(name) != ".go" || strings.ContainsAny(name[:1], "._") {
			continue
		}
		content, err := os.ReadFile(filepath.Join(dir, name))
		if errors.Is(err, fs.ErrNotExist) {
			continue // a dangling link, or a leftover that another run has just removed
		} else if err != nil {
			return nil, err
		}
		files = append(files, goFile{name: name, content: content})
	}
	return files, nil
}

func parseFolder(at location, shown string, files []goFile) folder {
	f := folder{location: at, fset: token.NewFileSet()}
	for _, file := range files {
		// A file with syntax errors still gives the declarations that parse.
		file.File, file.syntaxErr = parser.ParseFile(f.fset, filepath.Join(shown, file.name), file.content, parser.SkipObjectResolution)
		if file.Name.Name != "" {
			f.files = append(f.files, file)
		}
	}
	return f
}

// on is the folder as one build sees it.
func (f folder) on(t target) *folder {
	f.target, f.files = t, slices.Clone(f.files)
	for i, file := range f.files {
		f.files[i].role = file.roleOn(t)
	}
	slices.SortStableFunc(f.files, func(a, b goFile) int { return int(a.role - b.role) })
	return &f
}

func (file goFile) roleOn(t target) role {
	switch _, isOurs := disk.Origin(file.content); {
	case isOurs:
		return generated
	case !file.isBuiltOn(t):
		return excluded
	case strings.HasSuffix(file.name, "_test.go"):
		return test
	}
	return built
}

func (file goFile) isBuiltOn(t target) bool {
	context := build.Context{
		GOOS: t.OS, GOARCH: t.Arch, Compiler: "gc", BuildTags: t.tags, ReleaseTags: build.Default.ReleaseTags,
		OpenFile: func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(file.content)), nil },
	}
	matches, err := context.MatchFile("", file.name)
	return matches || err != nil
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
