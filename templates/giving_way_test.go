package templates

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/dave/jennifer/jen"
)

func everyShape() (bags []Bag) {
	for _, bag := range []Bag{
		{Capacity: 20, Producers: 1, Consumers: 2},
		{Capacity: 5, Producers: 1, Consumers: 1},
		{Capacity: 5, Producers: 2, Consumers: 1},
		{Capacity: 5, Producers: 2, Consumers: 2, PerProducer: true},
		{Capacity: 5, Producers: 1, Consumers: 2, Algorithm: EllenSela},
		{Capacity: Unbounded, Producers: 2, Consumers: 2},
		{Capacity: 5, Producers: Any, Consumers: Any},
		{Capacity: Runtime, Producers: Any, Consumers: 1},
		{Capacity: 20, Producers: 1, Consumers: 2, NoSpin: true},
		{Capacity: 5, Producers: 1, Consumers: 1, NoSpin: true},
		{Capacity: 5, Producers: 2, Consumers: 2, NoSpin: true},
		{Capacity: 5, Producers: 2, Consumers: 2, NoSpin: true, PerProducer: true},
		{Capacity: 5, Producers: Any, Consumers: Any, NoSpin: true},
		{Capacity: Runtime, Producers: Any, Consumers: 1, NoSpin: true},
		{Capacity: Runtime, Kind: KindPool},
		{Capacity: 5000, Kind: KindPool, Primitive: TestAndSet},
	} {
		bag.Name, bag.Package, bag.CacheLine = "Bag", "p", 64
		bag.Element = Element{Type: types.Typ[types.String], Code: jen.String(), Text: "string"}
		if bag.Primitive == "" {
			bag.Primitive = CAS
		}
		bags = append(bags, bag)
	}
	return bags
}

// standardLibrary asks the go command, since a test that is built with -trimpath knows no GOROOT.
var standardLibrary = importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
	export, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path).Output()
	if err != nil {
		return nil, err
	}
	return os.Open(strings.TrimSpace(string(export)))
})

// standardLibraryLock guards the importer's cache.
var standardLibraryLock sync.Mutex

// mustCompile renders a bag, and type-checks it beside a file of the user's.
func mustCompile(t *testing.T, bag Bag, user string) Output {
	t.Helper()
	out, err := Render(bag)
	if err != nil {
		t.Fatal(err)
	}
	if err := typeCheck(out, user); err != nil {
		t.Fatalf("%s: %v", out.Algorithm, err)
	}
	return out
}

func typeCheck(out Output, user string) error {
	fset := token.NewFileSet()
	var files []*ast.File
	for _, text := range []string{string(out.Source), cmp.Or(string(out.Test), "package p"), "package p\n" + user} {
		file, err := parser.ParseFile(fset, "", text, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		files = append(files, file)
	}
	standardLibraryLock.Lock()
	defer standardLibraryLock.Unlock()
	_, err := (&types.Config{Importer: standardLibrary, GoVersion: "go1.21"}).Check("p", fset, files, nil)
	return err
}

// The user's package has a method named like each private member of the exported types, and each call that gives way.
func TestMembersGiveWayToTheUsersMethods(t *testing.T) {
	givesWay := regexp.MustCompile(`^Bag\w*\.([a-z]\w*|Closed|Ready|Room)$`)
	for _, bag := range everyShape() {
		names, user := mustCompile(t, bag, "").Names, ""
		bag.Methods = map[string]bool{}
		for _, name := range names {
			if givesWay.MatchString(name) {
				owner, method, _ := strings.Cut(name, ".")
				bag.Methods[name], user = true, user+fmt.Sprintf("func (*%s) %s(complex64) {}\n", owner, method)
			}
		}
		if len(bag.Methods) == 0 {
			t.Fatal("no member was tried")
		}
		mustCompile(t, bag, user)
	}
}

// The user's package declares the name of each package that the output imports.
func TestImportsGiveWayToTheUsersNames(t *testing.T) {
	imported := regexp.MustCompile(`(?m)^\t"(?:\w+/)*(\w+)"$`)
	for _, bag := range everyShape() {
		plain := mustCompile(t, bag, "")
		bag.Declared = map[string]bool{}
		for _, match := range imported.FindAllStringSubmatch(string(plain.Source)+string(plain.Test), -1) {
			bag.Declared[match[1]] = true
		}
		if !bag.Declared["atomic"] {
			t.Fatalf("the imports were not found: %v", bag.Declared)
		}
		mustCompile(t, bag, "var "+strings.Join(slices.Sorted(maps.Keys(bag.Declared)), ", ")+" int")
	}
}

// Each lower-case word of the code, be it a local, a field or an import, serves as a type parameter.
func TestTypeParametersMayHaveAnyName(t *testing.T) {
	for _, bag := range slices.DeleteFunc(everyShape(), func(b Bag) bool { return b.NoSpin }) {
		plain := mustCompile(t, bag, "")
		code := regexp.MustCompile(`//.*`).ReplaceAllString(string(plain.Source)+string(plain.Test), "")
		words := regexp.MustCompile(`\b[a-z]\w*`).FindAllString(code, -1)
		words = append(words, "close", "len")
		bag.Generic = &Generic{TestElement: types.Typ[types.String]}
		var fields []jen.Code
		for _, word := range slices.Compact(slices.Sorted(slices.Values(words))) {
			if !token.IsKeyword(word) && !slices.Contains(NeededBuiltins, word) {
				bag.Generic.Parameters = append(bag.Generic.Parameters, TypeParameter{word, jen.Any(), jen.Int()})
				fields = append(fields, jen.Id("_").Id(word))
			}
		}
		bag.Element.Code = jen.Op("*").Struct(fields...)
		mustCompile(t, bag, "")
	}
}

func TestWithoutSpinNothingIdles(t *testing.T) {
	idles := regexp.MustCompile(`(?i)pacer|pause|backoff|tries :=|(?m:^\s+\S+\.Load\(\)$)`)
	for _, bag := range everyShape() {
		bag.NoSpin = true
		if out, err := Render(bag); err != nil || idles.Match(out.Source) {
			t.Errorf("%s has %q (error: %v)", out.Algorithm, idles.Find(out.Source), err)
		}
	}
}
