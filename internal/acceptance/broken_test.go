package acceptance

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/sandbox"
)

// A fault is an edit to a generated bag, and the generated test that must notice it.
type fault struct {
	what, element  string
	from, to       string
	failingSubtest string
}

var faults = []fault{
	{"one item too many", "int", "Capacity      = 19", "Capacity      = 20", "/CapacityAndOrder"},
	{"a false full", "int", "&& s.isTaken(s.freed) {", "&& s.isTaken(s.freed+1) {", "/CapacityAndOrder"},
	{"a lost item", "bool", "x = cell.item", "if x = cell.item; at == 0 { return x, false }", "/ExactlyOnce"},
	{"a consumer that skips too far", "int", "s.position = last + 1", "s.position = s.end", "/CapacityAndOrder"},
	{"a wrong item", "struct{ a, b uint8 }", "x = cell.item", "x = block.cells[0].item", "/CapacityAndOrder"},
	{"a wrong item behind an interface", "error", "cell.item = x", "s.block.cells[0].item = x", "/CapacityAndOrder"},
	{"an item taken twice", "func()", "&block.taken[i]", "new(uint32)", "/ExactlyOnce"},
	{"a released handle that still works", "int", "s.generation.Add(1)", "", "/ProducerHandles"},
	{"a handle claimed twice", "int", "atomic.LoadUint32(&b.consumerHeld[i]) == 0 && atomic.SwapUint32(&b.consumerHeld[i], 1) == 0", "true", "/ConsumerHandles"},
	{"an allocation", "int", "cell.item = x", "cell.item, leak = x, new(int)", "/Allocations"},
	{"a reference left behind", "*int", "x, cell.item = cell.item, x", "x = cell.item", "/DropsTakenItems"},
	{"a batch out of order", "int", "cells[0].item = run[0]", "cells[0].item = run[len(run)-1]", "/BatchesAndLen"},
	{"a wrong Len", "int", "oldest, number := s.position,", "oldest, number := s.position+1,", "/BatchesAndLen"},
	{"a wait that ignores its context", "int", "if err := ctx.Err(); err != nil {", "if err := ctx.Err(); false {", "/Cancel"},
	{"a close that drops items", "int", "if atomic.LoadUint32(&b.producerHeld[i]) != 0 {", "if i < 0 {", "/WaitAndClose"},
	{"too little padding", "int", "CacheLine     = 128", "CacheLine     = 64", "Padding"},
}

var poolFaults = []fault{
	{"an object out twice", "int", "atomic.LoadUint32(&b.slots[i].out) == 0 && atomic.SwapUint32(&b.slots[i].out, 1) == 0", "atomic.SwapUint32(&b.slots[i].out, 1) < 2", "/Lending"},
	{"a scan that ends early", "int", "0; n < bag", "0; 2*n < bag", "/Lending"},
	{"a second Put that passes", "int", "atomic.SwapUint32(&b.slots[i].out, 0) == 0", "atomic.SwapUint32(&b.slots[i].out, 0) == 9", "/Misuse"},
	{"a wait that ignores its context", "int", "if err := ctx.Err(); err != nil {", "if err := ctx.Err(); false {", "/Cancel"},
}

func TestGeneratedTestsFailOnABrokenBag(t *testing.T) {
	t.Parallel()
	checkFaults(t, faults, "consumers: 3\nblock: 4")
	checkFaults(t, poolFaults, "kind: pool")
}

func checkFaults(t *testing.T, faults []fault, keys string) {
	module := sandbox.New(t)
	module.Write("leak.go", "package sandbox\nvar leak *int\n")
	var specs []string
	for i, f := range faults {
		specs = append(specs, fmt.Sprintf("name: Bag%c\nelement: %q\ncapacity: 19\n%s\n", 'A'+i, f.element, keys))
	}
	module.Generate(specs...)
	for i, f := range faults {
		file := fmt.Sprintf("bag_%c_gen.go", 'a'+i)
		source := module.Read(file)
		if !strings.Contains(source, f.from) {
			t.Fatalf("%s: the bag has no %q", f.what, f.from)
		}
		module.Write(file, strings.ReplaceAll(source, f.from, f.to))
	}

	module.MustGo("test", "-vet=off", "-c", "-o", "faults.exe")
	for i, f := range faults {
		test := fmt.Sprintf("TestBag%cGenerated%s", 'A'+i, f.failingSubtest)
		if out, _ := module.Run(filepath.Join(module.Dir, "faults.exe"), "-test.run", test); !strings.Contains(out, "--- FAIL: "+test) {
			t.Errorf("%s passes on a bag with %s:\n%s", test, f.what, out)
		}
	}
}

func TestGeneratedTestFailsWhenTheElementGainsAPointer(t *testing.T) {
	module := sandbox.New(t)
	module.Write("point.go", "package sandbox\ntype point struct{ x, y int }\n")
	module.Generate("name: Points\nelement: point\ncapacity: 3\nconsumers: 2\n")
	module.MustGo("test")

	module.Write("point.go", "package sandbox\ntype point struct{ x int; labels [1]struct{ text string } }\n")
	if out, _ := module.Go("test"); !strings.Contains(out, "holds a pointer now") || strings.Count(out, "--- FAIL") != 1 {
		t.Errorf("want one failure, about the new pointer:\n%s", out)
	}
}

func TestVetReportsACopy(t *testing.T) {
	module := sandbox.New(t)
	module.Generate("name: Bag\nelement: int\ncapacity: 3\nconsumers: 2\n")
	module.Write("copy.go", "package sandbox\nfunc clone(b *Bag) *Bag { c := *b; return &c }\n")
	if out, _ := module.Go("vet"); !strings.Contains(out, "copy.go:2") || !strings.Contains(out, "copies lock value") {
		t.Errorf("go vet said:\n%s", out)
	}
}
