package acceptance

import (
	"fmt"
	"testing"

	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/sandbox"
)

// The generated tests must pass, under the race detector, for every sort of element and size of bag.
func TestGeneratedTestsPass(t *testing.T) {
	t.Parallel()
	type bag struct{ element, keys string }
	bags := exhaustive.Rows([]bag{
		{"struct{}", "capacity: 1"},
		{"any", "capacity: 7"},
		{"struct{ _ *int; a bool; b [3]uint16 }", "capacity: 9"},
		{"[70000]byte", "capacity: 3"},
		{"[5]string", "capacity: 1\nalgorithm: wait-free"},
		{"[5]string", "capacity: 5000\nalgorithm: ellen-sela"},
		{"[5]string", "capacity: unbounded\nproducers: 3"},
		{"[5]string", "capacity_per_producer: 3\nproducers: 256\nblock: 4"},
		{"[5]string", "capacity: 1\nproducers: 3"},
	}, []bag{
		{"bool", "capacity: 3"},
		{"complex64", "capacity: 1000"},
		{"string", "capacity: 2\nblock: 1"},
		{"error", "capacity: 7"},
		{"func(int) error", "capacity: 7"},
		{"map[string]int", "capacity: 7"},
		{"time.Time", "capacity: 300"},
		{"[100]*int", "capacity: 9"},
		{"[200000]byte", "capacity: 2"},
		{"int", "capacity: 16777216"},
		{"[5]string", "capacity: 1\nalgorithm: ellen-sela"},
		{"struct{}", "capacity: 1000000\nalgorithm: ellen-sela"},
		{"[70000]byte", "capacity: unbounded"},
		{"int8", "capacity_per_producer: 100000\nproducers: 2"},
		{"struct{}", "capacity: 1000000\nproducers: 256\nprimitive: cas"},
		{"[200000]byte", "capacity: 3\nproducers: 2"},
	}...)
	var specs []string
	for i, bag := range bags {
		specs = append(specs, fmt.Sprintf("name: Bag%d\nelement: %q\nconsumers: 3\n%s\n", i, bag.element, bag.keys))
	}
	for i, keys := range []string{
		"element: byte\ncapacity: 1",
		"element: int\ncapacity: 1000000\ncache_line: 8",
		"element: 'struct{ sync.Mutex; data []byte }'\ncapacity: 5000\nprimitive: fetch-add",
		"element: '[200000]byte'\ncapacity: 2\nprimitive: cas",
	} {
		specs = append(specs, fmt.Sprintf("name: Pool%d\nkind: pool\n%s\n", i, keys))
	}
	for i, ring := range exhaustive.Rows([]bag{{"string", "capacity: 2"}}, bag{"struct{}", "capacity: 1"}, bag{"[200000]byte", "capacity: 3"}) {
		specs = append(specs, fmt.Sprintf("name: Ring%d\nelement: %q\nconsumers: 1\n%s\n", i, ring.element, ring.keys))
	}
	for i, ring := range exhaustive.Rows([]bag{
		{"struct{}", "capacity: 1\nproducers: any\nconsumers: any"},
		{"[5]string", "capacity: runtime\nproducers: any\nconsumers: 1"},
	}, []bag{
		{"[200000]byte", "capacity: 3\nproducers: any\nconsumers: any"},
		{"[70000]byte", "capacity: runtime\nproducers: 2\nconsumers: 1"},
		{"struct{}", "capacity: runtime\nproducers: 1\nconsumers: any"},
		{"error", "capacity: 100\nproducers: any\nconsumers: 3"},
		{"*int", "capacity: runtime\nproducers: any\nconsumers: any"},
		{"bool", "capacity: 1000000\nproducers: any\nconsumers: 1"},
		{"[70000]byte", "capacity: runtime\nkind: pool"},
		{"string", "capacity: runtime\nkind: pool\nprimitive: cas"},
	}...) {
		specs = append(specs, fmt.Sprintf("name: Open%d\nelement: %q\n%s\n", i, ring.element, ring.keys))
	}
	module := sandbox.New(t)
	module.Generate(specs...)
	module.MustGo("vet")
	t.Log(module.MustGo("test", sandbox.RaceFlag, "-v", "-bench=.", "-benchtime=10x"))
}
