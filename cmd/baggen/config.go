package main

import (
	"errors"
	"flag"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/baggen-go/baggen/gen"
	"github.com/baggen-go/baggen/internal/survey"
)

// withConfig sets up a verb that reads specs for an output package. One that has no use for a pattern has a nil onTree.
func withConfig(act func(gen.Config, streams) error, onTree func(tree, streams) error) func(*flag.FlagSet) action {
	return func(flags *flag.FlagSet) action {
		config := declareConfig(flags)
		return func(operands []string, out streams) error {
			switch {
			case len(operands) == 0 && onTree == nil:
				return usageError("no spec file given")
			case len(operands) == 0:
				return usageError("no spec file given, nor a pattern such as ./...")
			}
			if _, err := findVerb(operands[0]); err == nil && !exists(operands[0]) {
				return usageError("the command " + operands[0] + " goes before the flags")
			}
			config.Warnings = out.stderr
			switch {
			case !slices.ContainsFunc(operands, isPattern):
				config.Specs = specFiles(".", operands)
				return act(*config, out)
			case onTree == nil:
				return usageError(flags.Name() + " takes spec files, not a pattern")
			case slices.ContainsFunc(operands, func(operand string) bool { return !isPattern(operand) }):
				return usageError("give spec files or patterns, not both")
			case config.Dir != "" || config.Package != "":
				return usageError("a pattern goes with neither -o nor -package, since each package has its own")
			}
			found, err := surveyTree(operands, config.Tags, out.stderr)
			if err != nil {
				return err
			}
			return onTree(found, out)
		}
	}
}

func declareConfig(flags *flag.FlagSet) *gen.Config {
	var config gen.Config
	flags.StringVar(&config.Dir, "o", "", "the output folder `DIR`; by default the current one")
	flags.Func("package", "the package's `NAME`, in place of the specs' package key", func(name string) error {
		if !token.IsIdentifier(name) || name == "_" {
			return errors.New("not a package name")
		}
		config.Package = name
		return nil
	})
	flags.Func("tags", "a comma-separated `LIST` of build tags for finding types and constants", func(list string) error {
		config.Tags = strings.Fields(strings.ReplaceAll(list, ",", " "))
		return nil
	})
	return &config
}

func isPattern(operand string) bool {
	return strings.HasSuffix(operand, survey.Wildcard) && !survey.IsFile(operand)
}

// specFiles expands globs, since neither go generate nor Windows does, and drops repeats.
func specFiles(dir string, operands []string) []string {
	var files []string
	for _, operand := range operands {
		matches, _ := filepath.Glob(from(globQuoter.Replace(dir), operand))
		if operand = from(dir, operand); exists(operand) || len(matches) == 0 {
			matches = []string{operand}
		}
		for _, file := range matches {
			if !slices.ContainsFunc(files, func(other string) bool { return isSameFile(file, other) }) {
				files = append(files, file)
			}
		}
	}
	return files
}

var globQuoter = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")

// from is a path as it is meant in a folder.
func from(dir, path string) string {
	if dir == "." || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isSameFile(a, b string) bool {
	if filepath.Base(a) != filepath.Base(b) {
		return false // a link under another name gives another bag's name
	}
	return a == b || survey.IsSame(a, b)
}
