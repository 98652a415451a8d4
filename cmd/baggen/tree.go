package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"slices"

	"github.com/baggen-go/baggen/gen"
	"github.com/baggen-go/baggen/internal/survey"
)

// A tree is the work that patterns stand for.
type tree struct {
	folders  []*folder // in the order of the walk
	problems []error   // with go:generate lines and folders, which stop no other work
}

// A folder has the runs that write into it.
type folder struct {
	dir     string
	runs    []gen.Config
	orphans []survey.Output // whose spec was not found
}

func surveyTree(patterns, tags []string, stderr io.Writer) (t tree, err error) {
	var dirs []string
	seen := map[string]bool{}
	for _, pattern := range patterns {
		matched, err := survey.Folders(pattern)
		if err != nil {
			return t, fmt.Errorf("%s: %w", pattern, err)
		}
		for _, dir := range matched {
			if !seen[absolute(dir)] {
				dirs, seen[absolute(dir)] = append(dirs, dir), true
			}
		}
	}
	byDir := map[string]*folder{}
	folderAt := func(dir string) *folder {
		if byDir[absolute(dir)] == nil {
			byDir[absolute(dir)] = &folder{dir: dir}
			t.folders = append(t.folders, byDir[absolute(dir)])
		}
		return byDir[absolute(dir)]
	}
	for _, dir := range dirs {
		directives, err := survey.Directives(dir)
		t.problems = append(t.problems, err)
		for _, directive := range directives {
			config, err := configOf(directive, tags)
			if t.problems = append(t.problems, err); config != nil {
				into := folderAt(config.Dir)
				into.runs = append(into.runs, *config)
			}
		}
	}
	for _, dir := range dirs {
		outputs, err := survey.Outputs(dir)
		if t.problems = append(t.problems, err); len(outputs) > 0 {
			folderAt(dir).adopt(outputs, tags)
		}
	}
	if len(t.folders) == 0 {
		_, _ = fmt.Fprintln(stderr, "baggen: warning: no package that matches has a go:generate line for baggen, or a file from it")
	}
	return t, nil
}

func absolute(dir string) string {
	full, _ := filepath.Abs(dir)
	return cmp.Or(full, dir)
}

// configOf is nil for a line that generates nothing of its own, such as one that runs check.
func configOf(directive survey.Directive, tags []string) (*gen.Config, error) {
	args := directive.Args
	if len(args) > 0 {
		if v, err := findVerb(args[0]); err == nil && v.name != verbs()[0].name {
			return nil, nil
		} else if err == nil {
			args = args[1:]
		}
	}
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	config := declareConfig(flags)
	config.Tags = tags
	operands, err := parseInterspersed(flags, args)
	switch {
	case err == nil && len(operands) == 0:
		err = errors.New("no spec file given")
	case err == nil && slices.ContainsFunc(operands, isPattern):
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w; fix the go:generate line", directive.Place, err)
	}
	config.Dir, config.Specs = from(directive.Dir, cmp.Or(config.Dir, ".")), specFiles(directive.Dir, operands)
	for _, spec := range config.Specs {
		if !exists(spec) {
			return nil, fmt.Errorf("%s: the go:generate line names %s, which does not exist; fix or remove the line", directive.Place, spec)
		}
	}
	return config, nil
}

// adopt adds a run for the specs that only the folder's generated files name.
func (f *folder) adopt(outputs []survey.Output, tags []string) {
	var named, unnamed []string
	for _, run := range f.runs {
		named = append(named, run.Specs...)
	}
	for _, output := range outputs {
		isFound := survey.IsFile(output.Spec())
		switch isItsSpec := func(spec string) bool {
			// The header has no path to a spec of another module.
			return isSameFile(spec, output.Spec()) || !isFound && filepath.Base(spec) == path.Base(output.Origin)
		}; {
		case slices.ContainsFunc(named, isItsSpec), slices.ContainsFunc(unnamed, isItsSpec):
		case isFound:
			unnamed = append(unnamed, output.Spec())
		default:
			f.orphans = append(f.orphans, output)
		}
	}
	if len(unnamed) > 0 {
		f.runs = append(f.runs, gen.Config{Specs: unnamed, Dir: f.dir, Tags: tags})
	}
}
