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

// shared is the index ring if both sides are numbers, and otherwise the open ring.
func shared(capacity, producers, consumers int) cell {
	shape := Shape{Capacity: capacity, Producers: producers, Consumers: consumers, HandsOff: producers == Any || consumers == Any}
	return cell{shape, fmt.Sprintf("capacity: %d", capacity)}
}

const runtimeCapacity = "capacity: runtime"

func constructed(capacity, producers, consumers int) cell {
	return cell{Shape{Capacity: capacity, Producers: producers, Consumers: consumers, HandsOff: true}, runtimeCapacity}
}

func unordered(capacity int) cell {
	c := shared(capacity, Any, Any)
	c.AnyOrder, c.keys = true, c.keys+orderKey
	return c
}

// constructedUnordered has shards at any capacity.
func constructedUnordered(capacity int) cell {
	return cell{unordered(capacity).Shape, runtimeCapacity + orderKey}
}

const orderKey = "\norder: none"

const growKey = "\ngrow: true"

// growing has segments of at most so many cells. A capacity of -1 is unbounded.
func growing(capacity, block, producers, consumers int) cell {
	keys := strings.Replace(fmt.Sprintf("capacity: %d\nblock: %d", capacity, block), "-1", "unbounded", 1)
	return cell{Shape{Capacity: capacity, Producers: producers, Consumers: consumers, HandsOff: true}, keys + growKey}
}

const compactKey = "\ncompact: true"

func compact(c cell) cell {
	c.keys += compactKey
	return c
}

// evictingKey has InsertEvict, where "all" would give one consumer Peek.
const evictingKey = "\nmethods: [Insert, InsertWait, InsertMany, InsertEvict, Room, " +
	"Take, TakeWait, TakeMany, TakeBatch, All, Ready, Close, Len]"

func withEvict(c cell) cell {
	c.keys += evictingKey
	return c
}

func (c cell) needsCAS() bool {
	return c.HandsOff || c.Consumers == Any || c.Producers != 1 && c.Capacity > 0 && !c.Lanes
}

func (c cell) firstPrimitive() string {
	if c.needsCAS() {
		return "cas"
	}
	return "test-and-set"
}

// quickCells has one cell for each algorithm, and for each form of the open ring.
var quickCells = []cell{
	ring(5),
	blocks(3, 2, 3),
	published("wait-free", 1, 3),
	published("ellen-sela", 1, 2),
	published("ellen-sela", 3, 3),
	unbounded(1, 3, 3),
	lanes(5, 2, 3, 1),
	shared(3, 2, 1),
	shared(2, Any, Any),
	shared(5, 3, Any),
	growing(5, 2, Any, Any),
	constructedUnordered(33),
	constructed(3, Any, 1),
	withEvict(shared(3, Any, 1)),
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
	shared(2, 2, 2),
	shared(5, 4, 1),
	shared(64, 2, 3),
	shared(100, 5, 4),
	shared(1, Any, Any),
	shared(3, Any, Any),
	shared(64, Any, Any),
	shared(1, Any, 1),
	shared(64, Any, 1),
	shared(100, Any, 1),
	shared(5, Any, 3),
	shared(1, 1, Any),
	shared(5, 1, Any),
	shared(100, 3, Any),
	constructed(2, Any, 3),
	constructed(64, 1, Any),
	constructed(3, 3, Any),
	constructed(5, 1, 1),
	constructed(1, 1, 3),
	constructed(2, 3, 1),
	constructed(100, 3, 3),
	constructed(1, Any, Any),
	constructed(2, Any, Any),
	constructed(5, Any, Any),
	constructed(64, Any, Any),
	constructed(100, Any, Any),
	constructed(1, Any, 1),
	constructed(64, Any, 1),
	constructed(100, Any, 1),
	unordered(64),
	unordered(131),
	constructedUnordered(1),
	constructedUnordered(3),
	growing(1, 1, Any, Any),
	growing(100, 4, Any, 1),
	growing(7, 1, 3, 3),
	growing(64, 64, 1, 1),
	growing(-1, 2, Any, Any),
	growing(-1, 4, Any, 1),
	growing(-1, 1, 2, Any),
	{Shape{Capacity: 100, Producers: Any, Consumers: 2, HandsOff: true}, runtimeCapacity + growKey},
	withEvict(constructed(1, Any, 1)),
	withEvict(shared(64, Any, 1)),
}

// compactCells each run on one primitive. The quick ones are those that compact changes most.
func compactCells() []cell {
	return exhaustive.Rows([]cell{ring(5), shared(2, Any, Any)},
		ring(1), ring(8),
		cell{Shape{Capacity: 9, Producers: 1, Consumers: 3}, "capacity: 9"},
		published("wait-free", 1, 3), published("ellen-sela", 1, 2), published("ellen-sela", 3, 3),
		unbounded(1, 3, 3), lanes(5, 2, 3, 2), shared(3, 2, 2), shared(5, 3, Any), constructed(3, Any, 1),
		growing(5, 2, Any, Any), growing(-1, 2, Any, 1),
	)
}

// A grid is the specs of a package, and a test for each cell. Cells that differ only in what they
// pass to the constructor share a type.
type grid struct {
	suite string // the function that checks a bag
	specs []string
	names map[string]string // by the rest of the spec
	tests strings.Builder
}

func newGrid(suite string) *grid { return &grid{suite: suite, names: map[string]string{}} }

