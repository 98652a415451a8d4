package templates

import (
	"go/build"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// What a package cannot import, the compiler keeps it from using.
func TestEachPackageImportsOnlyWhatItMay(t *testing.T) {
	base := []string{"code", "objects", "core"}
	algorithm := append(base, "pacing")
	allowed := map[string][]string{
		"code": nil, "passes": nil, "objects": base[:1], "core": base[:2], "pacing": base,
		"paper": algorithm, "blocks": algorithm, "rings": algorithm, "pools": algorithm,
		"shell": base, "suite": append(base, "shell"),
	}
	folders, err := os.ReadDir("internal")
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range folders {
		pkg, err := build.ImportDir("internal/"+folder.Name(), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range pkg.Imports {
			if strings.Contains(imported, "/baggen/") && !slices.Contains(allowed[pkg.Name], path.Base(imported)) {
				t.Errorf("%s imports %s", pkg.Name, imported)
			}
		}
	}
}
