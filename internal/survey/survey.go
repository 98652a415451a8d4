// Package survey finds what a tree of packages says about baggen: the go:generate lines that call it, and the
// files that it wrote. It only reads.
package survey

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"

	"github.com/baggen-go/baggen/internal/header"
)

// An Output is a file that baggen wrote.
type Output struct {
	Path   string
	Origin string // how its header names the spec
}

// Spec is where the spec lies, if the header gives a path to it.
func (o Output) Spec() string {
	return filepath.Join(filepath.Dir(o.Path), filepath.FromSlash(o.Origin))
}

// Outputs lists the generated files of a folder.
func Outputs(dir string) (outputs []Output, err error) {
	err = eachGoFile(dir, header.IsOutputName, func(path string, content []byte) error {
		if origin, isGenerated := header.Origin(content); isGenerated {
			outputs = append(outputs, Output{path, origin})
		}
		return nil
	})
	return outputs, err
}

// Directives lists the calls of baggen in a folder's Go files, whatever platform those are for.
func Directives(dir string) (directives []Directive, err error) {
	err = eachGoFile(dir, func(name string) bool { return strings.HasSuffix(name, ".go") }, func(path string, content []byte) error {
		if !bytes.Contains(content, []byte(generatePrefix)) {
			return nil
		}
		found, err := directivesIn(path, content)
		directives = append(directives, found...)
		return err
	})
	return directives, err
}

func eachGoFile(dir string, wanted func(name string) bool, visit func(path string, content []byte) error) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if isHidden(entry.Name()) || !wanted(entry.Name()) || !IsFile(path) {
			continue
		}
		content, err := os.ReadFile(path)
		if err == nil {
			err = visit(path, content)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// IsFile follows links.
func IsFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// IsSame reports whether two paths lead to one file or folder that exists.
func IsSame(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
