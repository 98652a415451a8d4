package spec

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/internal/plan"
)

const counts = "capacity: 8\nconsumers: 2\n"

func mustParse(t *testing.T, text string) Spec {
	t.Helper()
	var problems problem.List
	specs := parse("job_bag.yaml", text, &problems)
	if err := problems.Err(); err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return specs[0]
}

func TestDefaults(t *testing.T) {
	s := mustParse(t, "element: int\n"+counts)
	if s.Name != "JobBag" || s.Primitive != plan.TestAndSet || s.CacheLine != 128 || s.Block != 0 || s.Package != "" {
		t.Errorf("got %+v", s)
	}
}

func TestWordsIgnoreCaseAndDashes(t *testing.T) {
	s := mustParse(t, "Element: *Job\nCache-Line: 64\nprimitive: Fetch_Add\n"+counts)
	if s.Element != "*Job" || s.CacheLine != 64 || s.Primitive != plan.FetchAdd {
		t.Errorf("got %+v", s)
	}
}

func TestElementIsReadAsTyped(t *testing.T) {
	for _, want := range []string{
		"*Job", "[]byte", "[4]int", "['a']int", "map[string]int", "struct{ A, B int }", "<-chan int",
		"struct{ A int `k: \"v\" #1` }", `struct{ A int "\" #" }`,
	} {
		for _, comment := range []string{"", " ", "\t# it's a `comment`"} {
			s := mustParse(t, counts+"element:  "+want+comment+"\n")
			if pos := s.Pos(Element).String(); s.Element != want || pos != "job_bag.yaml:3:11" {
				t.Errorf("got %q at %s, want %q", s.Element, pos, want)
			}
		}
	}
}

func TestElementInYAMLForms(t *testing.T) {
	for _, text := range []string{
		counts + `element: "*Job"`,
		counts + "element: '*Job'",
		counts + "element: &type *Job",
		counts + "element: |\n  *Job\n",
		`{"element": "*Job", "capacity": 8, "consumers": 2}`,
	} {
		if got := mustParse(t, text).Element; got != "*Job" {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestNumberForms(t *testing.T) {
	for _, text := range []string{"1024", `"1024"`, "1_024", "0x400", "1024.0", "*n"} {
		if got := mustParse(t, "element: int\nconsumers: &n 1024\ncapacity: "+text).Capacity; got != 1024 {
			t.Errorf("%s: got %d", text, got)
		}
	}
}

func TestProblems(t *testing.T) {
	for text, want := range map[string]string{
		"# nothing\n":                       "1:1: the spec is empty",
		"- a":                               "1:1: a spec is a set of",
		"name: A":                           `1:1: missing key "capacity"`,
		"name: A\nb: c: d":                  "2:1: invalid YAML",
		"imports:\n\t- time":                "2:1: a tab indents",
		"producers: 2":                      `1:1: missing key "element"`,
		"capacity: un-bound":                `did you mean "unbounded"?`,
		"algorithm: wait-free\ncapacity: 2": "2:11: the wait-free algorithm holds one item",
		"algorithm: ellen-sela\ncapacity: 2\nproducers: 2": "3:12: the bounded ellen-sela algorithm has one producer",
		"algorithm: ellen-sela\ncapacity: 2\nblock: 2":     "has no blocks",
		"capacity: 2\nproducers: 2\nprimitive: swap":       "2:12: producers cannot share a capacity without compare-and-swap",
		"capacity: 2\ncapacity_per_producer: 2":            "2:24: capacity_per_producer stands in place of capacity",
		"capacity_per_producer: unbounded":                 "or capacity: unbounded in place of this key",
		"capacity_per_producer: 1\nalgorithm: wait-free":   "has no lanes",
		"kind: pool\nconsumers: 2":                         "2:12: a pool has no handles",
		"kind: pool\nproducers: 1":                         "2:12: a pool has no handles",
		"kind: pool\nblock: 2":                             "a pool has no blocks",
		"kind: pool\nalgorithm: ellen-sela":                "is an algorithm for bags",
		"kind: pool\ncapacity: unbounded":                  "cannot be unbounded",
		"kind: pool\ncapacity_per_producer: 2":             "a pool has no producers",
		"spin: 3":                                          `unknown spin "3"; use false or true`,
		"kind: queue":                                      "use bag or pool",
		"capacity: 010":                                    "1:11: capacity \"010\" could be octal or decimal",
		"capacity: 1.5":                                    "not a whole number",
		"capacity: 1.000":                                  "not a whole number",
		"capacity: 1,024":                                  "not a whole number",
		"capacity: -2":                                     "out of range",
		"capacity: 16777217":                               "out of range",
		"capacity: 99999999999999999999":                   "out of range",
		"capacity:":                                        "capacity has no value",
		"capacity: [1]":                                    "capacity is a list or a map",
		"capacity: !big 1":                                 "unknown YAML tag",
		"consumers: 1025":                                  "use 1 to 1024",
		"block: 131072":                                    "use 1 to 65536",
		"block: 24":                                        "use 16 or 32",
		"cache_line: 4":                                    "use 8 to 4096",
		"primitive: lock":                                  "use cas, fetch-add or test-and-set",
		"name: func":                                       "is a Go keyword",
		"name: job-bag":                                    "not a Go identifier",
		"name: _":                                          "has no letter",
		"name: init":                                       "already has a meaning",
		"name: len":                                        "already has a meaning",
		"package: _":                                       "not a package name",
		"name: &Job Bag\nelement: *Job":                    "2:10: *Job could be a pointer type or the anchor on line 1",
		"element: struct{\n  A\n  B }":                     "invalid YAML",
		"imports: time":                                    "not a list or a map",
		"imports: [time, ./...]":                           `1:17: "./..." is not an import path`,
		"imports: [-x]":                                    "not an import path",
		"imports: [std]":                                   "not an import path",
		"imports: {a: time, a: os}":                        `1:20: duplicate import name "a"`,
		"name: " + strings.Repeat("A", 101):                "too long",
	} {
		var problems problem.List
		parse("bag.yaml", text, &problems)
		if err := problems.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestEncodings(t *testing.T) {
	const text = "element: *Job\n" + counts
	for name, content := range map[string]string{
		"bom":    "\uFEFF" + text,
		"crlf":   strings.ReplaceAll(text, "\n", "\r\n"),
		"utf16":  "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00",
		"latin1": text + "# caf\xe9\n",
	} {
		path := filepath.Join(t.TempDir(), "bag.yaml")
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		var problems problem.List
		if specs := Read(path, &problems); problems.Err() != nil || specs[0].Element != "*Job" {
			t.Errorf("%s: got %+v, %v", name, specs, problems.Err())
		}
	}
}

func TestFileNames(t *testing.T) {
	for name, stem := range map[string]string{
		"JobBag": "job_bag", "jobBag": "job_bag", "HTTPBag": "http_bag", "URLsBag": "urls_bag", "Int64Bag": "int64_bag",
		"_hidden": "hidden", "Job_Bag": "job_bag", "BagOfID": "bag_of_id", "GrößeBag": "größe_bag",
	} {
		if source, test := (Spec{Name: name}).Stem().Source(), (Spec{Name: name}).Stem().Test(); source != stem+"_gen.go" || test != stem+"_gen_test.go" {
			t.Errorf("%s: got %s and %s, want the stem %s", name, source, test, stem)
		}
	}
}
