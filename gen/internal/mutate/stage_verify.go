package main

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/baggen-go/baggen/gen/internal/verify"
	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/gen/internal/verify/report"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// An edit can make the states endless. A search is given up at growth times those of the original, and slack more.
const growth, slack = 4, 20_000

// A baseline is a default run, with what it does on the code as it was generated.
type baseline struct {
	*check.Result
	run      explore.Run
	mutants  map[string]mutant // of its shrunk code, by key
	branches []vm.Branch
}

func newBaseline(run explore.Run, states int) (b baseline, err error) {
	b = baseline{run: run, mutants: map[string]mutant{}}
	file := run.Program.File
	if b.Result, err = verify.Play(run, explore.Budget{States: states}); err != nil {
		return b, err
	}
	if b.BreaksPromise() {
		return b, fmt.Errorf("%s breaks a promise with no edit:\n%s", file.Name, report.Describe(b.Counterexamples[0]))
	}
	shrunk, err := parse(file.Name, file.Text)
	if err != nil {
		return b, err
	}
	for _, m := range shrunk.mutants() {
		b.mutants[m.key] = m
	}
	b.branches, err = run.Program.Branches()
	return b, err
}

// baselinesOf plays each run up to so many states, and returns the smallest first.
func baselinesOf(b bag, states int) ([]baseline, error) {
	checker, err := verify.NewChecker(b.template, verify.Options{FileName: b.fileName})
	if err != nil {
		return nil, err
	}
	baselines := make([]baseline, len(checker.Runs))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, run := range checker.Runs {
		group.Go(func() (err error) {
			baselines[i], err = newBaseline(run, states)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(baselines, func(a, b baseline) int { return cmp.Compare(a.States, b.States) })
	return baselines, nil
}

// misses reports whether the run is known never to reach an edit.
func (b baseline) misses(m mutant) bool {
	for _, region := range []span{m.region, m.file.spanOf(m.function)} {
		first, last := m.file.lineAt(region.from), m.file.lineAt(region.to)
		isOutside := func(branch vm.Branch) bool { return branch.Line < first || branch.Line > last }
		if inside := slices.DeleteFunc(slices.Clone(b.branches), isOutside); len(inside) > 0 {
			return !slices.ContainsFunc(inside, func(branch vm.Branch) bool { return b.Ran[branch.Key] })
		}
	}
	return false
}

// play puts source in place of the generated code.
func (b baseline) play(source []byte) (*check.Result, error) {
	b.run.Program.File.Text = source
	return verify.Play(b.run, explore.Budget{States: growth*b.States + slack})
}

// judge plays the runs that reach a mutant, until one catches it.
func judge(m mutant, baselines []baseline, standard imports) outcome {
	verdict := unreached
	for _, b := range baselines {
		shrunk, found := b.mutants[m.key]
		switch {
		case !found, b.Complete && b.misses(shrunk):
			continue
		case !b.Complete:
			if verdict != outgrew {
				verdict = partial
			}
			continue
		}
		source := shrunk.source()
		played, err := b.play(source)
		switch {
		case err != nil && !standard.compiles(source):
		case err != nil:
			return refused
		case played.BreaksPromise():
			return failed
		case !played.Complete:
			verdict = outgrew
		case verdict == unreached:
			verdict = passed
		}
	}
	return verdict
}

// runVerify gives verify the mutants that passed the tests, in scenarios of up to so many states.
func runVerify(b bag, book *results, states int) error {
	pending := slices.DeleteFunc(slices.Clone(b.mutants), func(m mutant) bool {
		r := book.of(m)
		return r.Tests != passed || !r.unfinished() || r.Verify != untried && r.States >= states
	})
	if len(pending) == 0 {
		return nil
	}
	baselines, err := baselinesOf(b, states)
	if err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, m := range pending {
		group.Go(func() error {
			return book.record(m, result{Tests: passed, Verify: judge(m, baselines, b.imports), States: states})
		})
	}
	return group.Wait()
}
