package acceptance

import (
	"fmt"
	"go/types"
	"maps"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/sandbox"
)

var (
	insertingCalls = []string{"Insert", "InsertWait", "InsertMany", "InsertEvict"}
	takingCalls    = []string{"Take", "TakeWait", "TakeMany", "TakeBatch", "All"}
	waitingCalls   = []string{"InsertWait", "TakeWait", "TakeBatch", "All", "Ready", "Room", "GetWait"}
)

// A subset is a bag or a pool that lists its calls.
type subset struct {
	shape
	name, element, tuning string
	calls                 []string
}

func (s subset) String() string { return s.spec(s.name, s.element, s.tuning, methodsKey(s.calls...)) }

func (s subset) lists(calls ...string) bool {
	return slices.ContainsFunc(calls, func(call string) bool { return slices.Contains(s.calls, call) })
}

func randomSubsets(shapes []shape, count int, elements ...string) (subsets []subset) {
	random := rand.New(rand.NewPCG(1, uint64(count)))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	tunings := []string{"", "compact: true", "compact: true\nspin: true", "spin: false", "compact: true\ncache_line: 64", "", "compact: true"}
	for i := range count {
		s := subset{shape: shapes[i%len(shapes)], name: fmt.Sprint(pick("Bag", "bag"), i), element: pick(elements...), tuning: tunings[i%len(tunings)]}
		in, out, others := insertingCalls, takingCalls, []string{"Ready", "Room", "Close", "Close", "Len"}
		if s.isPool() {
			in, out, others = []string{"Put"}, []string{"Get", "GetWait"}, []string{"Len"}
		} else if !s.canEvict() {
			in = in[:len(in)-1]
		}
		s.calls = []string{pick(in...), pick(out...)}
		for _, call := range slices.Concat(in, out, others) {
			if random.IntN(5) == 0 && !s.lists(call) {
				s.calls = append(s.calls, call)
			}
		}
		if s.canPeek() && !s.lists("InsertEvict") && random.IntN(2) == 0 {
			s.calls = append(s.calls, "Peek")
		}
		subsets = append(subsets, s)
	}
	return subsets
}

// wantedMethods has those of the bag, and of each kind of handle, as "Producer.Insert" or ".Cap".
func (s subset) wantedMethods() []string {
	wanted := map[string]bool{".Cap": true}
	handle := func(role, count string) string {
		if count == "any" || s.isPool() {
			return ""
		}
		wanted["."+role], wanted[role+".Release"] = true, true
		return role
	}
	producer, consumer := handle("Producer", s.producers), handle("Consumer", s.consumers)
	for _, call := range s.calls {
		switch {
		case slices.Contains(insertingCalls, call), call == "Room":
			wanted[producer+"."+call] = true
		case slices.Contains(takingCalls, call), call == "Ready", call == "Peek":
			wanted[consumer+"."+call] = true
		case call == "Close":
			wanted[".Close"], wanted[".Closed"], wanted[producer+".Close"] = true, true, true
		default:
			wanted["."+call] = true
		}
	}
	return slices.Sorted(maps.Keys(wanted))
}

func exportedMethods(pkg checked, name string) (methods []string) {
	for _, role := range []string{"", "Producer", "Consumer"} {
		if owner := pkg.Types.Scope().Lookup(name + role); owner != nil {
			for method := range types.NewMethodSet(types.NewPointer(owner.Type())).Methods() {
				if method.Obj().Exported() {
					methods = append(methods, role+"."+method.Obj().Name())
				}
			}
		}
	}
	slices.Sort(methods)
	return methods
}

func TestRandomSubsetsOfCalls(t *testing.T) {
	t.Parallel()
	shapes, count := algorithmShapes, len(algorithmShapes)
	if exhaustive.On() {
		shapes, count = everyShape, 3*len(everyShape)
	}
	checkSubsets(t, sandbox.New(t), randomSubsets(shapes, count,
		"element: int", "element: string", "element: '[40]*int'", "element: T\ntype_parameters: T any"))
}

