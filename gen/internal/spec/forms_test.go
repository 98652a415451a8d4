package spec

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/problem"
)

// meanings leaves out where each value was written.
func meanings(t *testing.T, text string) []Spec {
	t.Helper()
	var problems problem.List
	specs := parse("bag.yaml", text, &problems)
	if err := problems.Err(); err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	for i := range specs {
		specs[i].Start, specs[i].written = problem.Pos{}, nil
	}
	return specs
}

func TestFormsOfTwoBags(t *testing.T) {
	const first, second = "name: A\nelement: '*Job'\nbuild: '!windows'\n", "name: B\nelement: 'Pair[[]byte, struct{ A, B int }]'\n"
	want := meanings(t, first+counts+"---\n"+second+counts)
	for name, text := range map[string]string{
		"defaults": `
bags:
- name: A
  build: !windows
- element: Pair[[]byte, struct{ A, B int }]
  name: B
element: *Job
` + counts,
		"flow": counts + `bags: [{name: A, element: *Job, build: !windows}, {
  element: Pair[[]byte, struct{ A, B int }],
  name: B}] # element: {`,
		"merges": `
x-small: &small {capacity: 8, name: Z}
x-both: &both {<<: [*small, {capacity: 9, consumers: 2}]}
bags:
  - {<<: *both, name: A, element: *Job, build: !windows }
  - name: B
    <<: *both
    element: Pair[[]byte, struct{ A, B int }]`,
		"empty documents": "---\n# none\n---\n" + first + counts + "...\n---\n" + second + counts + "---\n",
	} {
		if got := meanings(t, text); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}

func TestDefaultsThatDoNotApplyAreIgnored(t *testing.T) {
	const defaults = "element: int\ncapacity_per_producer: 8\nproducers: 2\nconsumers: 2\nblock: 4\nbags:\n- "
	for member, alone := range map[string]string{
		"{kind: pool, capacity: 3}":            "kind: pool\ncapacity: 3",
		"{algorithm: ellen-sela, capacity: 3}": "algorithm: ellen-sela\ncapacity: 3\nconsumers: 2",
		"{capacity: unbounded}":                "capacity: unbounded\nproducers: 2\nconsumers: 2\nblock: 4",
	} {
		if got, want := meanings(t, defaults+member), meanings(t, "element: int\n"+alone); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", member, got, want)
		}
	}
}

func TestDefaultsOfOpenBagsThatDoNotApplyAreIgnored(t *testing.T) {
	const defaults = "element: int\ncapacity: runtime\nproducers: any\nconsumers: any\ntest_arguments: int\nbags:\n- "
	for member, alone := range map[string]string{
		"{kind: pool}": "kind: pool\ncapacity: runtime",
		"{algorithm: ellen-sela, capacity: size, consumers: 2}": "algorithm: ellen-sela\ncapacity: size\nconsumers: 2",
	} {
		if got, want := meanings(t, defaults+member), meanings(t, "element: int\n"+alone); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", member, got, want)
		}
	}
}

func TestKeywordSpellings(t *testing.T) {
	for clean, others := range map[string][]string{
		"primitive: test-and-set":                              {"primitive: Test&Set", "primitive: test and set", "primitive: TestAndSet", "primitive: TAS", "primitive: SWAP"},
		"primitive: fetch-add":                                 {"primitive: Fetch&Add", "primitive: fetch_and_add", "primitive: FAA"},
		"primitive: cas":                                       {"primitive: compare-and-swap", "primitive: Compare & Swap", "primitive: CAS"},
		"algorithm: ellen-sela":                                {"algorithm: Ellen & Sela", "ALGORITHM: EllenSela"},
		"producers: any":                                       {"producers: ANY", "producers: 'Any'", "producers: any\nprimitive: cas"},
		"type_parameters: 'S ~[]E, E any'":                     {"typeParameters: S ~[]E, E any # why"},
		"type_parameters: V any\ntest_arguments: '*Job'":       {"type parameters: V any\ntest arguments: *Job"},
		"type_parameters: '[V any]'\ntest_arguments: '[]byte'": {"type_parameters: [V any]\ntest_arguments: []byte"},
		"spin: false":                                          {"spin: no", "Spin: OFF", `spin: "false"`, "spin: !!bool False"},
		"spin: true":                                           {"", "spin: yes"},
		"methods: [InsertWait, Take]":                          {"methods: [take, insert_wait, Take, Cap]", "Methods:\n- insert wait\n- TAKE"},
		"methods: all":                                         {"methods: ALL", "methods: 'All'"},
		"grow: true":                                           {"Grow: yes"},
		"compact: false":                                       {"", "compact: no"},
		"cache_line: 64":                                       {"cacheLine: 64", "cache line: 64"},
		"build: a && !b":                                       {"build: a&&!b # why", `build: "//go:build a && !b"`},
	} {
		want := meanings(t, "element: int\n"+counts+clean)
		for _, other := range others {
			if got := meanings(t, "element: int\n"+counts+other); !reflect.DeepEqual(got, want) {
				t.Errorf("%s: got %+v", other, got)
			}
		}
	}
}

