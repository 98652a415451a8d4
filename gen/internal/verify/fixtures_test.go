package verify_test

import (
	"go/types"
	"os"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify"
	"github.com/baggen-go/baggen/gen/internal/verify/catalog"
	"github.com/baggen-go/baggen/gen/internal/verify/check"
	"github.com/baggen-go/baggen/gen/internal/verify/report"
	"github.com/baggen-go/baggen/internal/edit"
	"github.com/baggen-go/baggen/internal/plan"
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

func (s spec) noSpin() spec         { s.NoSpin = true; return s }
func (s spec) block(size int) spec  { s.Block = size; return s }
func (s spec) capacity(n int) spec  { s.Capacity = n; return s }
func (s spec) consumers(n int) spec { s.Consumers = n; return s }
func (s spec) withCAS() spec        { s.Primitive = templates.CAS; return s }
func (s spec) withFetchAdd() spec   { s.Primitive = templates.FetchAdd; return s }
func (s spec) perProducer() spec    { s.PerProducer = true; return s }
func (s spec) pool() spec           { s.Kind = templates.KindPool; return s }
func (s spec) producers(n int) spec { s.Producers = n; return s }

func (s spec) compact() spec { s.Compact, s.CacheLine = true, 0; return s }

func (s spec) calls(calls plan.Calls) spec { s.Calls = calls.Names(); return s }

func (s spec) allCalls() spec { s.Calls, s.AllCalls = nil, true; return s }

var pointer = types.NewPointer(types.Typ[types.Int])

func (s spec) ofPointers() spec {
	s.Element = templates.Element{Type: pointer, Code: jen.Op("*").Int(), Text: "*int"}
	return s
}

func (s spec) ofLargeItems() spec {
	s.Element = templates.Element{Type: bytesOf(129), Code: jen.Index(jen.Lit(129)).Byte(), Text: "[129]byte"}
	return s
}

// generic gives an element that is laid out as a pointer, and as instance with the tests' arguments. A nil
// instance stands for tests: false. No stand-in satisfies the constraints.
func (s spec) generic(element string, instance types.Type, parameters ...string) spec {
	s.Element = templates.Element{Type: pointer, Code: jen.Id(element), Text: element}
	s.Generic, s.NoTests = &templates.Generic{TestElement: instance}, instance == nil
	for _, name := range parameters {
		parameter := templates.TypeParameter{Name: name, Constraint: jen.Error()}
		if instance != nil {
			parameter.Argument = jen.Error()
		}
		s.Generic.Parameters = append(s.Generic.Parameters, parameter)
	}
	return s
}

func bytesOf(n int64) types.Type { return types.NewArray(types.Typ[types.Byte], n) }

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

// sized is for the catalog's scenarios that depend on the bag.
func (s spec) sized() catalog.Bag {
	bag, err := catalog.NewBag(templates.Bag(s))
	if err != nil {
		panic(err)
	}
	return bag
}

func (s spec) source(t *testing.T, edits ...edit.Edit) []byte {
	t.Helper()
	s.Shrunk, s.NoTests = true, true
	output, err := templates.Render(templates.Bag(s))
	if err != nil {
		t.Fatal(err)
	}
	return edit.Apply(t, output.Source, edits...)
}

func testdata(t *testing.T, name string) []byte {
	t.Helper()
	source, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return source
}

func (s spec) checker(t *testing.T, options verify.Options) *verify.Checker {
	t.Helper()
	options.FileName = "bag.go"
	checker, err := verify.NewChecker(templates.Bag(s), options)
	if err != nil {
		t.Fatal(err)
	}
	return checker
}

func mustCheck(t *testing.T, checker *verify.Checker) *report.Report {
	t.Helper()
	r, err := checker.Check()
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func (s spec) check(t *testing.T, options verify.Options) *report.Report {
	t.Helper()
	return mustCheck(t, s.checker(t, options))
}

// poll checks source, or else the generated code, as the flags -inserts and -takes do.
func (s spec) poll(t *testing.T, source []byte, inserts int, takes ...int) *report.Report {
	t.Helper()
	return s.check(t, verify.Options{Source: source, Inserts: inserts, Takes: takes})
}

// play checks source on a scenario that the flags cannot describe.
func (s spec) play(t *testing.T, source []byte, scenario *catalog.Scenario) *report.Report {
	t.Helper()
	checker := s.checker(t, verify.Options{Source: source})
	checker.Runs[0].Scenario = scenario
	return mustCheck(t, checker)
}

// verdicts are lock-free, race-free, linearizable and strongly linearizable, in that order.
func verdicts(r *report.Report) string {
	words := map[check.Verdict]string{check.Holds: "yes", check.Unknown: "unknown", check.Broken: "NO"}
	var all []string
	for _, p := range []*check.Property{check.LockFree, check.RaceFree, check.Linearizable, check.StronglyLinearizable} {
		all = append(all, words[r.Verdict(p)])
	}
	return strings.Join(all, " ")
}

const (
	allHold          = "yes yes yes yes"
	onlyLinearizable = "yes yes yes NO"
	allButLockFree   = "NO yes yes yes"
)
