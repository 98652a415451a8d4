package resolve

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/baggen-go/baggen/gen/internal/output"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// packageName picks the name for the package clause, and reports whatever disagrees with it. If that
// renames a package of generated files, it also lists the other specs whose files are to follow.
func (f *folder) packageName(override string, specs []spec.Spec, owners *output.Owners, problems *problem.List) (name string, followers []string) {
	found, binding := f.existingName(func(file goFile) bool {
		return override == "" && slices.ContainsFunc(owners.RivalsFor(file.File), func(s spec.Spec) bool { return s.Package == file.Name.Name })
	})
	if binding {
		name = found
	}
	for _, s := range specs {
		asked := cmp.Or(override, s.Package)
		name = cmp.Or(name, asked)
		switch {
		case asked == "" || asked == name:
		case binding:
			problems.Add(s.Pos(spec.Package), fmt.Errorf(
				"the output folder holds package %s, not %s; use that name, or another folder with -o", name, asked))
		default:
			problems.Add(s.Pos(spec.Package), fmt.Errorf(
				"another spec asks for package %s, not %s; give each package its own folder with -o", name, asked))
		}
	}
	name = cmp.Or(name, found, nameAfterFolder(f.Dir))
	if spec.CheckPackageName(name) != nil {
		problems.Add(specs[0].Start, fmt.Errorf(
			"the folder name %q gives no package name; add a line such as package: jobs", filepath.Base(f.Dir)))
	}
	for _, file := range f.files {
		if file.role == generated && file.Name.Name != name {
			followers = append(followers, owners.SpecFileOf(file.File))
		}
	}
	return name, followers
}

// existingName returns the package name that the files suggest, and whether another would break the build.
// A generated file can follow a new name, unless its spec insists on the old.
func (f *folder) existingName(insists func(goFile) bool) (name string, binding bool) {
	var follows string
	for _, file := range f.files {
		switch its := strings.TrimSuffix(file.Name.Name, "_test"); {
		case file.role == built:
			return file.Name.Name, true
		case file.role == generated && !insists(file):
			follows = cmp.Or(follows, its)
		case file.role != excluded:
			return cmp.Or(name, its), name == "" || name == its
		case ignored.Match(file.Content):
		case name == "" || name == "main": // a program beside a library is most likely a script
			name = its
		}
	}
	return cmp.Or(name, follows), false
}

var ignored = regexp.MustCompile(`(?m)^// ?(go:|\+)build\s+ignore\b`)

func nameAfterFolder(dir string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, filepath.Base(dir))
}
