package resolve

import (
	"fmt"
	"go/token"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/baggen-go/baggen/gen/internal/disk"
	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// originOf names a spec file in a way that does not depend on where anything is checked out. A generated
// file belongs to the spec that its header names.
func originOf(l load.Location, specFile string) string {
	base := filepath.Base(specFile)
	name := ".../" + base
	switch home, err := load.Locate(filepath.Dir(specFile)); {
	case err != nil:
	case home.Dir == l.Dir || home.Module.Root != "" && home.Module.Root == l.Module.Root:
		if relative, err := filepath.Rel(l.Dir, filepath.Join(home.Dir, base)); err == nil {
			name = filepath.ToSlash(relative)
		}
	case home.Module.Root != "":
		name = path.Join(home.ImportPath, base)
	}
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '_'
		}
		return r
	}, name)
}

// ownership says which files a run writes, and from which specs.
type ownership struct {
	dir      string
	origins  map[string]string      // by spec file
	rivals   map[string][]spec.Spec // what the other specs that have files here ask for now, by spec file
	existing map[string]load.File   // the generated files, by name
}

func newOwnership(at load.Location, specs []spec.Spec, files []load.File) *ownership {
	o := &ownership{at.Dir, map[string]string{}, map[string][]spec.Spec{}, map[string]load.File{}}
	for _, s := range specs {
		if o.origins[s.Start.File] == "" {
			o.origins[s.Start.File] = originOf(at, s.Start.File)
		}
	}
	for _, file := range files {
		if _, isGenerated := disk.Origin(file.Content); isGenerated {
			o.existing[file.Base] = file
		}
	}
	return o
}

// isOurs reports whether one of the run's specs wrote a file.
func (o *ownership) isOurs(file load.File) bool {
	origin, _ := disk.Origin(file.Content)
	return slices.Contains(slices.Collect(maps.Values(o.origins)), origin)
}

// specFileOf returns the path of the spec that wrote a file. It is "" if that is gone, or is part of the run.
func (o *ownership) specFileOf(file load.File) string {
	origin, _ := disk.Origin(file.Content)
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

// rivalsFor lists the bags outside the run that still ask for a file.
func (o *ownership) rivalsFor(file load.File) []spec.Spec {
	path := o.specFileOf(file)
	if _, isRead := o.rivals[path]; !isRead && path != "" {
		o.rivals[path] = spec.Read(path, new(problem.List))
	}
	return slices.DeleteFunc(slices.Clone(o.rivals[path]), func(s spec.Spec) bool {
		return !s.Stem().Names(file.Base) && !s.StemForBuild().Names(file.Base)
	})
}

// stems names each bag's files. Bags of one name whose constraints exclude each other need several: a
// file that exists keeps its name, and else the first bag takes the plain one.
func (o *ownership) stems(specs []spec.Spec) []spec.Stem {
	stems := make([]spec.Stem, len(specs))
	for i, s := range specs {
		for _, stem := range []spec.Stem{s.Stem(), s.StemForBuild()} {
			if file, exists := o.existing[stem.Source()]; exists && fmt.Sprint(load.ConstraintOf(file.Content)) == fmt.Sprint(s.Build) {
				stems[i] = stem
			}
		}
	}
	for i, s := range specs {
		if stems[i] != "" {
			continue
		}
		holders := o.rivalsFor(o.existing[s.Stem().Source()])
		if holder := slices.Index(stems, s.Stem()); holder >= 0 {
			holders = append(holders, specs[holder])
		}
		if stems[i] = s.Stem(); len(holders) > 0 && excludesAll(s, holders) {
			stems[i] = s.StemForBuild()
		}
	}
	return stems
}

func excludesAll(s spec.Spec, others []spec.Spec) bool {
	return !slices.ContainsFunc(others, func(other spec.Spec) bool { return load.Overlap(s.Build, other.Build) })
}

// sort returns the files that the run leaves alone, and the names of those that its specs wrote and
// want no more. It reports a file that would be taken from another spec.
func (o *ownership) sort(files []load.File, bags []Bag, problems *problem.List) (kept []load.File, leftovers []string) {
	for _, file := range files {
		origin, isGenerated := disk.Origin(file.Content)
		i := slices.IndexFunc(bags, func(bag Bag) bool { return bag.Stem.Names(file.Base) })
		isWanted := i >= 0 && (!file.IsTest() || !bags[i].Spec.NoTests)
		switch {
		case i >= 0 && isGenerated && len(o.rivalsFor(file)) > 0:
			if !file.IsTest() {
				problems.Add(bags[i].Spec.Pos(spec.Name), fmt.Errorf("%s belongs to a bag in %s; rename one of the two", file.Base, origin))
			}
		case isWanted && isGenerated:
			bags[i].Had = append(bags[i].Had, declaredIn(file)...)
		case isWanted:
		case isGenerated && (i >= 0 || o.isOurs(file) && spec.IsOutputName(file.Base)):
			leftovers = append(leftovers, file.Base)
		default:
			kept = append(kept, file)
		}
	}
	return kept, leftovers
}

func declaredIn(file load.File) (names []string) {
	for _, ident := range load.TopLevelNames(file.Parse(token.NewFileSet(), "", 0).File) {
		names = append(names, ident.Name)
	}
	return names
}
