package verify

import (
	"go/types"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/templates"
)

// An excuse says why no scenario can reach the branches whose keys match, in the bags that it is for.
type excuse struct {
	keys   string
	isFor  func(spec) bool
	reason string
}

func anyBag(spec) bool        { return true }
func oneProducer(s spec) bool { return s.Producers == 1 }
func oneConsumer(s spec) bool { return s.Consumers == 1 }

var unreachable = []excuse{
	{`^bagStartingPoint: `, anyBag, "the checker tries every starting point, in place of the hash"},
	{`\.(Insert|Take)\$1: return b\.(insert|take)Slowly\(.*\)$`, func(s spec) bool { return s.algorithm() == openRing && !wrapsByMasking(s.shrunk()) },
		"the test of the index spares the compiler's own, and fails only for a zero value, which then panics"},
	{`\.takeSlowly: s\.lap, i = `, anyBag, "the ring's hasItem has started the lap already"},
	{`: b\.giveWay\(&b\.tail`, oneProducer, "nobody else moves the tail"},
	{`^Bag\.giveWay: `, func(s spec) bool { return oneProducer(s) && oneConsumer(s) }, "nobody else moves either counter"},
	{`^bagSignal\.ask: s\.wanted\.Store\(n\)`, func(s spec) bool { return s.Consumers != templates.Any }, "only Room asks, and always for 1"},
	{`\.takeSlowly: (for .*bagBackoff|s\.pacer\.idle)`, oneConsumer, "the index ring's only consumer loses no race"},
	{`^bagCursor\.(search: s\.skipTaken|peek: for .* #3)`, oneConsumer, "the only consumer of a lane meets no taken item"},
	{`\.Take: (s\.forgetHole\(hole\)$|s\.cursor = segment\.first)`, oneConsumer, "no rival drops a segment"},
	{`\.forgetHole: s\.holes\[i\] = `, oneProducer, "one producer leaves one hole at a time"},
	{`\.choose: w\+\+`, func(s spec) bool { return oneConsumer(s) && s.Capacity == 1 }, "one hazard does not fill a word"},
	{`\.search: if i >= bagHomes \{ #2`, func(s spec) bool { return s.Capacity == 1 }, "a scan of one home does not wrap"},
}

func (s spec) algorithm() string     { return templates.TraitsOf(s.bag()).Algorithm }
func (s spec) shrunk() templates.Bag { return shrink(s.bag(), templates.TraitsOf(s.bag())) }

func (s spec) on(primitive templates.Primitive) spec { s.Primitive = primitive; return s }

func (s spec) ofPointers() spec {
	s.Element = templates.Element{Type: types.NewPointer(types.Typ[types.Int]), Code: jen.Op("*").Int(), Text: "*int"}
	return s
}

// layouts has each algorithm, and each mix of numbers that selects other code in it. A name starts with
// the algorithm's.
func layouts() map[string]spec {
	const anyone, runtime = templates.Any, templates.Runtime
	open := func(producers, consumers, capacity int) spec {
		return indexed.producers(producers).consumers(consumers).capacity(capacity)
	}
	wideBlocks, wideLanes := bagOf(templates.Auto, 1024), lanes.capacity(1024).block(0)
	return map[string]spec{
		"blocks":                         wideBlocks,
		"blocks, compact, on fetch-add":  wideBlocks.capacity(12).on(templates.FetchAdd).ofPointers(),
		"blocks, of one, on cas":         wideBlocks.capacity(1).withCAS(),
		"blocks, no spin":                blocks.noSpin(),
		"lanes":                          wideLanes,
		"lanes, compact, on cas":         wideLanes.capacity(2).withCAS().noSpin().ofPointers(),
		"lanes, to one, on fetch-add":    wideLanes.capacity(8).consumers(1).on(templates.FetchAdd),
		"Figure 2":                       figure2,
		"Figure 2, from one, on cas":     figure2.producers(1).withCAS().ofPointers(),
		"Figure 2, to one, on fetch-add": figure2.consumers(1).on(templates.FetchAdd),
		"Figure 3":                       figure3,
		"Figure 3, on cas":               figure3.withCAS().ofPointers(),
		"Figure 3, to one, on fetch-add": figure3.consumers(1).on(templates.FetchAdd),
		"Figure 4":                       figure4,
		"Figure 4, on cas":               figure4.withCAS().ofPointers(),
		"Figure 4, to one, on fetch-add": figure4.consumers(1).on(templates.FetchAdd),
		"Figure 5":                       figure5,
		"Figure 5, on cas":               figure5.capacity(100).withCAS().ofPointers(),
		"Figure 5, to one, on fetch-add": figure5.consumers(1).on(templates.FetchAdd),
		"ring":                           ring.capacity(1024),
		"ring, with laps, on cas":        ring.capacity(100).withCAS().ofPointers(),
		"ring, of one, on fetch-add":     ring.capacity(1).on(templates.FetchAdd),
		"ring, no spin":                  ring.noSpin(),
		"index ring":                     indexed.capacity(1024).ofPointers(),
		"index ring, to one":             indexed.capacity(100).consumers(1),
		"index ring, no spin":            indexed.consumers(1).noSpin(),

		"open ring":                        open(anyone, anyone, 1024),
		"open ring, at run time":           open(anyone, anyone, runtime).ofPointers(),
		"open ring, no spin":               anyToAny.noSpin(),
		"open ring, any to one":            open(anyone, 1, 1024),
		"open ring, any to one, gaps":      open(anyone, 1, 100).ofPointers(),
		"open ring, any to one, no spin":   anyToOne.noSpin(),
		"open ring, any to two":            open(anyone, 2, 100),
		"open ring, one to any":            open(1, anyone, 1),
		"open ring, two to any":            open(2, anyone, 1024),
		"open ring, one to one":            open(1, 1, runtime),
		"open ring, two to one":            open(2, 1, runtime),
		"open ring, one to two":            open(1, 2, runtime),
		"open ring, two to two":            open(2, 2, runtime),
		"home slots":                       homeSlots,
		"home slots, of one, on fetch-add": homeSlots.capacity(1).on(templates.FetchAdd),
		"home slots, with a reserve":       homeSlots.capacity(33),
		"home slots, at run time":          homeSlots.capacity(runtime).on(templates.FetchAdd),
		"free list":                        freeList,
		"free list, at run time":           freeList.capacity(runtime),
	}
}

