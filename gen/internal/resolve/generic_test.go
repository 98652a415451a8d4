package resolve

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

func TestDefaultTestArguments(t *testing.T) {
	for parameters, want := range map[string]string{
		"V any":                               "string",
		"[K comparable, V ~int | ~int8]":      "string, int",
		"A, B ~uint8":                         "uint8, uint8",
		"S ~[]E, E any":                       "[]string, string",
		"S interface{ ~[]E }, E ~float32":     "[]float32, float32",
		"V any, M ~map[K][]V, K ~bool":        "string, map[bool][]string, bool",
		"F ~func(T) error, T ~chan U, U ~int": "func(chan int) error, chan int, int",
		"E interface{ Error() string }":       "error",
		"P Job | *[size]int":                  "*[3]int",
		"P *Job":                              "",
		"S ~[]S":                              "",
		"T any, P interface{ *T; Reset() }":   "",
		"T interface{ int; string }":          "",
	} {
		bag, err := resolveAlone(spec.Spec{Element: "int", TypeParameters: parameters})
		switch {
		case err != nil && (want != "" || !strings.Contains(err.Error(), "add test_arguments")):
			t.Errorf("%s: %v", parameters, err)
		case err == nil && bag.Generic.ArgumentText != want:
			t.Errorf("%s: got %s, want %q", parameters, bag.Generic.ArgumentText, want)
		}
	}
}

func TestAParameterIsSizedAsAPointer(t *testing.T) {
	bag, err := resolveAlone(spec.Spec{Element: "Pair[V, [2]V]", TypeParameters: "V any", TestArguments: "byte"})
	if err != nil {
		t.Fatal(err)
	}
	assumed, tested := load.Standard.Sizes().Sizeof(bag.Element.Type), load.Standard.Sizes().Sizeof(bag.Generic.TestElement)
	if assumed != 24 || tested != 3 || !bag.Element.HoldsPointers() || bag.Element.Text != "Pair[V, [2]V]" {
		t.Errorf("%s takes %d bytes, and %d in the tests", bag.Element.Text, assumed, tested)
	}
}

// Whatever is accepted must be spelled as one generic type and one instance of it, and as nothing more.
func FuzzGeneric(f *testing.F) {
	for _, seed := range [][3]string{
		{"K comparable, V any", "map[K]V", ""}, {"P (*Job) | *int", "P", "*Job"}, {"S ~[]E, E any,", "Pair[S, E]", "[[]int, int]"},
		{"V any]() {}\nfunc f[W any", "V", ""}, {"V any /* a */", "V", "int // b\n,"}, {"V interface{ m/p.Job }", "[]V", "p.Job"},
	} {
		f.Add(seed[0], seed[1], seed[2])
	}
	f.Fuzz(func(t *testing.T, parameters, element, arguments string) {
		bag, err := resolveAlone(spec.Spec{TypeParameters: parameters, Element: element, TestArguments: arguments})
		if err != nil || bag.Generic == nil {
			return
		}
		var declared, given []jen.Code
		for _, parameter := range bag.Generic.Parameters {
			declared, given = append(declared, jen.Id(parameter.Name).Add(parameter.Constraint)), append(given, parameter.Argument)
		}
		spelled := fmt.Sprintf("%#v\n%#v", jen.Type().Id("bag").Types(declared...).Index().Add(bag.Element.Code), jen.Var().Id("x").Id("bag").Types(given...))
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, "", declarations+spelled, parser.ParseComments)
		if err != nil || len(file.Decls) != 5 || len(file.Comments) != 0 {
			t.Fatalf("spelled as %s: %v", spelled, err)
		}
		pkg, err := new(types.Config).Check("m/p", fset, []*ast.File{file}, nil)
		if err != nil {
			t.Fatalf("spelled as %s: %v", spelled, err)
		}
		if got, want := pkg.Scope().Lookup("x").Type().Underlying().String(), "[]"+bag.Generic.TestElement.String(); got != want {
			t.Fatalf("spelled as %s, want %s", got, want)
		}
	})
}
