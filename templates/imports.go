package templates

import (
	"go/types"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

// standardImports lists every package that an emitter uses.
var standardImports = []string{
	"context", "errors", "fmt", "math/bits", "reflect", "runtime", "strings", "sync", "sync/atomic", "testing", "time", "unsafe",
}

// nameImports gives each import a name that nothing else in the package has. The element's
// packages choose first, so that signatures read as the spec does.
func (b Bag) nameImports(file *jen.File) {
	used := map[string]bool{b.Name: true}
	name := func(importPath, own string) {
		chosen := own
		for n := 2; used[chosen] || b.Declared[chosen] || types.Universe.Lookup(chosen) != nil; n++ {
			chosen = own + strconv.Itoa(n)
		}
		used[chosen] = true
		if chosen == own && own == path.Base(importPath) || chosen == own && !strings.Contains(importPath, ".") {
			file.ImportName(importPath, own)
		} else {
			file.ImportAlias(importPath, chosen)
		}
	}
	for _, importPath := range slices.Sorted(maps.Keys(b.Element.Packages)) {
		name(importPath, b.Element.Packages[importPath])
	}
	for _, importPath := range standardImports {
		if _, named := b.Element.Packages[importPath]; !named {
			name(importPath, path.Base(importPath))
		}
	}
}
