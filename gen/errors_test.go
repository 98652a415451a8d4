package gen_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen"
)

const goodSpec = "package: p\nelement: int\ncapacity: 8\nproducers: any\nconsumers: any\n"

// configFor puts a spec into a new folder, which is also the output's.
func configFor(t *testing.T, spec string) gen.Config {
	t.Helper()
	dir := t.TempDir()
	path := filepath.Join(dir, "bag.yaml")
	if err := os.WriteFile(path, []byte(spec), 0o666); err != nil {
		t.Fatal(err)
	}
	return gen.Config{Specs: []string{path}, Dir: dir}
}

var commands = map[string]func(gen.Config) error{
	"Generate": gen.Generate,
	"Check":    func(c gen.Config) error { _, err := gen.Check(c); return err },
	"Explain":  func(c gen.Config) error { return gen.Explain(c, io.Discard) },
	"Verify":   func(c gen.Config) error { return gen.Verify(c, gen.VerifyOptions{}, io.Discard) },
}

func problemsOf(t *testing.T, err error) []gen.Problem {
	t.Helper()
	bad, ok := errors.AsType[*gen.SpecError](err)
	if !ok {
		t.Fatalf("got %v, want a SpecError", err)
	}
	return bad.Problems
}

func TestSpecErrorHoldsTheProblemsThatItsTextLeavesOut(t *testing.T) {
	const count, firstLine = 12, 6
	spec := goodSpec
	for i := range count {
		spec += fmt.Sprintf("wrong%d: 1\n", i)
	}
	for name, command := range commands {
		t.Run(name, func(t *testing.T) {
			config := configFor(t, spec)
			err := command(config)
			problems := problemsOf(t, err)
			if len(problems) != count {
				t.Fatalf("got %d problems, want %d", len(problems), count)
			}
			var lines []string
			for i, p := range problems {
				isPlaced := p.File == config.Specs[0] && p.Line == firstLine+i && p.Column == 1
				if !isPlaced || !strings.HasPrefix(p.Message, fmt.Sprintf(`unknown key "wrong%d"`, i)) {
					t.Errorf("problem %d is %#v", i, p)
				}
				lines = append(lines, fmt.Sprintf("%s:%d:%d: %s", p.File, p.Line, p.Column, p.Message))
			}
			if want := strings.Join(lines[:10], "\n") + "\nand 2 more"; err.Error() != want {
				t.Errorf("the text is\n%s\nwant\n%s", err, want)
			}
		})
	}
}

// A bag's size is known only after its element is resolved, so each command finds this problem in its own way.
func TestAnOversizeBagIsAProblemAtItsCapacity(t *testing.T) {
	spec := strings.Replace(goodSpec, "int", `"[1000000000]byte"`, 1)
	for name, command := range commands {
		t.Run(name, func(t *testing.T) {
			problems := problemsOf(t, command(configFor(t, spec)))
			p := problems[0]
			if len(problems) != 1 || p.Line != 3 || p.Column != 11 || !strings.Contains(p.Message, "over 1 GiB") {
				t.Errorf("got %#v", problems)
			}
		})
	}
}

func TestAMissingSpecIsAProblemWithoutALine(t *testing.T) {
	err := gen.Generate(gen.Config{Specs: []string{"missing.yaml"}, Dir: t.TempDir()})
	if p := problemsOf(t, err)[0]; p.File != "missing.yaml" || p.Line != 0 || err.Error() != p.File+": "+p.Message {
		t.Errorf("got %#v from %q", p, err)
	}
}

func TestGenerateContextReturnsTheContextsError(t *testing.T) {
	config := configFor(t, goodSpec)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := gen.GenerateContext(ctx, config); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if entries, _ := os.ReadDir(config.Dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}
