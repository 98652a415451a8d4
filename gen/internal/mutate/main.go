// Mutate edits the generated code of every algorithm, one statement at a time, and lists the mutants
// that pass both the generated tests and verify. See docs/verify.md.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/verify"
)

type options struct {
	dir           string
	only          *regexp.Regexp
	tests, verify bool
	again         bool
	states        int
}

func main() {
	o := options{only: regexp.MustCompile("")}
	flag.StringVar(&o.dir, "dir", filepath.Join(os.TempDir(), "baggen-mutate"), "the `folder` for the generated files, and for the results that a run resumes from")
	flag.TextVar(o.only, "only", o.only, "keep the mutants whose line in the list matches this `regexp`, such as ^lanes")
	flag.BoolVar(&o.tests, "tests", true, "run the generated tests")
	flag.BoolVar(&o.verify, "verify", true, "run verify on the mutants that pass them")
	flag.BoolVar(&o.again, "survivors", false, "try the survivors of earlier runs again")
	flag.IntVar(&o.states, "states", verify.DefaultBudget, "leave out the scenarios that have more states")
	flag.Parse()
	if flag.NArg() > 0 || o.states < 1 {
		log.Fatal("mutate takes only flags, and -states is at least 1; see -help")
	}
	debug.SetGCPercent(400) // each scenario's program is soon garbage
	text, err := run(everyAlgorithm(), o)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
}

func run(rows []row, o options) (text string, err error) {
	subjects, err := subjectsOf(rows)
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(o.dir, 0o755); err != nil {
		return "", err
	}
	book, err := openResults(filepath.Join(o.dir, "results.jsonl"))
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, book.file.Close()) }()

	for i := range subjects {
		subjects[i].mutants = slices.DeleteFunc(subjects[i].mutants, func(m mutant) bool { return !o.only.MatchString(m.String()) })
	}
	if subjects = slices.DeleteFunc(subjects, func(s subject) bool { return len(s.mutants) == 0 }); len(subjects) == 0 {
		return "", fmt.Errorf("-only %s matches no mutant; their lines start like \"ring.go:120: Bag.Len: drop\"", o.only)
	}
	for _, s := range subjects {
		if err := o.try(s, book); err != nil {
			return "", err
		}
	}
	return report(subjects, book), nil
}

// try takes one bag's mutants through the stages.
func (o options) try(s subject, book *results) error {
	log.Printf("%s: %d edits", s.fileName, len(s.mutants))
	if err := os.WriteFile(filepath.Join(o.dir, s.fileName), s.code.source, 0o644); err != nil {
		return err
	}
	for _, m := range s.mutants {
		if r := book.of(m); o.again && r.survives() {
			if o.tests {
				r.Tests = untried
			}
			if o.verify {
				r.Verify = untried
			}
			if err := book.record(m, r); err != nil {
				return err
			}
		}
	}
	if o.tests {
		if err := runTests(s, book); err != nil {
			return err
		}
	}
	if o.verify {
		return runVerify(s, book, o.states)
	}
	return nil
}