// The pass that prunes a file also decides its imports, and runs beside the one that gives way to the user's names.
func TestSubsetsInAnAwkwardPackage(t *testing.T) {
	t.Parallel()
	module := sandbox.New(t)
	module.Write("hiding.go", "package sandbox\n\nconst len, close, time = 1, 2, 3\n\nvar _ = len + close + time\n")
	module.Write("model/v2/job.go", "package model\n\ntype Job struct{ Name string }\n")
	const imported = "element: sandbox/model/v2.Job"
	subsets := []subset{
		{shape{"any", "any", "capacity: runtime"}, "Bag0", imported, "", []string{"InsertMany", "TakeWait", "Ready", "Close"}},
		{shape{"any", "any", "capacity: 8"}, "bag1", "element: time.Time", "tests: false", []string{"Insert", "Take"}},
		{shape{keys: "capacity: 8"}, "Bag2", imported, "compact: true\ntests: false", []string{"Get", "Put"}},
		{shape{"any", "any", "capacity: 8"}, "Bag3", imported, "", []string{"Insert", "TakeBatch"}},
		{shape{"2", "1", "capacity: 5"}, "bag4", "element: linger\ntype_parameters: linger any", "", []string{"Insert", "TakeBatch", "Peek"}},
		{shape{"any", "1", "capacity: runtime"}, "Bag5", "element: count\ntype_parameters: count any", "", []string{"Insert", "TakeBatch"}},
		{shape{"any", "2", "capacity: runtime"}, "Bag6", imported, "", []string{"Insert", "TakeBatch"}},
	}
	if exhaustive.On() {
		subsets = append(subsets, randomSubsets(algorithmShapes, len(algorithmShapes), imported)[len(subsets):]...)
	}
	checkSubsets(t, module, subsets)
}

func checkSubsets(t *testing.T, module *sandbox.Module, subsets []subset) {
	var specs []string
	for _, s := range subsets {
		specs = append(specs, s.String())
	}
	t.Log(strings.Join(specs, "\n---\n"))
	module.Generate(specs...)
	module.MustGo("vet")
	module.MustGo("test", "-vet=off", "-bench=.", "-benchtime=10x")

	pkg := typeCheck(t, module)
	for i, s := range subsets {
		if got, want := exportedMethods(pkg, s.name), s.wantedMethods(); !slices.Equal(got, want) {
			t.Errorf("%s has %v, want %v", s.name, got, want)
		}
		for _, name := range pkg.Types.Scope().Names() {
			if strings.EqualFold(name, "Err"+s.name+"Closed") && !s.lists("Close") {
				t.Errorf("%s cannot be closed, but has %s", s.name, name)
			}
		}
		for _, path := range importsOf(pkg.fileOf(t, i)) {
			if (path == "context" || path == "sync") && !s.lists(waitingCalls...) {
				t.Errorf("%s has no waiting call, but imports %s", s.name, path)
			}
		}
	}
	t.Run("linters", func(t *testing.T) { checkLintersFindNothing(t, module, subsets) })
}

// linterVariable names a golangci-lint. Importing staticcheck would put it in the go.mod of everyone who uses baggen as a tool.
const linterVariable = "BAGGEN_GOLANGCI_LINT"

var finding = regexp.MustCompile(`(?m)^.*\((unused|gosec)\)$`)

func checkLintersFindNothing(t *testing.T, module *sandbox.Module, subsets []subset) {
	linter := os.Getenv(linterVariable)
	if linter == "" {
		t.Skipf("runs with %s set to the path of golangci-lint, as .ci/run sets it", linterVariable)
	}
	uses := "package sandbox\n"
	for _, s := range subsets {
		arguments := ""
		if strings.Contains(s.element, "type_parameters") {
			arguments = "[int]"
		}
		switch {
		case s.name[0] == 'B': // what is exported counts as used
		case strings.Contains(s.keys, "runtime"):
			uses += "var _ = newB" + s.name[1:] + arguments + "\n"
		default:
			uses += "var _ " + s.name + arguments + "\n"
		}
	}
	module.Write("uses.go", uses)
	// Linters pass over generated files by default, so one finding is planted.
	module.Write("bag0_gen.go", module.Read("bag0_gen.go")+"\nfunc planted() {}\n")
	module.Write(".golangci.yml", `{version: "2", linters: {default: none,
  settings: {unused: {generated-is-used: false}}, exclusions: {generated: disable}}}`)
	module.Env = []string{"GOLANGCI_LINT_CACHE=" + t.TempDir()}
	// Without the tests, what only they use shows too.
	for tests, linters := range map[string]string{"--tests=false": "unused,gosec", "--tests=true": "unused"} {
		out, _ := module.Run(linter, "run", "--allow-parallel-runners", tests, "--enable="+linters, ".")
		if found := finding.FindAllString(out, -1); len(found) != 1 || !strings.Contains(found[0], "func planted") {
			t.Errorf("with %s, want only the planted function:\n%s", tests, out)
		}
	}
}
