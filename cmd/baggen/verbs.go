package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/baggen-go/baggen/gen"
)

const defaultSpecFile = "bag.yaml"

type verb struct {
	name     string
	operands string
	summary  string
	setup    func(*flag.FlagSet) action // declares the flags that the action reads
}

type streams struct{ stdout, stderr io.Writer }

type action func(operands []string, out streams) error

// verbs lists the commands, the default first. It is a function because help refers back to it.
func verbs() []verb {
	return []verb{
		{"generate", "[flags] SPEC...", "write each bag and its tests (the default)", withConfig(generate, generateTree)},
		{"check", "[flags] SPEC...", "write nothing; print a diff and exit 1 if the output is stale", withConfig(check, checkTree)},
		{"verify", "[flags] SPEC...", "run the bag's code under every schedule of small scenarios", setUpVerify},
		{"explain", "[flags] SPEC...", "print the algorithm, its guarantees, and the layout for GOARCH", withConfig(explain, nil)},
		{"init", "[FILE]", "write a commented starter spec, by default " + defaultSpecFile, withoutFlags(initSpec)},
		{"version", "", "print baggen's version", withoutFlags(version)},
		{"help", "[COMMAND]", "describe the commands, or one of them", withoutFlags(help)},
	}
}

func findVerb(name string) (verb, error) {
	for _, v := range verbs() {
		if v.name == name {
			return v, nil
		}
	}
	return verb{}, usageError(fmt.Sprintf("unknown command %q", name))
}

func (v verb) prepare() (*flag.FlagSet, action) {
	flags := flag.NewFlagSet(v.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags, v.setup(flags)
}

func withoutFlags(act action) func(*flag.FlagSet) action {
	return func(*flag.FlagSet) action { return act }
}

func generate(config gen.Config, _ streams) error {
	return holdingSignals(func(ctx context.Context) error { return gen.GenerateContext(ctx, config) })
}

func check(config gen.Config, out streams) error {
	diff, err := gen.Check(config)
	if err != nil {
		return err
	}
	return reportStale(diff, out)
}

func reportStale(diff string, out streams) error {
	if diff == "" {
		return nil
	}
	if _, err := io.WriteString(out.stdout, diff); err != nil {
		return err
	}
	return errors.New(`baggen: the generated files are stale; run "baggen generate" with the same arguments`)
}

func explain(config gen.Config, out streams) error { return gen.Explain(config, out.stdout) }

func initSpec(operands []string, _ streams) error {
	switch len(operands) {
	case 0:
		return gen.Init(defaultSpecFile)
	case 1:
		return gen.Init(operands[0])
	}
	return usageError("init takes one file")
}

func version(operands []string, out streams) error {
	if len(operands) > 0 {
		return usageError("version takes no arguments")
	}
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		number = info.Main.Version
	}
	_, err := fmt.Fprintln(out.stdout, "baggen", number)
	return err
}