// declare returns the name of the type that has these keys, and the expression that makes one.
func (g *grid) declare(keys string, capacity int) (name, create string) {
	if g.names[keys] == "" {
		g.names[keys] = fmt.Sprint("Grid", len(g.specs))
		g.specs = append(g.specs, fmt.Sprintf("name: %s\nelement: int\n%s\n", g.names[keys], keys))
	}
	if name = g.names[keys]; strings.Contains(keys, runtimeCapacity) {
		return name, fmt.Sprintf("New%s(%d)", name, capacity)
	}
	return name, fmt.Sprintf("new(%s)", name)
}

// addTest names a test after its keys, so that a failure says which cell it is.
func (g *grid) addTest(keys string, capacity int, body string) {
	fmt.Fprintf(&g.tests, "t.Run(%q, func(t *testing.T) { %s })\n", fmt.Sprint(strings.Fields(keys), capacity), body)
}

func (g *grid) addPool(capacityKey string, capacity int, primitive string) {
	keys := fmt.Sprintf("kind: pool\nprimitive: %s\nmethods: all\n%s", primitive, capacityKey)
	name, create := g.declare(keys, capacity)
	g.addTest(keys, capacity, fmt.Sprintf("RunPool(t, %d, Err%sClosed, func() Pool { return %s })", capacity, name, create))
}

func (g *grid) addBag(c cell, primitive string) {
	producers, producerSide := side("Producer", c.Producers)
	consumers, consumerSide := side("Consumer", c.Consumers)
	keys := fmt.Sprintf("producers: %s\nconsumers: %s\nprimitive: %s\n%s", producers, consumers, primitive, c.keys)
	listsCalls := strings.Contains(keys, evictingKey)
	if !listsCalls {
		keys += "\nmethods: all"
	}
	name, create := g.declare(keys, c.Capacity)
	evictor := "nil"
	if listsCalls || c.Producers == Any && c.Consumers != 1 && c.Capacity > 0 && !c.AnyOrder {
		evictor = "b"
	}
	g.addTest(keys, c.Capacity, fmt.Sprintf(
		"%s(t, %s, func() Instance { b := %s; return Instance{Bag: b, ErrClosed: Err%sClosed, Producer: %s, Consumer: %s, Evictor: %s} })",
		g.suite, strings.TrimPrefix(fmt.Sprintf("%#v", c.Shape), "conformance."), create, name, producerSide, consumerSide, evictor))
}

func (g *grid) addDirect(capacity int, keys string) {
	keys = fmt.Sprintf("producers: any\nconsumers: any\ncapacity: %d\n%s", capacity, keys)
	_, create := g.declare(keys, capacity)
	g.addTest(keys, capacity, fmt.Sprintf("RunDirect(t, Shape{Capacity: %d, Producers: Any, Consumers: Any}, func() Direct { return %s })", capacity, create))
}

// side returns a side's value in the spec, and the expression for its Side of the bag b.
func side(role string, count int) (value, expression string) {
	if count == Any {
		return "any", fmt.Sprintf("Shared[%s](b)", role)
	}
	return fmt.Sprint(count), fmt.Sprintf("Handles[%s](b.%[1]s)", role)
}

// TestGrid generates every cell on every primitive, and runs the suite on the result.
// A quick run gives each cell only the first primitive that it can use.
func TestGrid(t *testing.T) {
	g := newGrid("Run")
	for _, primitive := range []string{"test-and-set", "fetch-add", "cas"} {
		for _, capacity := range exhaustive.Rows([]int{3}, 1, 8, 100) {
			g.addPool(fmt.Sprint("capacity: ", capacity), capacity, primitive)
		}
		if primitive != "fetch-add" || exhaustive.On() {
			for _, capacity := range exhaustive.Rows([]int{5}, 1, 2, 64, 100) {
				g.addPool(runtimeCapacity, capacity, primitive)
			}
		}
		for _, cell := range exhaustive.Rows(quickCells, otherCells...) {
			if primitive == cell.firstPrimitive() || !cell.needsCAS() && exhaustive.On() {
				g.addBag(cell, primitive)
			}
		}
	}
	for _, cell := range compactCells() {
		g.addBag(compact(cell), cell.firstPrimitive())
	}
	for _, primitive := range exhaustive.Rows([]string{"test-and-set"}, "cas") {
		g.addPool("capacity: 3"+compactKey, 3, primitive)
	}
	const fewest, evicting = "methods: [Insert, Take]", "methods: [Insert, InsertEvict, Take, Close]"
	for i, keys := range exhaustive.Rows([]string{fewest, evicting + compactKey}, evicting, fewest+compactKey, evicting+growKey+"\nblock: 1") {
		g.addDirect(2+i, keys)
	}
	g.module(t).MustGo("test", sandbox.RaceFlag, ".", "-rapid.seed=1", "-rapid.checks=40", "-rapid.steps=60", "-rapid.nofailfile")
}

func (g *grid) module(t *testing.T) *sandbox.Module {
	module := sandbox.NewInsideBaggen(t)
	module.Generate(g.specs...)
	module.Remove("*_gen_test.go")
	module.Write("grid_test.go", `package sandbox
		import ("testing"; . "github.com/baggen-go/baggen/internal/conformance")
		func TestCell(t *testing.T) {`+g.tests.String()+"}")
	return module
}
