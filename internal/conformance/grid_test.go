package conformance

import (
	"fmt"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/sandbox"
)

// A cell of the grid is a shape, and the further spec keys that give it.
type cell struct {
	Shape
	keys string
}

func blocks(capacity, block, consumers int) cell {
	return cell{Shape{Capacity: capacity, Producers: 1, Consumers: consumers}, fmt.Sprintf("capacity: %d\nblock: %d", capacity, block)}
}

func ring(capacity int) cell { return blocks(capacity, 1, 1) }

func published(algorithm string, capacity, consumers int) cell {
	shape := Shape{Capacity: capacity, Producers: 1, Consumers: consumers, AnyOrder: true}
	return cell{shape, fmt.Sprintf("capacity: %d\nalgorithm: %s", capacity, algorithm)}
}

func unbounded(block, producers, consumers int) cell {
	shape := Shape{Capacity: -1, Producers: producers, Consumers: consumers, AnyOrder: true}
	return cell{shape, fmt.Sprintf("capacity: unbounded\nblock: %d", block)}
}

func lanes(each, block, producers, consumers int) cell {
	shape := Shape{Capacity: each * producers, Producers: producers, Consumers: consumers, Lanes: true}
	return cell{shape, fmt.Sprintf("capacity_per_producer: %d\nblock: %d", each, block)}
}

func shared(capacity, producers, consumers int) cell {
	return cell{Shape{Capacity: capacity, Producers: producers, Consumers: consumers, AnyOrder: true}, fmt.Sprintf("capacity: %d", capacity)}
}

func (c cell) needsCAS() bool { return c.Producers > 1 && c.Capacity > 0 && !c.Lanes }

func (c cell) firstPrimitive() string {
	if c.needsCAS() {
		return "cas"
	}
	return "test-and-set"
}

// quickCells has one cell for each algorithm.
var quickCells = []cell{
	ring(5),
	blocks(3, 2, 3),
	published("wait-free", 1, 3),
	published("ellen-sela", 1, 2),
	published("ellen-sela", 3, 3),
	unbounded(1, 3, 3),
	lanes(5, 2, 3, 1),
	shared(3, 2, 1),
}

var otherCells = []cell{
	ring(1),
	ring(64),
	blocks(1, 1, 3),
	blocks(1, 4, 2),
	blocks(2, 1, 2),
	blocks(4, 4, 2),
	blocks(17, 4, 2),
	blocks(7, 8, 5),
	blocks(9, 2, 65),
	blocks(100, 16, 3),
	{Shape{Capacity: 257, Producers: 1, Consumers: 4}, "capacity: 257\ncache_line: 8"},
	published("wait-free", 1, 1),
	published("ellen-sela", 1, 70),
	published("ellen-sela", 62, 2),
	published("ellen-sela", 300, 5),
	unbounded(4, 1, 1),
	unbounded(16, 2, 4),
	lanes(1, 1, 2, 3),
	lanes(3, 4, 1, 2),
	lanes(70, 16, 5, 4),
	shared(1, 3, 3),
	shared(70, 5, 4),
}

// TestGrid generates every cell on every primitive, and runs the suite on the result.
// A quick run gives each cell only the first primitive that it can use.
func TestGrid(t *testing.T) {
	module := sandbox.NewInsideBaggen(t)
	var specs []string
	var tests strings.Builder
	for _, primitive := range []string{"test-and-set", "fetch-add", "cas"} {
		for _, capacity := range exhaustive.Rows([]int{3}, 1, 8, 100) {
			name := fmt.Sprintf("Pool%d%s", capacity, strings.ToUpper(primitive[:1]))
			specs = append(specs, fmt.Sprintf("name: %s\nkind: pool\nelement: int\ncapacity: %d\nprimitive: %s\n", name, capacity, primitive))
			fmt.Fprintf(&tests, "func Test%[1]s(t *testing.T) { conformance.RunPool[%[1]s](t, %[2]d) }\n", name, capacity)
		}
		for i, cell := range exhaustive.Rows(quickCells, otherCells...) {
			if primitive != cell.firstPrimitive() && (cell.needsCAS() || !exhaustive.On()) {
				continue
			}
			name := fmt.Sprintf("Grid%d%s", i, strings.ToUpper(primitive[:1]))
			specs = append(specs, fmt.Sprintf("name: %s\nelement: int\nproducers: %d\nconsumers: %d\nprimitive: %s\n%s\n",
				name, cell.Producers, cell.Consumers, primitive, cell.keys))
			fmt.Fprintf(&tests, "func Test%[1]s(t *testing.T) { conformance.Run[%[1]s, %[1]sProducer, %[1]sConsumer](t, %#[2]v) }\n", name, cell.Shape)
		}
	}
	module.Generate(specs...)
	module.Remove("*_gen_test.go")
	module.Write("grid_test.go", `package sandbox
		import ("testing"; "github.com/baggen-go/baggen/internal/conformance")
		`+tests.String())
	module.MustGo("test", sandbox.RaceFlag, ".", "-rapid.seed=1", "-rapid.checks=40", "-rapid.steps=60", "-rapid.nofailfile")
}
