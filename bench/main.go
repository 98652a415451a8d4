// Command bench generates the benchmarks' code, which is not committed, and then runs ./compare with
// its own arguments. It imports none of that code, so that it builds in a fresh clone.
//
// The files that do need that code carry the build tag "generated".
package main

import (
	"errors"
	"log"
	"os"
	"os/exec"
)

func main() {
	// Given the whole package, go generate would fail on a stale file that baggen has just deleted.
	mustRun("go", "generate", "./bags/doc.go")
	mustRun("go", "generate", "./loops")
	// go run would not pass on the program's exit code.
	mustRun("go", "build", "-tags=generated", "-o=bin/", "./compare")
	mustRun("bin/compare", os.Args[1:]...)
}

// mustRun runs a program, and exits as it did if it fails.
func mustRun(program string, args ...string) {
	cmd := exec.Command(program, args...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	err := cmd.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		os.Exit(exit.ExitCode())
	}
	if err != nil {
		log.Fatal(err)
	}
}
