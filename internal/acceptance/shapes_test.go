package acceptance

import (
	"fmt"
	"go/ast"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/baggen-go/baggen/internal/sandbox"
)

// A shape is the keys that pick an algorithm. A pool has no sides.
type shape struct{ producers, consumers, keys string }

// algorithmShapes has one for each algorithm, and for the open ring's lone consumer.
var algorithmShapes = []shape{
	{"any", "any", "capacity: 8"},
	{"any", "1", "capacity: 5"},
	{"any", "1", "capacity: 100\ngrow: true"},
	{"any", "any", "capacity: 100\norder: none"},
	{"1", "1", "capacity: 5"},
	{"1", "2", "capacity: 100"},
	{"2", "2", "capacity: 8"},
	{"2", "2", "capacity_per_producer: 8"},
	{"2", "2", "capacity: unbounded"},
	{"1", "2", "capacity: 1\nalgorithm: wait-free"},
	{"1", "1", "capacity: 1\nalgorithm: ellen-sela"},
	{"1", "2", "capacity: 5\nalgorithm: ellen-sela"},
	{keys: "capacity: 100"},
	{keys: "capacity: 8\nprimitive: cas"},
}

// everyShape adds the other ways in which those are written.
var everyShape = append([]shape{
	{"any", "any", "capacity: 100"},
	{"any", "any", "capacity: runtime"},
	{"1", "1", "capacity: runtime"},
	{"any", "any", "capacity: unbounded"},
	{"2", "2", "capacity: runtime\ngrow: true"},
	{"any", "any", "capacity: runtime\norder: none"},
	{"2", "any", "capacity: 5"},
	{"any", "2", "capacity: 5"},
	{"1", "1", "capacity: 8"},
	{"2", "1", "capacity: 7"},
	{keys: "capacity: 8"},
	{keys: "capacity: runtime"},
	{keys: "capacity: runtime\nprimitive: cas"},
}, algorithmShapes...)

func (s shape) isPool() bool { return s.producers == "" }

func (s shape) hasOldest() bool { return !strings.Contains(s.keys, "order: none") }

func (s shape) canEvict() bool {
	return s.producers == "any" && s.hasOldest() && !strings.Contains(s.keys, "unbounded")
}

func (s shape) canPeek() bool {
	return s.consumers == "1" && !strings.Contains(s.keys, "algorithm") && !strings.Contains(s.keys, "per_producer")
}

func (s shape) spec(name string, more ...string) string {
	sides := fmt.Sprintf("producers: %s\nconsumers: %s", s.producers, s.consumers)
	if s.isPool() {
		sides = "kind: pool"
	}
	return strings.Join(append([]string{"name: " + name, sides, s.keys}, more...), "\n")
}

func methodsKey(calls ...string) string { return "methods: [" + strings.Join(calls, ", ") + "]" }

// A checked is a module's package with its types, but without its tests.
type checked struct{ *packages.Package }

func typeCheck(t *testing.T, module *sandbox.Module) checked {
	loaded, err := packages.Load(&packages.Config{
		Mode: packages.LoadSyntax, Dir: module.Dir, Env: append(os.Environ(), sandbox.GoEnv...),
	}, ".")
	if err != nil {
		t.Fatal(err)
	}
	if errs := loaded[0].Errors; len(errs) > 0 {
		t.Fatal(errs)
	}
	return checked{loaded[0]}
}

// fileOf is the file of the bag whose name is Bag or bag, and then a number.
func (c checked) fileOf(t *testing.T, number int) *ast.File {
	for _, file := range c.Syntax {
		if filepath.Base(c.Fset.File(file.Pos()).Name()) == fmt.Sprintf("bag%d_gen.go", number) {
			return file
		}
	}
	t.Fatalf("bag %d has no file", number)
	return nil
}

func importsOf(file *ast.File) (paths []string) {
	for _, imported := range file.Imports {
		paths = append(paths, strings.Trim(imported.Path.Value, `"`))
	}
	return paths
}
