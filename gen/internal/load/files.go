package load

import (
	"bytes"
	"errors"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A File is a Go file of a folder. Its syntax is nil until it is parsed.
type File struct {
	*ast.File
	Base      string // its name in the folder
	Content   []byte
	SyntaxErr error
}

// IsTest goes by the file's name.
func (f File) IsTest() bool { return strings.HasSuffix(f.Base, "_test.go") }

// Parse gives the declarations that parse, even if others do not.
func (f File) Parse(fset *token.FileSet, dir string, mode parser.Mode) File {
	f.File, f.SyntaxErr = parser.ParseFile(fset, filepath.Join(dir, f.Base), f.Content, mode|parser.SkipObjectResolution)
	return f
}

func isGoFile(entry fs.DirEntry) bool {
	return !entry.IsDir() && filepath.Ext(entry.Name()) == ".go" && !strings.ContainsAny(entry.Name()[:1], "._")
}

func hasGoFiles(dir string) bool {
	entries, _ := os.ReadDir(dir)
	return slices.ContainsFunc(entries, isGoFile)
}

// ReadFiles returns the files that the go command would look at, unparsed. A missing folder has none.
func ReadFiles(dir string, withTests bool) ([]File, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var files []File
	for _, entry := range entries {
		file, path := File{Base: entry.Name()}, filepath.Join(dir, entry.Name())
		if !isGoFile(entry) || file.IsTest() && !withTests {
			continue
		}
		info, err := os.Stat(path)
		if err == nil && info.Mode().IsRegular() {
			if file.Content, err = os.ReadFile(path); err == nil {
				files = append(files, file)
			}
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) { // a dangling link, or a leftover that another run has just removed
			return nil, err
		}
	}
	return files, nil
}

// ConstraintOf returns a file's go:build line, or else what its +build lines say, or nil.
func ConstraintOf(content []byte) (legacy constraint.Expr) {
	for line := range bytes.Lines(content) {
		text := strings.TrimSpace(string(line))
		switch expr, err := constraint.Parse(text); {
		case strings.HasPrefix(text, "package "):
			return legacy
		case err != nil:
		case constraint.IsGoBuild(text):
			return expr
		case legacy == nil:
			legacy = expr
		default:
			legacy = &constraint.AndExpr{X: legacy, Y: expr}
		}
	}
	return legacy
}
