// Command bench generates the benchmarks' code, which is not committed, and then runs ./compare with
// its own arguments. It imports none of that code, so that it builds in a fresh clone.
package main

import (
	"errors"
	"log"
	"os"
	"os/exec"
)

func main() {
	// Given the whole package, go generate would fail on a stale file that baggen has just deleted.
	mustGo("generate", "./bags/doc.go")
	mustGo("generate", "./loops")
	// Unlike go run, go tool passes on the program's exit code.
	mustGo(append([]string{"tool", "compare"}, os.Args[1:]...)...)
}

// mustGo runs the go command, and exits as it did if it fails.
func mustGo(args ...string) {
	cmd := exec.Command("go", args...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	err := cmd.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		os.Exit(exit.ExitCode())
	}
	if err != nil {
		log.Fatal(err)
	}
}
