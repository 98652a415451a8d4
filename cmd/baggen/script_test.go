package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts this binary on the scripts' PATH as baggen, for "exec" and for go generate.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"baggen": main})
}

func TestScripts(t *testing.T) {
	dir, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	// Scripts share the host's caches, or each would compile the standard library again.
	shared := []string{"GOFLAGS", "GOCACHE", "GOMODCACHE"}
	values, err := exec.Command("go", append([]string{"env"}, shared...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 dir,
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			for i, value := range strings.Split(string(values), "\n")[:len(shared)] {
				env.Setenv(shared[i], value)
			}
			env.Setenv("ONLY_BAGGEN", filepath.SplitList(env.Getenv("PATH"))[0])
			env.Setenv("GOPROXY", "off")
			env.Setenv("GOTOOLCHAIN", "local")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "prepend": prepend},
		Condition: func(condition string) (bool, error) {
			if condition != "cgo" {
				return false, fmt.Errorf("unknown condition %q", condition)
			}
			enabled, err := exec.Command("go", "env", "CGO_ENABLED").Output()
			return strings.TrimSpace(string(enabled)) == "1", err
		},
	})
}

// workingDir guards the process's working directory, which parallel scripts share.
var workingDir sync.Mutex

// exits implements "exits CODE baggen ARG...". It runs the command in process, with the host's environment.
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 || args[1] != "baggen" {
		ts.Fatalf("usage: exits CODE baggen ARG...")
	}
	want, err := strconv.Atoi(args[0])
	ts.Check(err)

	workingDir.Lock()
	defer workingDir.Unlock()
	home, err := os.Getwd()
	ts.Check(err)
	ts.Check(os.Chdir(ts.MkAbs(".")))
	defer func() { ts.Check(os.Chdir(home)) }()

	if got := run(args[2:], ts.Stdout(), ts.Stderr()); got != want {
		ts.Fatalf("exit code %d, want %d", got, want)
	}
}

// prepend implements "prepend STAMP FILE", as a licence tool would.
func prepend(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: prepend STAMP FILE")
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(ts.ReadFile(args[0])+ts.ReadFile(args[1])), 0o666))
}
