package resolve

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

const declarations = "package p\ntype Job struct{ next *Job }\ntype Pair[K, V any] struct{ k K; v V }\nconst size = 3\n"

var finder = load.NewFinder(load.Location{})

// resolveAlone reads a spec's Go text in a small package that has no dependencies.
func resolveAlone(s spec.Spec) (*Bag, error) {
	at := load.Location{ImportPath: "m/p"}
	f := parseFolder(at, "", []load.File{{Base: "p.go", Content: []byte(declarations)}}).on(load.Target{Platform: load.Standard})
	var problems problem.List
	bag := &Bag{Spec: s}
	if r := newRequest(f.fset, bag, &problems); problems.Err() == nil {
		newScope(f, "p", finder, nil, []request{r}).fill(r, &problems)
	}
	return bag, problems.Err()
}

// Whatever is accepted must be spelled as that same type, and as nothing more.
func FuzzElement(f *testing.F) {
	for _, seed := range []string{
		"*Job", "[2*size]byte", "Pair[string, []m/p.Job]", "chan (<-chan int)", "func(a, b int, c ...p.Job) (error, bool)",
		"struct{ A, B int `k:\"v\"`; *Job \"\\n//go:generate x\" }", "interface{ error; Len() int }", "map[[len(\"ab\")]int]any",
		"int\nfunc init() {}", "int // a\n", "int /*line x.go:1*/", "[func() int { return 1 }()]int", "['\\n' - -1]int",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		bag, err := resolveAlone(spec.Spec{Element: text})
		if err != nil || text == "" {
			return
		}
		element := bag.Element
		var spelled strings.Builder
		if err := jen.Var().Id("x").Add(element.Code).Render(&spelled); err != nil {
			t.Fatal(err)
		}
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, "", declarations+spelled.String(), parser.ParseComments)
		if err != nil || len(file.Decls) != 4 || len(file.Comments) != 0 {
			t.Fatalf("spelled as %s: %v", &spelled, err)
		}
		pkg, err := new(types.Config).Check("m/p", fset, []*ast.File{file}, nil)
		if err != nil {
			t.Fatalf("spelled as %s: %v", &spelled, err)
		}
		if got, want := pkg.Scope().Lookup("x").Type().String(), element.Type.String(); got != want {
			t.Fatalf("spelled as %s, want %s", got, want)
		}
	})
}

func TestRunawayElementsAreRefused(t *testing.T) {
	nest := func(open, end string, depth int) string {
		return strings.Repeat(open, depth) + "int" + strings.Repeat(end, depth)
	}
	for _, text := range []string{
		nest("*", "", 1000), nest("[]", "", 100_000), nest("struct{ a ", "}", 20), nest("func(a, b, c ", ")", 15), nest("Pair[int, ", "]", 40),
	} {
		if _, err := resolveAlone(spec.Spec{Element: text}); err == nil || !strings.Contains(err.Error(), errTooIntricate.Error()) {
			t.Errorf("%.40s…: got %v", text, err)
		}
	}
	if _, err := resolveAlone(spec.Spec{Element: nest("struct{ a, b []*", "}", 5)}); err != nil {
		t.Error(err)
	}
}
