package spec

import (
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/internal/plan"
)

func TestAKeywordWinsOverAConstant(t *testing.T) {
	for text, want := range map[string]int{
		"runtime": plan.Runtime, "RunTime": plan.Runtime, "run_time": plan.Runtime, "run time": plan.Runtime,
		"Unbounded": plan.Unbounded, "runtim": 0, "unlimited": 0, "runtime.Size": 0, "example.com/a-b/v2.Size": 0,
	} {
		s := mustParse(t, "element: int\nconsumers: 1\ncapacity: "+text)
		if s.Capacity != want || (s.Constant == text) != (want == 0) {
			t.Errorf("%s: got the capacity %d and the constant %q", text, s.Capacity, s.Constant)
		}
	}
}

func TestThePrimitiveIsCASOnlyWhereItMustBe(t *testing.T) {
	for keys, want := range map[string]plan.Primitive{
		"capacity: 8, consumers: any":                          plan.CAS,
		"capacity: 8, consumers: 1, producers: any":            plan.CAS,
		"capacity: runtime, consumers: 1":                      plan.CAS,
		"capacity: 8, consumers: 1, producers: 2":              plan.CAS,
		"capacity: size, consumers: 1, producers: 2":           plan.CAS,
		"capacity: size, consumers: 2":                         plan.TestAndSet,
		"capacity_per_producer: 8, consumers: 1, producers: 2": plan.TestAndSet,
		"capacity: unbounded, consumers: 1, producers: 2":      plan.TestAndSet,
		"capacity: runtime, kind: pool":                        plan.TestAndSet,
		"capacity: runtime, kind: pool, primitive: fetch-add":  plan.FetchAdd,
	} {
		if got := mustParse(t, "{element: int, "+keys+"}").Primitive; got != want {
			t.Errorf("%s: got %s", keys, got)
		}
	}
}

func TestProblemsOfOpenBags(t *testing.T) {
	for text, want := range map[string]string{
		"producers: any\nprimitive: swap":                      "2:12: a bag with producers: any needs compare-and-swap, not test-and-set: the paper proves",
		"consumers: any\nprimitive: faa":                       "2:12: a bag with consumers: any needs compare-and-swap",
		"capacity: runtime\nprimitive: swap":                   "2:12: a bag with capacity: runtime is a ring that needs compare-and-swap",
		"primitive: swap\nbags:\n- producers: any":             "capacity_per_producer (for the bag on line 3)",
		"producers: any\ncapacity: unbounded\ngrow: no":        "3:7: an unbounded bag with producers: any has to grow",
		"consumers: any\ncapacity: unbounded\nprimitive: swap": "3:12: an unbounded bag with consumers: any needs compare-and-swap",
		"producers: any\ncapacity_per_producer: 8":             "1:12: capacity_per_producer needs handles on both sides",
		"consumers: any\ncapacity_per_producer: size":          "1:12: capacity_per_producer needs handles on both sides",
		"consumers: any\nalgorithm: wait-free":                 "cannot have consumers: any; write a number, or remove algorithm",
		"producers: any\nalgorithm: ellen-sela":                "cannot have producers: any",
		"capacity: runtime\nalgorithm: ellen-sela":             "cannot have capacity: runtime",
		"capacity: runtime\ncapacity_per_producer: 8":          "keep one of the two",
		"capacity_per_producer: Runtime":                       "cannot be Runtime; write a number or a constant",
		"kind: pool\nconsumers: any":                           "2:12: a pool has no handles",
		"producers: many":                                      `write 1 to 256, or "any"`,
		"consumers: unbounded":                                 `write 1 to 1024, or "any"`,
		"capacity: run-tim":                                    `did you mean "runtime"?`,
		"capacity: 2*size":                                     "declare a constant in Go",
		"capacity: a.b.c":                                      "not a whole number",
		"test_arguments: int":                                  "1:17: there are no type parameters",
	} {
		var problems problem.List
		parse("bag.yaml", text, &problems)
		if err := problems.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
