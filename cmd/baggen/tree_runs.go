package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/baggen-go/baggen/gen"
	"github.com/baggen-go/baggen/internal/survey"
)

// errPartlyGenerated ends a tree's run where a single package's would leave no file changed.
var errPartlyGenerated = errors.New("interrupted; each package has all its old files or all its new ones")

func generateTree(t tree, out streams) error {
	return holdingSignals(func(ctx context.Context) error {
		generate := func(config gen.Config) (string, error) { return "", gen.GenerateContext(ctx, config) }
		outcomes := t.runAll(generate)
		// An element may mention a bag of another package, which was yet to be generated.
		for i, f := range t.folders {
			if outcomes[i].err != nil && len(t.folders) > 1 {
				outcomes[i] = f.run(generate)
			}
		}
		if ctx.Err() != nil {
			return errPartlyGenerated
		}
		return t.report(outcomes, out)
	})
}

func checkTree(t tree, out streams) error { return t.report(t.runAll(gen.Check), out) }

// An outcome is that of a folder's runs.
type outcome struct {
	diff, warnings string
	err            error
}

func (t tree) runAll(do func(gen.Config) (diff string, err error)) []outcome {
	defer debug.SetGCPercent(debug.SetGCPercent(400)) // little stays alive, and the collector would take a third of the time
	outcomes := make([]outcome, len(t.folders))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, f := range t.folders {
		group.Go(func() error {
			outcomes[i] = f.run(do)
			return nil
		})
	}
	_ = group.Wait() // each failure has a place of its own
	return outcomes
}

func (f *folder) run(do func(gen.Config) (diff string, err error)) (o outcome) {
	var warnings bytes.Buffer
	for _, config := range f.runs {
		config.Warnings = &warnings
		diff, err := do(config)
		o.diff, o.err = o.diff+diff, errors.Join(o.err, err)
	}
	o.warnings = warnings.String()
	return o
}

// report keeps to the order of the walk.
func (t tree) report(outcomes []outcome, out streams) error {
	var diff strings.Builder
	problems := t.problems
	for i, o := range outcomes {
		_, _ = fmt.Fprint(out.stderr, o.warnings)
		diff.WriteString(o.diff)
		problems = append(problems, o.err, t.folders[i].reportOrphans())
	}
	return errors.Join(append(problems, reportStale(diff.String(), out))...)
}

// reportOrphans looks again, since a spec that was renamed may have taken its files over by now.
func (f *folder) reportOrphans() error {
	if len(f.orphans) == 0 {
		return nil
	}
	outputs, err := survey.Outputs(f.dir)
	for _, output := range outputs {
		if slices.Contains(f.orphans, output) {
			err = errors.Join(err, fmt.Errorf("%s: its spec %s is gone; delete the file, or name the spec in a go:generate line", output.Path, output.Origin))
		}
	}
	return err
}
