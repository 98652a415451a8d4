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
)

// withConfig sets up a verb that reads specs for an output package.
func withConfig(act func(gen.Config, streams) error) func(*flag.FlagSet) action {
	return func(flags *flag.FlagSet) action {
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
		return func(operands []string, out streams) error {
			if len(operands) == 0 {
				return usageError("no spec file given")
			}
			if _, err := findVerb(operands[0]); err == nil && !exists(operands[0]) {
				return usageError("the command " + operands[0] + " goes before the flags")
			}
			config.Specs = specFiles(operands)
			return act(config, out)
		}
	}
}

// specFiles expands patterns, since neither go generate nor Windows does, and drops repeats.
func specFiles(operands []string) []string {
	var files []string
	for _, operand := range operands {
		matches, _ := filepath.Glob(operand)
		if exists(operand) || len(matches) == 0 {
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

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isSameFile(a, b string) bool {
	if filepath.Base(a) != filepath.Base(b) {
		return false // a link under another name gives another bag's name
	}
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return a == b || errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
