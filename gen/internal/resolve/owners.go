package resolve

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/baggen-go/baggen/gen/internal/disk"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// origin names a spec file in a way that does not depend on where anything is checked out. A generated
// file belongs to the spec that its first line names.
func (l location) origin(specFile string) string {
	base := filepath.Base(specFile)
	name := ".../" + base
	switch home, err := locate(filepath.Dir(specFile)); {
	case err != nil:
	case home.dir == l.dir || home.moduleRoot != "" && home.moduleRoot == l.moduleRoot:
		if relative, err := filepath.Rel(l.dir, filepath.Join(home.dir, base)); err == nil {
			name = filepath.ToSlash(relative)
		}
	case home.moduleRoot != "":
		name = path.Join(home.importPath, base)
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
	location
	origins map[string]string    // by spec file
	outputs map[string]spec.Spec // by file name
}

func newOwnership(at location, specs []spec.Spec) ownership {
	o := ownership{at, map[string]string{}, map[string]spec.Spec{}}
	for _, s := range specs {
		if o.origins[s.Start.File] == "" {
			o.origins[s.Start.File] = at.origin(s.Start.File)
		}
		source, test := s.FileNames()
		o.outputs[source], o.outputs[test] = s, s
	}
	return o
}

// sort returns the files that the run leaves alone, and the names of those that its specs wrote and
// want no more. It reports a file that would be taken from another spec.
func (o ownership) sort(files []goFile, problems *problem.List) (kept []goFile, leftovers []string) {
	ours := map[string]bool{}
	for _, origin := range o.origins {
		ours[origin] = true
	}
	for _, file := range files {
		origin, isGenerated := disk.Origin(file.content)
		s, isReplaced := o.outputs[file.name]
		switch {
		case isReplaced && isGenerated && !ours[origin] && o.stillWrites(origin, file.name, s):
			problems.Add(s.Pos(spec.Name), fmt.Errorf("%s belongs to a bag in %s; rename one of the two", file.name, origin))
		case isReplaced:
		case ours[origin] && spec.IsOutputName(file.name):
			leftovers = append(leftovers, file.name)
		default:
			kept = append(kept, file)
		}
	}
	return kept, leftovers
}

// stillWrites reports whether the spec at origin is a rival of s for a source file.
func (o ownership) stillWrites(origin, name string, s spec.Spec) bool {
	rival := filepath.Join(o.dir, filepath.FromSlash(origin))
	theirs, err := os.Stat(rival)
	if err != nil || !theirs.Mode().IsRegular() {
		return false
	}
	if mine, err := os.Stat(s.Start.File); err != nil || os.SameFile(mine, theirs) {
		return false
	}
	return slices.ContainsFunc(spec.Read(rival, new(problem.List)), func(other spec.Spec) bool {
		source, _ := other.FileNames()
		return source == name
	})
}
