package verify

import (
	"fmt"
	"go/types"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/templates"
)

// A spec is a bag of ints with one producer and two consumers, unless a method says otherwise.
type spec templates.Bag

func bagOf(algorithm templates.Algorithm, capacity int) spec {
	return spec{
		Name: "Bag", Package: "checked", Origin: "bag.yaml", Algorithm: algorithm,
		Element:  templates.Element{Type: types.Typ[types.Int], Code: jen.Int(), Text: "int"},
		Capacity: capacity, Producers: 1, Consumers: 2, Primitive: templates.TestAndSet, CacheLine: 8,
	}
}

func (s spec) bag() templates.Bag { return templates.Bag(s) }

func (s spec) noSpin() spec         { s.NoSpin = true; return s }
func (s spec) block(size int) spec  { s.Block = size; return s }
func (s spec) capacity(n int) spec  { s.Capacity = n; return s }
func (s spec) consumers(n int) spec { s.Consumers = n; return s }
func (s spec) withCAS() spec        { s.Primitive = templates.CAS; return s }
func (s spec) perProducer() spec    { s.PerProducer = true; return s }
func (s spec) pool() spec           { s.Kind = templates.KindPool; return s }
func (s spec) producers(n int) spec { s.Producers = n; return s }

var (
	blocks    = bagOf(templates.Auto, 2).block(1)
	figure2   = bagOf(templates.Auto, templates.Unbounded).producers(2).block(2)
	figure3   = bagOf(templates.WaitFree, 1)
	figure4   = bagOf(templates.EllenSela, 1)
	figure5   = bagOf(templates.EllenSela, 2)
	ring      = bagOf(templates.Auto, 2).consumers(1)
	lanes     = blocks.capacity(1).producers(2).perProducer()
	indexed   = bagOf(templates.Auto, 2).producers(2).withCAS()
	anyToAny  = indexed.producers(templates.Any).consumers(templates.Any)
	anyToOne  = anyToAny.consumers(1)
	homeSlots = bagOf(templates.Auto, 2).pool()
	freeList  = homeSlots.withCAS()
)

// An edit replaces every match of a regular expression in generated code.
type edit struct{ from, to string }

func (e edit) apply(t *testing.T, source []byte) []byte {
	t.Helper()
	from := regexp.MustCompile(e.from)
	if !from.Match(source) {
		t.Fatalf("the generated code has no %s", e.from)
	}
	return from.ReplaceAll(source, []byte(e.to))
}

// tells reports whether a counterexample starts with a headline.
func (r *Report) tells(headline string) bool {
	return slices.ContainsFunc(r.Counterexamples, func(story string) bool { return strings.HasPrefix(story, headline) })
}

func (s spec) source(t *testing.T, edits ...edit) []byte {
	t.Helper()
	s.Shrunk = true
	output, err := templates.Render(templates.Bag(s))
	if err != nil {
		t.Fatal(err)
	}
	source := output.Source
	for _, e := range edits {
		source = e.apply(t, source)
	}
	return source
}

func testdata(t *testing.T, name string) []byte {
	t.Helper()
	source, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return source
}

func (s spec) check(t *testing.T, options Options) *Report {
	t.Helper()
	options.FileName = "bag.go"
	report, err := Bag(templates.Bag(s), options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// verdicts are lock-free, race-free, linearizable and strongly linearizable, in that order.
func verdicts(r *Report) string {
	return fmt.Sprint(r.LockFree, r.RaceFree, r.Linearizable, r.Strong)
}

const (
	allHold          = "yes yes yes yes"
	onlyLinearizable = "yes yes yes NO"
)

// play checks source on a scenario that the flags cannot describe.
func (s spec) play(t *testing.T, source []byte, sc *scenario) *Report {
	t.Helper()
	options := Options{FileName: "bag.go", Source: source}
	p, err := newPlan(templates.Bag(s), options)
	if err != nil {
		t.Fatal(err)
	}
	p.runs[0].scenario = sc
	report, err := p.check(options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}
