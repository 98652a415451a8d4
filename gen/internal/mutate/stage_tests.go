package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"
)

const (
	// runsPerCore is high because most of a run is spent asleep.
	runsPerCore = 8
	// A mutant hangs once it has used slowdown times the processor time of the original, and leeway more.
	slowdown, leeway = 5, 200 * time.Millisecond
	// exitHung is the harness's exit code for that.
	exitHung = 3
)

// runTests runs the generated tests on each mutant that has not had them.
func runTests(b bag, book *results) error {
	var pending []mutant
	for _, m := range b.mutants {
		switch {
		case book.of(m).Tests != untried:
		case b.imports.compiles(m.source()):
			pending = append(pending, m)
		default:
			if err := book.record(m, result{Tests: invalid}); err != nil {
				return err
			}
		}
	}
	if len(pending) == 0 {
		return nil
	}
	dir, err := os.MkdirTemp("", "baggen-mutants")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	program, err := build(dir, b, pending)
	if err != nil {
		return err
	}
	original := testCommand(program, 0)
	if out, err := original.CombinedOutput(); err != nil {
		return fmt.Errorf("%s fails its tests with no edit: %w\n%s", b.fileName, err, out)
	}
	limit := slowdown*(original.ProcessState.UserTime()+original.ProcessState.SystemTime()) + leeway

	var group errgroup.Group
	group.SetLimit(runsPerCore * runtime.GOMAXPROCS(0))
	for i, m := range pending {
		group.Go(func() error {
			cmd, r := testCommand(program, i+1), book.of(m)
			cmd.Env = append(cmd.Env, fmt.Sprint("MUTANT_CPU=", limit))
			switch err := cmd.Run(); {
			case err == nil:
				r.Tests = passed
			case cmd.ProcessState == nil:
				return err
			case cmd.ProcessState.ExitCode() == exitHung:
				r.Tests = hung
			default:
				r.Tests = failed
			}
			return book.record(m, r)
		})
	}
	return group.Wait()
}

// testCommand uses one core, so that a mutant is seldom caught by a lucky schedule.
func testCommand(program string, number int) *exec.Cmd {
	cmd := exec.Command(program, "-test.failfast")
	cmd.Env = append(os.Environ(), "GOMAXPROCS=1", fmt.Sprint("MUTANT=", number))
	return cmd
}
