package gen

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/verify"
)

// VerifyOptions say what Verify checks, and how it reports.
type VerifyOptions struct {
	Source  string // a Go file to check in place of the generated code
	Inserts int    // by each producer; 0 for the default scenarios
	Takes   []int  // by each consumer; nil for the default scenarios
	Budget  int    // states in one scenario; 0 for the default
	JSON    bool   // one line for each bag

	// Progress, if set, is called during a bag's search, and with 0 states when that ends.
	Progress func(bag string, states int)
}

// The outcomes of Verify that its report explains, and a mistake in its options.
var (
	ErrBrokenPromise = errors.New("a promise does not hold")
	ErrOutOfBudget   = errors.New("the search ran out of budget, so some verdicts are unknown")
	ErrBadScenario   = errors.New("bad scenario")
)

// Verify runs each bag's code under every schedule of small scenarios, and writes a report on each.
func Verify(config Config, options VerifyOptions, out io.Writer) error {
	pkg, err := read(config, load.Standard)
	if err != nil {
		return err
	}
	var source []byte
	if options.Source != "" {
		if source, err = os.ReadFile(options.Source); err != nil {
			return err
		}
	}
	progress := options.Progress
	if progress == nil {
		progress = func(string, int) {}
	}

	var outcome error
	for i, bag := range pkg.Bags {
		if err := checkSize(pkg, bag); err != nil {
			return problem.At(bag.Spec.Pos(bag.Spec.CapacityKey()), err)
		}
		fileName := options.Source
		if fileName == "" {
			fileName = bag.Stem.Source()
		}
		report, err := verify.Bag(templateBag(pkg, bag), verify.Options{
			FileName: fileName, Source: source, Inserts: options.Inserts, Takes: options.Takes, Budget: options.Budget,
			Progress: func(states int) { progress(bag.Spec.Name, states) },
		})
		progress(bag.Spec.Name, 0)
		if _, bad := errors.AsType[verify.RequestError](err); bad {
			return fmt.Errorf("%w: %w", ErrBadScenario, err)
		} else if err != nil {
			return err
		}

		text := report.String()
		if options.JSON {
			text = report.JSON()
		} else if i > 0 {
			text = "\n" + text
		}
		if _, err := io.WriteString(out, text); err != nil {
			return err
		}
		if report.BreaksPromise() {
			outcome = ErrBrokenPromise
		} else if !report.Complete && outcome == nil {
			outcome = ErrOutOfBudget
		}
	}
	return outcome
}
