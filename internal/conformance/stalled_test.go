package conformance

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/sandbox"
)

var hookedAtomics = edit.Text(`"sync/atomic"`, `"github.com/baggen-go/baggen/internal/conformance/atomic"`)

// stalledModule has a test for each cell, whose bags may stall at every atomic operation.
func stalledModule(t *testing.T, g *grid, edits ...edit.Edit) *sandbox.Module {
	module := g.module(t)
	for _, path := range module.Glob("*_gen.go") {
		name := filepath.Base(path)
		source := edit.Apply(t, module.Read(name), append(edits, hookedAtomics)...)
		if strings.Contains(source, "StallLimit") {
			// A stall yields even in a nosplit function, so it is no use to idle until that call goes on.
			source = edit.Apply(t, source, edit.Replace(`StallLimit = \d+`, "StallLimit = 0"))
		}
		module.Write(name, source)
	}
	return module
}

func TestFullSizeBagsUnderStalls(t *testing.T) {
	t.Parallel()
	g := newGrid("RunStalled")
	for _, c := range exhaustive.Rows(
		[]cell{shared(1024, Any, Any), blocks(1024, 256, 4)},
		unordered(1000), growing(1000, 16, Any, Any), growing(-1, 16, Any, 1),
		shared(1024, 4, 4), shared(1000, 4, 1), constructed(1000, Any, 1), constructed(100, 4, 4), ring(1000), blocks(100, 16, 4),
		lanes(256, 64, 4, 4), unbounded(512, 4, 4), published("ellen-sela", 100, 4), published("ellen-sela", 1, 4), published("wait-free", 1, 4),
	) {
		g.addBag(c, c.firstPrimitive())
	}
	g.addPool("capacity: 600", 600, "test-and-set")
	if exhaustive.On() {
		g.addPool("capacity: 600", 600, "cas")
	}
	stalledModule(t, g).MustGo("test", ".", "-rapid.seed=1", "-rapid.checks=1", "-rapid.steps=5", "-rapid.nofailfile")
}

func TestStallsExposeFaults(t *testing.T) {
	exhaustive.Only(t)
	t.Parallel()
	for want, fault := range map[string]edit.Edit{
		"never empty":       edit.Text("case b.tail.Load()&^grid0ClosedBit == at:", "case true:"),
		"a wake-up is lost": edit.Text("if b.hasItem(b.head.Load()) ||", "if").In("TakeWait"),
	} {
		g := newGrid("RunStalled")
		g.addBag(shared(64, Any, Any), "cas")
		if out, _ := stalledModule(t, g, fault).Go("test", ".", "-count=20", "-failfast"); !strings.Contains(out, want) {
			t.Errorf("with the edit of %s, want %q:\n%s", fault, want, out)
		}
	}
}
