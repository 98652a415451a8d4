package main

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/baggen-go/baggen/gen/internal/verify"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// An edit can make the states endless. A search is given up at growth times those of the original, and slack more.
const growth, slack = 4, 20_000

// A scene is a default scenario, with what it does on the code as it was generated.
type scene struct {
	verify.Scene
	mutants  map[string]mutant // of its shrunk code, by key
	states   int
	complete bool
	branches []vm.Branch
	ran      map[string]bool // by a branch's key
}

// scenesOf plays each scenario up to so many states, and returns the smallest first.
func scenesOf(s subject, states int) ([]scene, error) {
	all, err := verify.Scenes(s.bag, s.fileName)
	if err != nil {
		return nil, err
	}
	scenes := make([]scene, len(all))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, original := range all {
		group.Go(func() error {
			report, ran, err := original.Play(original.Source(), states)
			if err != nil {
				return err
			}
			if report.BreaksPromise() {
				return fmt.Errorf("%s breaks a promise with no edit:\n%s", s.fileName, report)
			}
			shrunk, err := parse(s.fileName, original.Source())
			if err != nil {
				return err
			}
			branches, err := original.Branches()
			if err != nil {
				return err
			}
			scenes[i] = scene{original, map[string]mutant{}, report.States, report.Complete, branches, ran}
			for _, m := range shrunk.mutants() {
				scenes[i].mutants[m.key] = m
			}
			return nil
		})
	}
	err = group.Wait()
	slices.SortStableFunc(scenes, func(a, b scene) int { return cmp.Compare(a.states, b.states) })
	return scenes, err
}

// misses reports whether the scene is known never to run an edit.
func (s scene) misses(m mutant) bool {
	for _, region := range []span{m.region, m.file.spanOf(m.function)} {
		first, last := m.file.lineAt(region.from), m.file.lineAt(region.to)
		inside := slices.DeleteFunc(slices.Clone(s.branches), func(b vm.Branch) bool { return b.Line < first || b.Line > last })
		if len(inside) > 0 {
			return !slices.ContainsFunc(inside, func(b vm.Branch) bool { return s.ran[b.Key] })
		}
	}
	return false
}

// judge plays the scenes that reach a mutant, until one catches it.
func judge(m mutant, scenes []scene, standard imports) outcome {
	verdict := unreached
	for _, s := range scenes {
		shrunk, found := s.mutants[m.key]
		switch {
		case !found, s.complete && s.misses(shrunk):
			continue
		case !s.complete:
			if verdict != outgrew {
				verdict = partial
			}
			continue
		}
		source := shrunk.source()
		report, _, err := s.Play(source, growth*s.states+slack)
		switch {
		case err != nil && !standard.compiles(source):
		case err != nil:
			return refused
		case report.BreaksPromise():
			return failed
		case !report.Complete:
			verdict = outgrew
		case verdict == unreached:
			verdict = passed
		}
	}
	return verdict
}

// runVerify gives verify the mutants that passed the tests, in scenarios of up to so many states.
func runVerify(s subject, book *results, states int) error {
	pending := slices.DeleteFunc(slices.Clone(s.mutants), func(m mutant) bool {
		r := book.of(m)
		return r.Tests != passed || !r.unfinished() || r.Verify != untried && r.States >= states
	})
	if len(pending) == 0 {
		return nil
	}
	scenes, err := scenesOf(s, states)
	if err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, m := range pending {
		group.Go(func() error {
			return book.record(m, result{Tests: passed, Verify: judge(m, scenes, s.imports), States: states})
		})
	}
	return group.Wait()
}
