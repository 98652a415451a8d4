package acceptance

import (
	"os"
	"testing"

	"github.com/aymanbagabas/go-udiff"
	"golang.org/x/tools/imports"
	gofumpt "mvdan.cc/gofumpt/format"

	"github.com/baggen-go/baggen/internal/sandbox"
)

func TestFormattersLeaveTheOutputAlone(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	module.Write("go.mod", "module sandbox\n\ngo 1.21\n\nrequire example.com/lib v0.0.0\n\nreplace example.com/lib => ./lib\n")
	module.Write("lib/go.mod", "module example.com/lib\n")
	module.Write("lib/core/v1/pod.go", "package v1\n\ntype Pod int\n")
	module.Write("lib/go-redis/conn.go", "package redis\n\ntype Conn int\n")
	module.Write("model/v2/job.go", "package v2\n\ntype Job int\n\nconst Depth = 3\n")
	module.Generate(`
capacity: sandbox/model/v2.Depth
consumers: 2
header: "Licensed:\n\n  - to all"
bags:
  - {name: Mixed, element: "map[*math/rand/v2.Rand]func(example.com/lib/core/v1.Pod, example.com/lib/go-redis.Conn, sandbox/model/v2.Job)"}
  - {name: Literal, element: "struct{ a [010]byte; b interface{ M() }; c struct{} }", kind: pool, build: linux}
  - {name: Generic, element: "func(V) (time.Duration)", type_parameters: "V any", producers: any, consumers: any}
  - {name: Pairs, element: "struct{ k, v V }", type_parameters: "V interface{ ~int }"}
  - {name: Untested, element: "struct{ n int }", tests: false, spin: false}
`)
	for _, path := range append(module.Glob("*_gen*.go"), sandbox.Project(t).Glob("generated/*_gen*.go")...) {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for name, format := range map[string]func() ([]byte, error){
			"goimports": func() ([]byte, error) { return imports.Process(path, source, nil) },
			"gofumpt": func() ([]byte, error) {
				return gofumpt.Source(source, gofumpt.Options{LangVersion: "go1.21", ModulePath: "sandbox"})
			},
		} {
			if formatted, err := format(); err != nil || string(formatted) != string(source) {
				t.Errorf("%s: error %v, and:\n%s", name, err, udiff.Unified(path, name, string(source), string(formatted)))
			}
		}
	}
}
