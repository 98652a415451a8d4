package output

import (
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/internal/header"
)

// Owners says which spec wrote each file of a folder: one of this run, or another.
type Owners struct {
	dir      string
	specs    []spec.Spec // the run's
	files    []load.File
	origins  map[string]string      // by spec file
	rivals   map[string][]spec.Spec // what the other specs that have files here ask for now, by spec file
	existing map[string]load.File   // the generated files, by name
}

// NewOwners takes the specs of a run, and the Go files of its output folder.
func NewOwners(at load.Location, specs []spec.Spec, files []load.File) *Owners {
	o := &Owners{
		dir:      at.Dir,
		specs:    specs,
		files:    files,
		origins:  map[string]string{},
		rivals:   map[string][]spec.Spec{},
		existing: map[string]load.File{},
	}
	for _, s := range specs {
		if o.origins[s.Start.File] == "" {
			o.origins[s.Start.File] = originOf(at, s.Start.File)
		}
	}
	for _, file := range files {
		if _, isGenerated := header.Origin(file.Content); isGenerated {
			o.existing[file.Base] = file
		}
	}
	return o
}

// isOurs reports whether one of the run's specs wrote a file.
func (o *Owners) isOurs(file load.File) bool {
	origin, _ := header.Origin(file.Content)
	return slices.Contains(slices.Collect(maps.Values(o.origins)), origin)
}

// SpecFileOf returns the path of the spec that wrote a file. It is "" if that is gone, or is part of the run.
func (o *Owners) SpecFileOf(file load.File) string {
	origin, _ := header.Origin(file.Content)
	path := filepath.Join(o.dir, filepath.FromSlash(origin))
	theirs, err := os.Stat(path)
	if err != nil || !theirs.Mode().IsRegular() {
		return ""
	}
	for specFile := range o.origins {
		if mine, err := os.Stat(specFile); err != nil || os.SameFile(mine, theirs) {
			return ""
		}
	}
	return path
}

// RivalsFor lists the bags outside the run that still ask for a file.
func (o *Owners) RivalsFor(file load.File) []spec.Spec {
	path := o.SpecFileOf(file)
	if _, isRead := o.rivals[path]; !isRead && path != "" {
		o.rivals[path] = spec.Read(path, new(problem.List))
	}
	return slices.DeleteFunc(slices.Clone(o.rivals[path]), func(s spec.Spec) bool {
		return !s.Stem().Names(file.Base) && !s.StemForBuild().Names(file.Base)
	})
}