var quickLayouts = []string{"ring", "ring, with laps, on cas", "Figure 3", "open ring, any to one, no spin", "home slots", "free list", "free list, at run time"}

func TestEveryAlgorithmKeepsItsPromises(t *testing.T) {
	for name, s := range layouts() {
		t.Run(name, func(t *testing.T) {
			if !slices.Contains(quickLayouts, name) {
				exhaustive.Only(t) // TestKnownVerdicts has a short run of each algorithm
			}
			t.Parallel()
			report, isPool := s.check(t, Options{}), s.Kind == templates.KindPool
			if algorithm, _, _ := strings.Cut(name, ","); report.BreaksPromise() || !report.Complete || report.guarantees.Algorithm != algorithm {
				t.Fatal(report)
			}
			if !report.reached["empty"] || s.Capacity != templates.Unbounded && !isPool && !report.reached["full"] {
				t.Errorf("the scenarios are too short:\n%s", report)
			}
			if (report.NeverLate == nil) != isPool || (report.NeverEarly != nil) != countsItems(s.shrunk()) {
				t.Errorf("the channels' promises were not checked:\n%s", report)
			}
			s.reachesEveryBranch(t, report)
		})
	}
}

func (s spec) reachesEveryBranch(t *testing.T, report *Report) {
	t.Helper()
	for _, branch := range report.branches {
		i := slices.IndexFunc(unreachable, func(e excuse) bool { return e.isFor(s) && regexp.MustCompile(e.keys).MatchString(branch.Key) })
		if !report.ran[branch.Key] && i < 0 {
			t.Errorf("no scenario reaches line %d, %q; add one that does, or else an excuse", branch.Line, branch.Key)
		}
		if report.ran[branch.Key] && i >= 0 {
			t.Logf("%q is reached, although %s", branch.Key, unreachable[i].reason)
		}
	}
}

// Only the scenarios that can matter are run, to save time.
func TestDefaultScenariosCatchFaultsOnLongPaths(t *testing.T) {
	isTour := func(s *scenario) bool { return s.title != "" }
	parksBesideBatch := func(s *scenario) bool { return len(s.threads) == 2 && s.has(insertMany) && s.has(takeWait) }
	silentBatch := within("InsertMany", edit{`b\.wakeConsumers?\(.*\)`, ""})
	all := layouts()
	for name, row := range map[string]struct {
		layout string
		edit   edit
		among  func(*scenario) bool
		want   string
	}{
		"a panic at the wrap of a slow Take":            {"ring, with laps, on cas", within("hasItem", edit{`s\.lap, i = at, 0`, `panic("the wrap")`}), isTour, notLinearizable},
		"the ring's InsertMany wakes nobody":            {"ring", silentBatch, parksBesideBatch, lostWakeUp},
		"the blocks' InsertMany wakes nobody":           {"blocks", silentBatch, parksBesideBatch, lostWakeUp},
		"the lanes' InsertMany wakes nobody":            {"lanes", silentBatch, parksBesideBatch, lostWakeUp},
		"the open ring's InsertMany wakes nobody":       {"open ring", silentBatch, parksBesideBatch, lostWakeUp},
		"skipTaken's binary search skips untaken items": {"blocks", edit{`(if last\+step < s\.end) && .* \{`, "$1 {"}, isTour, notLinearizable},
		"skipTaken's binary search goes one too far":    {"blocks", edit{`(if last\+step < s\.end && .*\s+last \+= step)`, "$1 + 1"}, isTour, notLinearizable},
		"pinNext's search jumps too far":                {"blocks", within("pinNext", edit{`number \+= step`, "number += step + 1"}), isTour, notLinearizable},
		"pinNext's first jump is too far":               {"blocks", edit{`(\(lap-want-1\)\*bagDirectorySize) \+ 1`, "$1 + 2"}, isTour, notLinearizable},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			options := Options{FileName: "bag.go"}
			p, err := newPlan(all[row.layout].bag(), options)
			if err != nil {
				t.Fatal(err)
			}
			p.runs = slices.DeleteFunc(p.runs, func(r run) bool { return !row.among(r.scenario) })
			for i := range p.runs {
				file := &p.runs[i].subject.file
				file.Text = row.edit.apply(t, file.Text)
			}
			report, err := p.check(options)
			if err != nil {
				t.Fatal(err)
			}
			if !report.tells(row.want) {
				t.Errorf("want %q:\n%s", row.want, report)
			}
		})
	}
}
