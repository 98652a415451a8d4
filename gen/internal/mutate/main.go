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
	flag.StringVar(&o.dir, "dir", filepath.Join(os.TempDir(), "baggen-mutate"),
		"the `folder` for the generated files, and for the results that a run resumes from")
	flag.TextVar(o.only, "only", o.only,
		"keep the mutants whose line in the list matches this `regexp`, such as ^lanes")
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
	bags, err := bagsOf(rows)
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

	isLeftOut := func(m mutant) bool { return !o.only.MatchString(m.String()) }
	for i := range bags {
		bags[i].mutants = slices.DeleteFunc(bags[i].mutants, isLeftOut)
	}
	bags = slices.DeleteFunc(bags, func(b bag) bool { return len(b.mutants) == 0 })
	if len(bags) == 0 {
		const example = "ring.go:120: Bag.Len: drop"
		return "", fmt.Errorf("-only %s matches no mutant; their lines start like %q", o.only, example)
	}
	for _, b := range bags {
		if err := o.try(b, book); err != nil {
			return "", err
		}
	}
	return summary(bags, book), nil
}

// try takes one bag's mutants through the stages.
func (o options) try(b bag, book *results) error {
	log.Printf("%s: %d edits", b.fileName, len(b.mutants))
	if err := os.WriteFile(filepath.Join(o.dir, b.fileName), b.code.source, 0o644); err != nil {
		return err
	}
	for _, m := range b.mutants {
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
		if err := runTests(b, book); err != nil {
			return err
		}
	}
	if o.verify {
		return runVerify(b, book, o.states)
	}
	return nil
}
