package verify_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/verify"
	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates"
)

const anyone, runtime, unbounded = templates.Any, templates.Runtime, templates.Unbounded

const polling = plan.Insert | plan.Take

var wideBlocks, wideLanes = bagOf(templates.Auto, 1024), lanes.capacity(1024).block(0)

func open(producers, consumers, capacity int) spec {
	return indexed.producers(producers).consumers(consumers).capacity(capacity)
}

func growing(producers, consumers, capacity int) spec {
	s := open(producers, consumers, capacity)
	s.Grow = true
	return s
}

func unordered(capacity int) spec {
	s := open(anyone, anyone, capacity)
	s.Unordered = true
	return s
}

// layouts has each algorithm, and each mix of numbers that selects other code in it. A name starts with
// the algorithm's.
var layouts = map[string]spec{
	"blocks":                         wideBlocks,
	"blocks, small, on fetch-add":    wideBlocks.capacity(12).withFetchAdd().ofPointers(),
	"blocks, of one, on cas":         wideBlocks.capacity(1).withCAS(),
	"blocks, no spin":                blocks.noSpin(),
	"lanes":                          wideLanes,
	"lanes, small, on cas":           wideLanes.capacity(2).withCAS().noSpin().ofPointers(),
	"lanes, to one, on fetch-add":    wideLanes.capacity(8).consumers(1).withFetchAdd(),
	"Figure 2":                       figure2,
	"Figure 2, from one, on cas":     figure2.producers(1).withCAS().ofPointers(),
	"Figure 2, to one, on fetch-add": figure2.consumers(1).withFetchAdd(),
	"Figure 3":                       figure3,
	"Figure 3, on cas":               figure3.withCAS().ofPointers(),
	"Figure 3, to one, on fetch-add": figure3.consumers(1).withFetchAdd(),
	"Figure 4":                       figure4,
	"Figure 4, on cas":               figure4.withCAS().ofPointers(),
	"Figure 4, to one, on fetch-add": figure4.consumers(1).withFetchAdd(),
	"Figure 5":                       figure5,
	"Figure 5, on cas":               figure5.capacity(100).withCAS().ofPointers(),
	"Figure 5, to one, on fetch-add": figure5.consumers(1).withFetchAdd(),
	"ring":                           ring.capacity(1024),
	"ring, with laps, on cas":        ring.capacity(100).withCAS().ofPointers(),
	"ring, of one, on fetch-add":     ring.capacity(1).withFetchAdd(),
	"ring, no spin":                  ring.noSpin(),
	"index ring":                     indexed.capacity(1024).ofPointers(),
	"index ring, to one":             indexed.capacity(100).consumers(1),
	"index ring, no spin":            indexed.consumers(1).noSpin(),

	"open ring":                           open(anyone, anyone, 1024),
	"open ring, at run time":              open(anyone, anyone, runtime).ofPointers(),
	"open ring, no spin":                  anyToAny.noSpin(),
	"open ring, any to one":               open(anyone, 1, 1024),
	"open ring, any to one, gaps":         open(anyone, 1, 100).ofPointers(),
	"open ring, any to one, no spin":      anyToOne.noSpin(),
	"open ring, any to two":               open(anyone, 2, 100),
	"open ring, one to any":               open(1, anyone, 1),
	"open ring, two to any":               open(2, anyone, 1024),
	"open ring, one to one":               open(1, 1, runtime),
	"open ring, two to one":               open(2, 1, runtime),
	"open ring, one to two":               open(1, 2, runtime),
	"open ring, two to two":               open(2, 2, runtime),
	"home slots":                          homeSlots,
	"home slots, of one, on fetch-add":    homeSlots.capacity(1).withFetchAdd(),
	"home slots, with a reserve":          homeSlots.capacity(33),
	"home slots, at run time":             homeSlots.capacity(runtime).withFetchAdd(),
	"free list":                           freeList,
	"home slots, closing":                 homeSlots.calls(plan.GetWait | plan.Put | plan.Close),
	"home slots, closing, with a reserve": homeSlots.capacity(runtime).calls(plan.GetWait | plan.Put | plan.Close | plan.Len),
	"home slots, closing, compact":        homeSlots.compact().calls(plan.GetWait | plan.Put | plan.Close),
	"free list, closing":                  freeList.calls(plan.GetWait | plan.Put | plan.Close),
	"free list, at run time":              freeList.capacity(runtime),

	"open ring, compact":             open(anyone, anyone, 8).compact(),
	"open ring, compact, no waits":   open(anyone, anyone, 8).compact().calls(polling | plan.InsertEvict | plan.Close),
	"open ring, compact, any to one": open(anyone, 1, 100).compact().calls(polling).ofPointers(),
	"open ring, direct":              open(anyone, anyone, 1024).calls(polling),
	"open ring, direct, any to one":  open(anyone, 1, 1024).calls(polling),
	"open ring, only consumers park": anyToAny.noSpin().calls(plan.Insert | plan.TakeWait),
	"open ring, only producers park": anyToAny.noSpin().calls(plan.InsertWait | plan.Take),
	"ring, compact":                  ring.capacity(100).compact().ofPointers(),
	"ring, no InsertMany":            ring.capacity(1024).calls(polling | plan.TakeMany | plan.Ready | plan.Len),
	"blocks, compact, no Len":        wideBlocks.compact().calls(polling),
	"home slots, compact":            homeSlots.capacity(33).compact(),
	"free list, compact":             freeList.compact(),

	"shards":                    unordered(1024),
	"shards, at run time":       unordered(runtime).calls(polling).ofPointers(),
	"shards, generic":           unordered(100).calls(polling|plan.InsertMany|plan.TakeMany).generic("T", bytesOf(200), "T"),
	"ring, of large items":      ring.capacity(100).ofLargeItems(),
	"blocks, of large items":    blocks.block(2).noSpin().calls(plan.InsertWait | plan.InsertMany | plan.All).ofLargeItems(),
	"open ring, of large items": anyToOne.noSpin().calls(plan.InsertWait | plan.All).ofLargeItems(),

	"segments":                    growing(anyone, anyone, 1024),
	"segments, unbounded":         open(anyone, anyone, unbounded).ofPointers(),
	"segments, to one":            growing(anyone, 1, runtime).ofPointers(),
	"segments, unbounded, to one": open(anyone, 1, unbounded).noSpin(),
	"segments, two to two":        growing(2, 2, 100).noSpin(),
	"segments, compact":           growing(anyone, anyone, 100).compact().calls(polling | plan.InsertEvict | plan.Close),
	"segments, compact, to one":   open(anyone, 1, unbounded).compact().calls(polling).block(4),
	"segments, direct":            open(anyone, anyone, unbounded).calls(polling),
	"segments, generic":           growing(anyone, 1, 100).calls(polling|plan.Peek).generic("T", bytesOf(5), "T"),
	"open ring, evicting, to one": anyToOne.noSpin().calls(plan.InsertEvict | plan.TakeWait | plan.Ready | plan.Close | plan.Len | plan.InsertMany),

	"free list, generic":  freeList.capacity(runtime).generic("T", bytesOf(3), "T"),
	"home slots, generic": homeSlots.capacity(33).generic("Pair[K, V]", bytesOf(200), "K", "V"),
	"ring, generic":       ring.capacity(100).generic("*T", nil, "T"),
	"open ring, generic":  open(anyone, 1, runtime).generic("write[K, V]", bytesOf(8), "K", "V").noSpin(),
	"blocks, generic":     wideBlocks.generic("T", bytesOf(1), "T"),
}

