package gen

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/internal/survey"
)

func (c Config) warn(pos problem.Pos, message string) {
	_, _ = fmt.Fprintf(c.Warnings, "%s: warning: %s\n", pos, message)
}

// warnOfHeaders is for those who expect header to name a licence file, as other generators' options do.
func warnOfHeaders(config Config) {
	if config.Warnings == nil {
		return
	}
	warned := map[problem.Pos]bool{} // bags may share the key
	for _, path := range config.Specs {
		for _, s := range spec.Read(path, new(problem.List)) {
			pos := s.Pos(spec.Header)
			if len(s.Header) == 1 && !warned[pos] && (survey.IsFile(s.Header[0]) || survey.IsFile(filepath.Join(filepath.Dir(path), s.Header[0]))) {
				config.warn(pos, fmt.Sprintf(`header is text, not a path, so %q itself becomes the comment; paste the file's text after "header: |"`, s.Header[0]))
				warned[pos] = true
			}
		}
	}
}

// warnOfCopies is for a run from a repository's root that was meant for a package further down.
func warnOfCopies(config Config) {
	if config.Warnings == nil {
		return
	}
	dir := cmp.Or(config.Dir, ".")
	isFrom := func(path string) func(survey.Output) bool {
		return func(output survey.Output) bool { return survey.IsSame(output.Spec(), path) }
	}
	here, _ := survey.Outputs(dir)
	fresh := slices.DeleteFunc(slices.Clone(config.Specs), func(path string) bool {
		// Outside a module, a header has only the spec's name.
		return !survey.IsFile(path) || slices.ContainsFunc(here, func(o survey.Output) bool { return filepath.Base(o.Spec()) == filepath.Base(path) })
	})
	if len(fresh) == 0 {
		return
	}
	folders, _ := survey.Folders(dir + string(filepath.Separator) + survey.Wildcard)
	for _, below := range folders {
		outputs, _ := survey.Outputs(below)
		for _, path := range fresh {
			if slices.ContainsFunc(outputs, isFrom(path)) {
				config.warn(problem.Pos{File: path}, fmt.Sprintf(
					`its output is in %s already, and now goes to %s too; if you meant the former, delete the copy and run "baggen ./..."`, below, describeDir(dir)))
			}
		}
	}
}

func describeDir(dir string) string {
	if dir == "." {
		return "the current folder"
	}
	return dir
}
