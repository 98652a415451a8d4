package resolve

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/internal/header"
)

// A folder holds the Go files of the output package, less those that this run replaces. They are
// parsed here, not by the go command, which would try to compile a package that may not compile yet.
type folder struct {
	load.Location
	target load.Target
	fset   *token.FileSet
	files  []goFile
}

type goFile struct {
	load.File
	role role
	need load.Need
}

// A role says what part a file has in the package, the most telling first.
type role int

const (
	built     role = iota // part of the package on the target
	test                  // part of its tests
	excluded              // left out by a build constraint
	generated             // another of baggen's bags
)

func parseFolder(at load.Location, shown string, files []load.File) folder {
	f := folder{Location: at, fset: token.NewFileSet()}
	for _, file := range files {
		if file = file.Parse(f.fset, shown, 0); file.Name.Name != "" {
			f.files = append(f.files, goFile{File: file})
		}
	}
	return f
}

// on is the folder as one build sees it.
func (f folder) on(t load.Target) *folder {
	f.target, f.files = t, slices.Clone(f.files)
	for i := range f.files {
		file := &f.files[i]
		file.need = t.NeedOf(file.Base, file.Content)
		switch _, isOurs := header.Origin(file.Content); {
		case isOurs:
			file.role = generated
		case file.need == load.AnotherTarget:
			file.role = excluded
		case file.IsTest():
			file.role = test
		}
	}
	slices.SortStableFunc(f.files, func(a, b goFile) int { return cmp.Or(cmp.Compare(a.role, b.role), cmp.Compare(a.need, b.need)) })
	return &f
}

// source is the package without its generated files.
func (f *folder) source(name string) *load.Source {
	s := &load.Source{Path: f.ImportPath, Name: name}
	for _, file := range f.files {
		switch file.role {
		case built:
			s.Files = append(s.Files, file.File)
		case test, excluded:
			s.LeftOut = append(s.LeftOut, file.File)
		}
	}
	return s
}
