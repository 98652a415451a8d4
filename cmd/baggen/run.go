package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/baggen-go/baggen/gen"
)

const (
	exitOK      = 0
	exitFailed  = 1 // a bad spec, stale output or a broken promise
	exitUsage   = 2
	exitUnknown = 3 // verify ran out of budget

	exitSignal = 128 // plus the signal's number, as a shell has it
)

// A usageError is a mistake in the command line itself.
type usageError string

func (e usageError) Error() string { return string(e) }

func run(args []string, stdout, stderr io.Writer) int {
	err := dispatch(args, streams{stdout, stderr})
	if err == nil {
		return exitOK
	}
	if _, ok := errors.AsType[usageError](err); ok {
		_, _ = fmt.Fprintf(stderr, "baggen: %v; run \"baggen help\" for usage\n", err)
		return exitUsage
	}
	_, _ = fmt.Fprintln(stderr, err)
	if interrupted, ok := errors.AsType[interruption](err); ok {
		return exitSignal + int(interrupted.signal)
	}
	if errors.Is(err, gen.ErrOutOfBudget) {
		return exitUnknown
	}
	return exitFailed
}

func dispatch(args []string, out streams) error {
	if len(args) == 1 && (args[0] == "-version" || args[0] == "--version") {
		return version(nil, out)
	}
	v, named := verbs()[0], false
	if len(args) > 0 && !isFlagOrFile(args[0]) {
		var err error
		if v, err = findVerb(args[0]); err != nil {
			return err
		}
		args, named = args[1:], true
	}
	flags, act := v.prepare()
	operands, err := parseInterspersed(flags, args)
	switch {
	case errors.Is(err, flag.ErrHelp) && named:
		return help([]string{v.name}, out)
	case errors.Is(err, flag.ErrHelp):
		return help(nil, out)
	case err != nil:
		return usageError(err.Error())
	}
	return act(operands, out)
}

// isFlagOrFile tells the default verb's first argument from a verb, even a misspelled one.
func isFlagOrFile(arg string) bool {
	if _, err := findVerb(arg); err == nil {
		return false
	}
	return exists(arg) || strings.HasPrefix(arg, "-") || strings.ContainsAny(arg, `./\*`)
}

// parseInterspersed also takes flags that follow an operand, up to "--".
func parseInterspersed(flags *flag.FlagSet, args []string) (operands []string, err error) {
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		rest := flags.Args()
		if parsed := len(args) - len(rest); len(rest) == 0 || parsed > 0 && args[parsed-1] == "--" {
			return append(operands, rest...), nil
		}
		operands, args = append(operands, rest[0]), rest[1:]
	}
}
