package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/baggen-go/baggen/gen"
)

func setUpVerify(flags *flag.FlagSet) action {
	var options gen.VerifyOptions
	flags.BoolVar(&options.JSON, "json", false, "print one line of JSON for each bag")
	flags.StringVar(&options.Source, "source", "", "check the Go `FILE` in place of the generated code, with the spec's numbers unshrunk")
	flags.Func("inserts", "`N` Inserts by each producer, in place of the default scenarios", func(text string) (err error) {
		options.Inserts, err = parseCount(text)
		return err
	})
	flags.Func("takes", "`N,N` Takes by each consumer, in place of the default scenarios", func(list string) error {
		options.Takes = nil
		for text := range strings.SplitSeq(list, ",") {
			n, err := parseCount(text)
			if err != nil {
				return err
			}
			options.Takes = append(options.Takes, n)
		}
		return nil
	})
	flags.Func("budget", "give up on a scenario after `N` states; by default 4000000", func(text string) (err error) {
		options.Budget, err = parseCount(text)
		return err
	})
	return withConfig(func(config gen.Config, out streams) error {
		if isTerminal(out.stderr) {
			options.Progress = showProgress(out.stderr, time.Now().Add(time.Second))
		}
		err := gen.Verify(config, options, out.stdout)
		switch {
		case errors.Is(err, gen.ErrBadScenario):
			return usageError(err.Error())
		case errors.Is(err, gen.ErrBrokenPromise), errors.Is(err, gen.ErrOutOfBudget):
			return fmt.Errorf("baggen: %w", err)
		}
		return err
	}, nil)(flags)
}

func parseCount(text string) (int, error) {
	const most = 100_000_000
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || n < 1 || n > most {
		return 0, fmt.Errorf("want a whole number from 1 to %d", most)
	}
	return n, nil
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// showProgress keeps one line up to date, once a run has gone on past quietUntil.
func showProgress(terminal io.Writer, quietUntil time.Time) func(string, int) {
	shown := 0
	return func(bag string, states int) {
		line := ""
		if states > 0 && !time.Now().Before(quietUntil) {
			line = fmt.Sprintf("%s: %d states", bag, states)
		}
		if line != "" || shown > 0 {
			_, _ = fmt.Fprintf(terminal, "\r%-*s\r", shown, line)
			shown = len(line)
		}
	}
}
