// Package sandbox gives a test a user's module to generate bags into and run the go command in.
package sandbox

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen"
)

// RaceFlag turns the race detector on where Go has one.
var RaceFlag = fmt.Sprintf("-race=%t", runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64")

// GoEnv is added to the go command's environment. Without the folder's name in them, builds are found in the cache next time.
var GoEnv = []string{"GOWORK=off", "GOFLAGS=-trimpath -buildvcs=false"}

// A Module is a temporary folder with a go.mod and the package sandbox.
type Module struct {
	t   testing.TB
	Dir string
	Env []string // added to the go command's environment
}

// Empty makes a folder with nothing in it.
func Empty(t testing.TB) *Module { return &Module{t: t, Dir: t.TempDir()} }

// New makes a module at the oldest Go version that generated code supports.
func New(t testing.TB) *Module {
	m := Empty(t)
	m.Write("go.mod", "module sandbox\n\ngo 1.21\n")
	m.Write("doc.go", "package sandbox\n")
	return m
}

// NewInsideBaggen makes a module that may import baggen's internal packages and dependencies.
func NewInsideBaggen(t testing.TB) *Module {
	const baggen = "github.com/baggen-go/baggen"
	m, project := New(t), Project(t)
	goMod := strings.Replace(project.Read("go.mod"), baggen, baggen+"/sandbox", 1)
	m.Write("go.mod", fmt.Sprintf("%s\nrequire %s v0.0.0\nreplace %[2]s => %q\n", goMod, baggen, project.Dir))
	m.Write("go.sum", project.Read("go.sum"))
	return m
}

// Project is baggen's own module.
func Project(t testing.TB) *Module {
	m := &Module{t: t}
	m.Dir = filepath.Dir(strings.TrimSpace(m.MustGo("env", "GOMOD")))
	return m
}

func (m *Module) check(err error) {
	m.t.Helper()
	if err != nil {
		m.t.Fatal(err)
	}
}

// Write creates or replaces a file.
func (m *Module) Write(name, content string) {
	m.t.Helper()
	path := filepath.Join(m.Dir, name)
	m.check(os.MkdirAll(filepath.Dir(path), 0o755))
	m.check(os.WriteFile(path, []byte(content), 0o644))
}

// Read returns a file's content.
func (m *Module) Read(name string) string {
	m.t.Helper()
	content, err := os.ReadFile(filepath.Join(m.Dir, name))
	m.check(err)
	return string(content)
}

// Glob returns the paths of the files that match a pattern, and fails if there are none.
func (m *Module) Glob(pattern string) []string {
	m.t.Helper()
	paths, err := filepath.Glob(filepath.Join(m.Dir, pattern))
	if len(paths) == 0 {
		m.t.Fatalf("no file matches %s (error: %v)", pattern, err)
	}
	return paths
}

// Remove deletes the files that match a pattern.
func (m *Module) Remove(pattern string) {
	m.t.Helper()
	for _, path := range m.Glob(pattern) {
		m.check(os.Remove(path))
	}
}

// Generate runs baggen on specs, given as text.
func (m *Module) Generate(specs ...string) {
	m.t.Helper()
	var paths []string
	for i, spec := range specs {
		name := fmt.Sprintf("spec%03d.yaml", i) // so that Glob keeps their order
		m.Write(name, spec)
		paths = append(paths, filepath.Join(m.Dir, name))
	}
	m.check(gen.Generate(gen.Config{Specs: paths, Dir: m.Dir}))
}

// Go runs the go command and returns all that it printed.
func (m *Module) Go(args ...string) (string, error) { return m.Run("go", args...) }

// Run is Go for any command.
func (m *Module) Run(command string, args ...string) (string, error) {
	cmd := exec.Command(command, args...)
	cmd.Dir = m.Dir
	cmd.Env = slices.Concat(cmd.Environ(), GoEnv, m.Env)
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// MustGo is Go for a command that has to succeed.
func (m *Module) MustGo(args ...string) string {
	m.t.Helper()
	return m.MustRun("go", args...)
}

// MustRun runs any command that has to succeed.
func (m *Module) MustRun(command string, args ...string) string {
	m.t.Helper()
	out, err := m.Run(command, args...)
	if err != nil {
		m.t.Fatalf("%s %s: %v\n%s", command, strings.Join(args, " "), err, out)
	}
	return out
}
