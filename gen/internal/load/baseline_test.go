package load

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var rewriteBaseline = flag.Bool("rewrite-baseline", false, "write baseline.txt from the go command at hand, which must be Go 1.26")

func TestBaseline(t *testing.T) {
	if *rewriteBaseline {
		baselineText = describeStandardLibrary(t)
		if err := os.WriteFile("baseline.txt", []byte(baselineText), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got := baselineShape("time", "Time"); got != (shape{24, 8}) {
		t.Errorf("time.Time has shape %v", got)
	}
	if got := baselineShape("sync", "Mutex"); got != (shape{8, 4}) {
		t.Errorf("sync.Mutex has shape %v", got)
	}
	if !InBaseline("encoding/json") || InBaseline("encoding/json/v2") {
		t.Error("the baseline should have encoding/json, and not its second version")
	}
	if !BaselineDeclares("math/rand", "Source64") || BaselineDeclares("math/rand", "PCG") {
		t.Error("math/rand should have Source64, and no PCG")
	}
}

func describeStandardLibrary(t *testing.T) string {
	all, err := packages.Load(&packages.Config{
		Mode: packages.NeedName | packages.NeedTypes, Env: append(os.Environ(), "GOOS=linux", "GOARCH=amd64", "GOEXPERIMENT="),
	}, "std", "syscall/js")
	if err != nil {
		t.Fatal(err)
	}
	all = slices.DeleteFunc(all, func(p *packages.Package) bool {
		return strings.Contains(p.PkgPath, "internal") || strings.Contains(p.PkgPath, "vendor")
	})
	named := map[string]int{}
	for _, pkg := range all {
		named[pkg.Name]++
	}
	var lines []string
	for _, pkg := range all {
		line, scope := pkg.PkgPath, pkg.Types.Scope()
		for _, name := range scope.Names() {
			object := scope.Lookup(name)
			_, isType := object.(*types.TypeName)
			_, isConstant := object.(*types.Const)
			_, isStruct := object.Type().Underlying().(*types.Struct)
			switch {
			case !object.Exported() || pkg.PkgPath == frozenPackage:
			case isType && isStruct && !isGeneric(object.Type()):
				line += fmt.Sprintf(" %s=%d/%d", name, Standard.Sizes().Sizeof(object.Type()), Standard.Sizes().Alignof(object.Type()))
			case (isType || isConstant) && named[pkg.Name] > 1:
				line += " " + name
			}
		}
		lines = append(lines, line+"\n")
	}
	slices.Sort(lines)
	return strings.Join(lines, "")
}
