package load

import (
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/baggen-go/baggen/internal/exhaustive"
)

// Each package gets a loader of its own, so that one's needs do not cover for another's.
func TestStandardTypesHaveTheCompilersSizes(t *testing.T) {
	patterns := []string{"go/ast", "sync/atomic", "time", "os", "testing"}
	if exhaustive.On() {
		patterns = []string{"std"}
	}
	compiled, err := packages.Load(&packages.Config{
		Mode: packages.NeedName | packages.NeedTypes, Env: append(os.Environ(), "GOOS=linux", "GOARCH=amd64"),
	}, patterns...)
	if err != nil {
		t.Fatal(err)
	}
	finder, sizes, compared := NewFinder(Location{}), Standard.Sizes(), 0
	for _, want := range compiled {
		if strings.Contains(want.PkgPath, "internal") || strings.Contains(want.PkgPath, "vendor") || want.PkgPath == "runtime/cgo" {
			continue
		}
		names := slices.DeleteFunc(want.Types.Scope().Names(), func(name string) bool {
			object, _ := want.Types.Scope().Lookup(name).(*types.TypeName)
			return object == nil || !object.Exported() || strings.Contains(object.Type().String(), "[")
		})
		loader := NewLoader(finder, Target{Platform: Standard}, token.NewFileSet(), &Source{Path: "home"})
		for _, name := range names {
			text := &ast.SelectorExpr{X: ast.NewIdent("p"), Sel: ast.NewIdent(name)}
			if err := loader.Require(text, Layout, func(string) string { return want.PkgPath }); err != nil {
				t.Fatalf("%s.%s: %v", want.PkgPath, name, err)
			}
		}
		for _, name := range names {
			source, _ := loader.Source(want.PkgPath)
			got, want := loader.Types(source).Scope().Lookup(name).Type(), want.Types.Scope().Lookup(name).Type()
			if compared++; sizes.Sizeof(got) != sizes.Sizeof(want) || !isLaidOut(got) {
				t.Errorf("%s has %d bytes, want %d; it is %s", want, sizes.Sizeof(got), sizes.Sizeof(want), got.Underlying())
			}
			for _, on := range []Platform{Standard, {"linux", "386"}} {
				if flat, sizes := loader.Flattened(got, on), on.Sizes(); sizes.Sizeof(flat) != sizes.Sizeof(got) || sizes.Alignof(flat) != sizes.Alignof(got) {
					t.Errorf("on %s, %s is flattened to %s", on.Arch, got, flat.Underlying())
				}
			}
		}
	}
	if compared < 100 {
		t.Errorf("compared only %d types", compared)
	}
}

func isLaidOut(typ types.Type) bool {
	switch typ := typ.Underlying().(type) {
	case *types.Array:
		return isLaidOut(typ.Elem())
	case *types.Struct:
		return !slices.ContainsFunc(slices.Collect(typ.Fields()), func(field *types.Var) bool { return !isLaidOut(field.Type()) })
	}
	return typ.Underlying() != types.Typ[types.Invalid]
}
