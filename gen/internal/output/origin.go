package output

import (
	"path"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/baggen-go/baggen/gen/internal/load"
)

// originOf names a spec file in a way that does not depend on where anything is checked out. A generated
// file belongs to the spec that its header names.
func originOf(l load.Location, specFile string) string {
	base := filepath.Base(specFile)
	name := ".../" + base
	switch home, err := load.Locate(filepath.Dir(specFile)); {
	case err != nil:
	case home.Dir == l.Dir || home.Module.Root != "" && home.Module.Root == l.Module.Root:
		if relative, err := filepath.Rel(l.Dir, filepath.Join(home.Dir, base)); err == nil {
			name = filepath.ToSlash(relative)
		}
	case home.Module.Root != "":
		name = path.Join(home.ImportPath, base)
	}
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '_'
		}
		return r
	}, name)
}
