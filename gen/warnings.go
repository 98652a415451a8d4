package gen

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/resolve"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/internal/survey"
)

func (c Config) warn(pos problem.Pos, message string) {
	_, _ = fmt.Fprintf(c.Warnings, "%s: warning: %s\n", pos, message)
}

// warnOfHeaders is for those who expect header to name a licence file, as other generators' options do.
func warnOfHeaders(config Config, bags []resolve.Bag) {
	if config.Warnings == nil {
		return
	}
	warned := map[problem.Pos]bool{} // bags may share the key
	for _, bag := range bags {
		lines, pos := bag.Spec.Header, bag.Spec.Pos(spec.Header)
		if len(lines) != 1 || warned[pos] {
			continue
		}
		if survey.IsFile(lines[0]) || survey.IsFile(filepath.Join(filepath.Dir(pos.File), lines[0])) {
			config.warn(pos, fmt.Sprintf(
				`header is text, not a path, so %q itself becomes the comment; paste the file's text after "header: |"`, lines[0]))
			warned[pos] = true
		}
	}
}

// A strayCopy is output that was probably meant for a package further down, as in a run from a repository's root.
type strayCopy struct{ spec, home string }

// strayCopies lists them for the specs that have no output in the folder yet.
func strayCopies(config Config) (copies []strayCopy) {
	if config.Warnings == nil {
		return nil
	}
	dir := cmp.Or(config.Dir, ".")
	here, _ := survey.Outputs(dir)
	fresh := slices.DeleteFunc(slices.Clone(config.Specs), func(path string) bool {
		// Outside a module, a header has only the spec's name.
		return slices.ContainsFunc(here, func(o survey.Output) bool { return filepath.Base(o.Spec()) == filepath.Base(path) })
	})
	if len(fresh) == 0 {
		return nil
	}
	folders, _ := survey.Folders(dir + string(filepath.Separator) + survey.Wildcard)
	for _, below := range folders[1:] {
		outputs, _ := survey.Outputs(below)
		for _, path := range fresh {
			if slices.ContainsFunc(outputs, func(o survey.Output) bool { return survey.IsSame(o.Spec(), path) }) || generatesInPlace(below, path) {
				copies = append(copies, strayCopy{path, below})
			}
		}
	}
	return copies
}

// generatesInPlace reports whether a spec's own folder has a plain go:generate line for it.
func generatesInPlace(dir, path string) bool {
	if !survey.IsSame(dir, filepath.Dir(path)) {
		return false
	}
	directives, _ := survey.Directives(dir)
	return slices.ContainsFunc(directives, func(d survey.Directive) bool { return slices.Equal(d.Args, []string{filepath.Base(path)}) })
}

func warnOfCopies(config Config, copies []strayCopy) {
	for _, stray := range copies {
		config.warn(problem.Pos{File: stray.spec}, fmt.Sprintf(
			`its output belongs in %s, and is now in %s; if you meant only the former, delete the copy and run "baggen ./..."`, stray.home, describeDir(config.Dir)))
	}
}

func describeDir(dir string) string {
	if filepath.Clean(dir) == "." {
		return "the current folder"
	}
	return dir
}
