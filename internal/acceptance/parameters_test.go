package acceptance

import (
	"fmt"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/sandbox"
)

// Each of these selects an algorithm, with its capacity from a constant if it has a fixed one.
const (
	blocksKeys   = "capacity: depth\nconsumers: 3"
	openRingKeys = "capacity: config.Depth\nproducers: any\nconsumers: any"
)

var otherAlgorithmKeys = []string{
	"capacity: depth\nconsumers: 1",
	"capacity: one\nconsumers: 3\nalgorithm: wait-free",
	"capacity: one\nconsumers: 3\nalgorithm: ellen-sela",
	"capacity: depth\nconsumers: 3\nalgorithm: ellen-sela",
	"capacity: unbounded\nproducers: 2\nconsumers: 3",
	"capacity_per_producer: depth\nproducers: 2\nconsumers: 3",
	"capacity: depth\nproducers: 2\nconsumers: 3",
	"capacity: depth\nproducers: any\nconsumers: 1",
	"capacity: runtime\nproducers: any\nconsumers: any",
	"capacity: runtime\nproducers: 2\nconsumers: 1",
	"kind: pool\ncapacity: depth",
	"kind: pool\ncapacity: depth\nprimitive: cas",
	"kind: pool\ncapacity: runtime",
	"kind: pool\ncapacity: runtime\nprimitive: cas",
}

func writeConstants(module *sandbox.Module, offset int) {
	module.Write("constants.go", fmt.Sprintf("package sandbox\nconst one = 1 + %d\nconst depth uint8 = 5 + %[1]d\n", offset))
	module.Write("config/config.go", fmt.Sprintf("package config\nconst Depth = 1<<3 + %d\n", offset))
}

func specWithConstants(i int, element, keys string) string {
	if strings.Contains(keys, "config.") {
		keys += "\nimports: [sandbox/config]"
	}
	return fmt.Sprintf("name: Bag%c\n%s\n%s\n", 'A'+i, element, keys)
}

func TestGeneratedTestsPassWithConstantsAndTypeParameters(t *testing.T) {
	t.Parallel()
	elements := []string{
		"type_parameters: K comparable, V any\nelement: '*entry[K, V]'",
		"type_parameters: T any\nelement: T\ntest_arguments: '[3]string'",
		"type_parameters: 'N ~int8 | ~int64, S fmt.Stringer'\nelement: entry[N, S]\ntest_arguments: int8, time.Duration",
	}
	var specs []string
	for i, keys := range exhaustive.Rows([]string{blocksKeys, openRingKeys}, otherAlgorithmKeys...) {
		element := elements[i%len(elements)]
		if strings.Contains(keys, "pool") {
			element = strings.Replace(element, "*", "", 1) // a pool holds the objects themselves
		}
		specs = append(specs, specWithConstants(i, element, keys))
	}
	module := sandbox.New(t)
	writeConstants(module, 0)
	module.Write("entry.go", "package sandbox\ntype entry[K comparable, V any] struct { key K; value V }\n")
	module.Generate(specs...)
	module.MustGo("vet")
	module.MustGo("test", sandbox.RaceFlag, "-bench=.", "-benchtime=10x")
}

func TestAChangedConstantStopsThePackageCompiling(t *testing.T) {
	t.Parallel()
	var specs []string
	for _, keys := range append([]string{blocksKeys, openRingKeys}, otherAlgorithmKeys...) {
		if !strings.Contains(keys, "runtime") && !strings.Contains(keys, "unbounded") {
			specs = append(specs, specWithConstants(len(specs), "element: int", keys))
		}
	}
	module := sandbox.New(t)
	writeConstants(module, 0)
	module.Generate(specs...)
	module.MustGo("build")
	for _, offset := range []int{-1, 1} {
		writeConstants(module, offset)
		out, _ := module.Go("build", "-gcflags=-e")
		for i, spec := range specs {
			if !strings.Contains(out, fmt.Sprintf("bag_%c_gen.go:", 'a'+i)) {
				t.Errorf("this still compiles with its constant off by %d:\n%s", offset, spec)
			}
		}
	}
}