func laughs() string {
	text := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 10; i++ {
		text += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	return text
}

func TestProblemsOfStructure(t *testing.T) {
	for text, want := range map[string]string{
		"bags: []":                           "1:7: bags must be a list",
		"bags: {a: {}}":                      "1:7: bags must be a list",
		"bags: [a]":                          "1:8: each of bags is a set",
		"bags: [{bags: [{}]}]":               "1:15: bags cannot be nested",
		"<<: 1":                              "1:5: << merges a set of keys",
		"capacity: 0\nbags: [{capacity: 1}]": "1:11: capacity 0 is out of range",
		"{element: *Job, build: !a, capacity: 0}":              "1:38: capacity 0 is out of range",
		"defaults: &unused {capacity: 1}":                      `1:1: unknown key "defaults"`,
		"kind: pool\nbags: [{consumers: 1}]":                   "2:20: a pool has no handles",
		"producers: 2\nprimitive: swap\nbags: [{capacity: 1}]": "1:12: producers cannot share",
		"algorithm: wait-free\nbags: [{capacity: 2}]":          "2:19: the wait-free algorithm holds one item",
		"build: !(!a)":      "not a build constraint",
		"&self {<<: *self}": "nested over 32 deep",
		"imports: " + strings.Repeat("[", 20_000):                         "nested over 32 deep",
		"imports: [" + strings.Repeat("a,", 101) + "]":                    "1:10: imports has over 100 entries",
		"```yaml\nname: A\n```":                                           "1:1: this line is a Markdown fence",
		"name: A\nelement:\u00a0int\nkind: bag":                           "2:1: this line has a no-break space",
		"# a\nname: A\nkind: bag\nelement: int\n capacity: 8\nblock: 1\n": "5:1: invalid YAML",
		"bags:\n  - name: A\n    kind: bag\n   block: 1\n  - name: B":     "4:1: invalid YAML",
		"name: \"A\nkind: bag\nblock: 1\n":                                "1:1: invalid YAML",
		"name: A\n<<<<<<< HEAD\nblock: 1\n=======\nblock: 2\n>>>>>>> b\n": "2:1: a merge conflict starts here",
		"name: A\nkind:bag\nblock: 1":                                     "2:1: put a space after the colon",
		"element: &Job":                                                   `for a pointer, write "*Job"`,
		"capacity: -1":                                                    `did you mean "unbounded"?`,
		"capacity: unbounded\nbags:\n- kind: pool":                        "a constant or runtime (for the bag on line 3)",
		laughs(): "over 100,000 values",
		"bags: [" + strings.Repeat("{},", 1001) + "]":  "1:3008: the file has over 1,000 bags",
		strings.Repeat("name: A\n---\n", 1001):         "2001:1: the file has over 1,000 bags",
		"name: " + strings.Repeat("-", 1<<19) + "\nx:": " … ",
	} {
		var problems problem.List
		parse("bag.yaml", text, &problems)
		if err := problems.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q: got %v, want %q", text, err, want)
		}
	}
}
