package acceptance

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/sandbox"
)

// A fault is an edit to a generated bag, and the generated test that must notice it.
type fault struct {
	what, element  string
	from, to       string
	failingSubtest string
}

var faults = []fault{
	{"one item too many", "int", "Capacity = 19", "Capacity = 20", "/CapacityAndOrder"},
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
	{"a wait that ignores its context", "int", "&& ctx.Err() != nil {", "&& false {", "/Waking"},
	{"a close that drops items", "int", "if atomic.LoadUint32(&b.producerHeld[i]) != 0 {", "if i < 0 {", "/WaitAndClose"},
	{"too little padding", "int", "CacheLine = 128", "CacheLine = 64", "Padding"},
	{"a Close that wakes nobody", "int", "b.closing.Store(true)\n", "b.closing.Store(true); return\n", "CloseWakes"},
	{"a Release that wakes nobody", "int", "if b.closing.Load() && b.mustWakeConsumers()", "if false", "/WaitAndClose"},
	{"an InsertMany that wakes nobody", "int", "b.wakeConsumers(len(run))", "", "/Waking"},
	{"a parked InsertWait that ignores its context", "int", "\tdone := ctx.Done()", "\tdone := context.Background().Done()", "/Waking"},
	{"a TakeMany that keeps references", "*int", "dst[n], cell.item = cell.item, zero", "dst[n], _ = cell.item, zero", "/DropsTakenItems"},
	{"a Ready that never fires", "int", "b.consumerAsked.Add(1)", "", "/Select"},
}

var poolFaults = []fault{
	{"an object out twice", "int", "atomic.LoadUint32(&b.slots[i].out) == 0 && atomic.SwapUint32(&b.slots[i].out, 1) == 0", "atomic.SwapUint32(&b.slots[i].out, 1) < 2", "/Lending"},
	{"a scan that ends early", "int", "0; n < used", "0; 2*n < used", "/Lending"},
	{"a second Put that passes", "int", "atomic.SwapUint32(&b.slots[i].out, 0) == 0", "atomic.SwapUint32(&b.slots[i].out, 0) == 9", "/Misuse"},
	{"a wait that ignores its context", "int", "&& ctx.Err() != nil {", "&& false {", "/Waking"},
}

// faultsByKeys also has those that are in other algorithms.
var faultsByKeys = map[string][]fault{
	"capacity: 19\nconsumers: 3\nblock: 4": faults,
	"capacity: 19\nkind: pool":             poolFaults,
	"capacity: 19\nkind: pool\nprimitive: cas": {
		{"a list without its tag", "int", "IndexBits+1)", "IndexBits)", "/Insides"},
		{"a Put that wakes nobody", "int", "b.queue.wake()", "", "/Waking"},
	},
	"capacity_per_producer: 5\nproducers: 2\nconsumers: 2": {{"a watch that is never cleared", "int", "b.watch.Store(0)", "", "/Insides"}},
	"capacity: 19\nconsumers: 1":                           {{"a TakeMany that wakes nobody", "int", "b.head.Store(at)", "b.head.Store(at); if n > 0 { continue }", "/Waking"}},
	"capacity: unbounded\nconsumers: 2":                    {{"segments that stay linked", "int", "link.Store(next)", "link = &segment.next", "/Insides"}},
	"capacity: 19\nconsumers: 1\nmethods: [Insert, TakeBatch, Peek]": {
		{"a TakeBatch that drops its first item", "int", "dst[0] = x", "_ = x", "/TakeBatch"},
		{"a Peek at the wrong cell", "int", "return b.items[i], true", "return b.items[i*0], true", "/Peek"},
	},
	"capacity: 19\nproducers: any\nconsumers: any": {
		{"a Close that leaves producers parked", "int", "b.wakeProducers()", "", "CloseWakes"},
		{"an eviction of the newest item", "int", "*dropped = cell.item\n\tcell.item = *x", "*dropped = *x", "/Eviction"},
	},
}

func TestGeneratedTestsFailOnABrokenBag(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	module.Write("leak.go", "package sandbox\nvar leak *int\n")
	var specs []string
	var faults []fault
	for _, keys := range slices.Sorted(maps.Keys(faultsByKeys)) {
		for _, f := range faultsByKeys[keys] {
			specs, faults = append(specs, fmt.Sprintf("name: Bag%d\nelement: %q\n%s\n", len(faults), f.element, keys)), append(faults, f)
		}
	}
	module.Generate(specs...)
	for i, f := range faults {
		file := fmt.Sprintf("bag%d_gen.go", i)
		module.Write(file, edit.Apply(t, module.Read(file), edit.Text(f.from, f.to)))
	}

	module.MustGo("test", "-vet=off", "-c", "-o", "faults.exe")
	var running sync.WaitGroup // side by side, since a missing wake-up sleeps out its deadline
	for i, f := range faults {
		running.Go(func() {
			test := fmt.Sprintf("TestBag%dGenerated%s", i, f.failingSubtest)
			if out, _ := module.Run(filepath.Join(module.Dir, "faults.exe"), "-test.run", test); !strings.Contains(out, "--- FAIL: "+test) {
				t.Errorf("%s passes on a bag with %s:\n%s", test, f.what, out)
			}
		})
	}
	running.Wait()
}

func TestGeneratedTestsPassBesideAGoroutineThatAllocates(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	module.Generate("name: Bag\nelement: '*int'\ncapacity: 64\nconsumers: 2", "name: Pool\nkind: pool\nelement: int\ncapacity: 4")
	module.Write("neighbour_test.go", "package sandbox\nvar litter []byte\nfunc init() { go func() { for { litter = make([]byte, 64) } }() }\n")
	module.MustGo("test", sandbox.RaceFlag, "-run=/Allocations", "-count=10")
}

func TestVetReportsACopy(t *testing.T) {
	module := sandbox.New(t)
	module.Generate("name: Bag\nelement: int\ncapacity: 3\nconsumers: 2\n")
	module.Write("copy.go", "package sandbox\nfunc clone(b *Bag) *Bag { c := *b; return &c }\n")
	if out, _ := module.Go("vet"); !strings.Contains(out, "copy.go:2") || !strings.Contains(out, "copies lock value") {
		t.Errorf("go vet said:\n%s", out)
	}
}
