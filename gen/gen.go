// Package gen turns YAML specs into Go files. It is the baggen command as a library.
//
// An error about specs has a line for each problem, up to ten, in the form
// "spec.yaml:LINE:COL: what is wrong; what to do". A [SpecError] holds all of them as values.
package gen

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/output"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/resolve"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// Config describes the bags of one package.
type Config struct {
	Specs   []string // paths of the spec files
	Dir     string   // the output folder; the current one if empty
	Package string   // if set, overrides the package key of every spec
	Tags    []string // build tags for finding the element types

	// Warnings, if set, gets a line for each thing that Generate or Check accepts, but that is probably a mistake.
	Warnings io.Writer
}

// Generate writes each bag and its tests, and removes those of bags that the specs have lost.
// If any spec has a problem, it changes nothing.
//
// It handles no signals. A program that may be interrupted should catch them, and call [GenerateContext].
func Generate(config Config) error {
	return GenerateContext(context.Background(), config)
}

// GenerateContext is like [Generate], but stops when ctx ends. It then returns the context's error, and leaves
// the old files and no temporary ones. Once it has replaced one file, it goes on to replace them all.
//
// If it stops while it is loading types, that work, which only reads, finishes in the background.
func GenerateContext(ctx context.Context, config Config) error {
	config.Specs, config.Tags = slices.Clone(config.Specs), slices.Clone(config.Tags) // they may outlive the call
	copies := strayCopies(config)
	var last findings
	err := output.Update(ctx, config.Dir, func() (_ []output.Change, err error) {
		last, err = findChanges(config)
		return last.changes, err
	})
	if err != nil {
		return err
	}
	warnOfHeaders(config, last.bags)
	warnOfCopies(config, copies)
	return nil
}

// Check returns what Generate would change, as a unified diff that is empty if the files are up to date.
func Check(config Config) (diff string, err error) {
	found, err := findChanges(config)
	if err != nil {
		return "", err
	}
	warnOfHeaders(config, found.bags)
	return output.Diff(found.changes), nil
}

type findings struct {
	bags       []resolve.Bag
	changes    []output.Change
	otherSpecs []string // whose files must change too
}

// findChanges takes further specs into the run if their files must change too: to follow a new package name,
// or to give up a private name that a bag needs for its API.
func findChanges(config Config) (findings, error) {
	alone, err := findChangesAlone(config)
	others := slices.DeleteFunc(alone.otherSpecs, func(path string) bool { return path == "" })
	slices.Sort(others)
	if len(others) > 0 {
		config.Specs = slices.Concat(config.Specs, slices.Compact(others))
		if together, err := findChanges(config); err == nil {
			return together, nil
		}
	}
	return alone, err
}

// findChangesAlone is the whole pipeline, short of writing.
func findChangesAlone(config Config) (findings, error) {
	pkg, err := read(config, load.Standard)
	if err != nil {
		return findings{}, err
	}
	var problems problem.List
	files, holders := render(pkg, config.Dir, &problems)
	changes := output.Compare(files, &problems)
	return findings{pkg.Bags, changes, append(holders, pkg.Followers...)}, problems.Err()
}

// read parses the specs and resolves them in the output package.
func read(config Config, platform load.Platform) (resolve.Package, error) {
	if err := config.check(); err != nil {
		return resolve.Package{}, err
	}
	var problems problem.List
	var specs []spec.Spec
	for _, path := range config.Specs {
		specs = append(specs, spec.Read(path, &problems)...)
	}
	if len(specs) == 0 {
		return resolve.Package{}, problems.Err()
	}
	options := resolve.Options{Dir: config.Dir, Package: config.Package, Tags: config.Tags, Platform: platform}
	pkg, err := resolve.Load(specs, options, &problems)
	return pkg, errors.Join(problems.Err(), err)
}

func (c Config) check() error {
	if len(c.Specs) == 0 {
		return errors.New("no spec files; name at least one")
	}
	if c.Package != "" {
		return spec.CheckPackageName(c.Package)
	}
	return nil
}
