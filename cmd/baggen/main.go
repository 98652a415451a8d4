// Baggen turns a YAML spec into a concurrent bag for one element type, with its tests.
//
// Run "baggen help" for the commands.
package main

import (
	"os"
	"syscall"
)

func main() {
	code := run(os.Args[1:], os.Stdout, os.Stderr)
	if code > exitSignal {
		dieOf(syscall.Signal(code - exitSignal))
	}
	os.Exit(code)
}