// quickLayouts run without BAGGEN_EXHAUSTIVE. TestKnownVerdicts has a short run of each other algorithm.
var quickLayouts = []string{
	"ring", "ring, with laps, on cas", "Figure 3", "open ring, direct, any to one", "shards, at run time",
	"free list, closing", "free list, generic",
	"ring, compact", "open ring, compact, no waits", "segments, compact", "home slots, compact",
}

// crossedLayouts only combine sides that other layouts check, and together would take CI past its time.
var crossedLayouts = []string{
	"open ring, two to one", "open ring, two to two", "open ring, one to two", "open ring, two to any",
	"open ring, any to one, gaps", "open ring, at run time", "segments, two to two", "segments, unbounded",
}

var everyLayout = flag.Bool("every-layout", false, "also check the layouts that only combine others")

func TestEveryAlgorithmKeepsItsPromises(t *testing.T) {
	for name, s := range layouts {
		t.Run(name, func(t *testing.T) {
			if slices.Contains(crossedLayouts, name) && !*everyLayout {
				t.Skip("runs with -every-layout")
			}
			if !slices.Contains(quickLayouts, name) {
				exhaustive.Only(t)
			}
			t.Parallel()
			bag := s.sized()
			if algorithm, _, _ := strings.Cut(name, ","); bag.Algorithm.String() != algorithm {
				t.Fatalf("its algorithm is %s", bag.Algorithm)
			}
			r := s.check(t, verify.Options{})
			if r.BreaksPromise() || !r.Complete {
				t.Fatal(r)
			}
			canBeFull := bag.Bounded() && !bag.IsPool()
			if !r.SawEmpty || canBeFull && !r.SawFull {
				t.Errorf("the scenarios are too short:\n%s", r)
			}
			neverLate, neverEarly := r.Verdict(check.NeverLate) == check.Holds, r.Verdict(check.NeverEarly) == check.Holds
			if neverLate != bag.Has(plan.Ready|plan.Room) || neverEarly != (bag.Guarantees.ReadyCounts && bag.Has(plan.Ready)) {
				t.Errorf("the channels' promises were not checked:\n%s", r)
			}
			s.reachesEveryBranch(t, r)
		})
	}
}
