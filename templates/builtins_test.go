package templates

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestNeededBuiltinsAreThoseInUse(t *testing.T) {
	paths, _ := filepath.Glob("../generated/*_gen*.go")
	used := map[string]bool{}
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			// The one "any" is the constraint in a spec.
			if ident, ok := node.(*ast.Ident); ok && !slices.Contains([]string{"len", "copy", "close"}, ident.Name) && (ident.Name != "any" || !strings.Contains(path, "inbox")) && types.Universe.Lookup(ident.Name) != nil {
				used[ident.Name] = true
			}
		}
	}
	if got := slices.Sorted(maps.Keys(used)); !slices.Equal(got, NeededBuiltins) {
		t.Errorf("generated code uses %q", got)
	}
}
