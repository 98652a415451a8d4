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
	base := []string{"plan", "code", "objects", "core"}
	algorithm := append(base, "pacing")
	allowed := map[string][]string{
		"code": nil, "passes": nil, "prose": base[:1], "objects": base[:2], "core": base[:3], "pacing": base,
		"paper": algorithm, "blocks": algorithm, "rings": algorithm, "pools": algorithm,
		"shell": append(base, "prose"), "suite": append(base, "shell"),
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
