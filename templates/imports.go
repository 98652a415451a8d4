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

// nameImports gives each import a name that nothing else in the package has. The spec's
// packages choose first, so that signatures read as the spec does.
func (b Bag) nameImports(file *jen.File) {
	used, declared, theirs := map[string]bool{b.Name: true}, b.declared(), b.packages()
	name := func(importPath, own string) {
		chosen := own
		for n := 2; used[chosen] || declared[chosen] || types.Universe.Lookup(chosen) != nil; n++ {
			chosen = own + strconv.Itoa(n)
		}
		used[chosen] = true
		if chosen == own && own == path.Base(importPath) || chosen == own && !strings.Contains(importPath, ".") {
			file.ImportName(importPath, own)
		} else {
			file.ImportAlias(importPath, chosen)
		}
	}
	for _, importPath := range slices.Sorted(maps.Keys(theirs)) {
		name(importPath, theirs[importPath])
	}
	for _, importPath := range standardImports {
		if _, named := theirs[importPath]; !named {
			name(importPath, path.Base(importPath))
		}
	}
}

// packages are those that the spec mentions.
func (b Bag) packages() map[string]string {
	all := map[string]string{}
	maps.Copy(all, b.Element.Packages)
	if b.Constant != nil {
		maps.Copy(all, b.Constant.Packages)
	}
	if b.Generic != nil {
		maps.Copy(all, b.Generic.Packages)
	}
	return all
}

// declared are the names that generated code must steer around: the package's, and the type parameters.
func (b Bag) declared() map[string]bool {
	if b.Generic == nil {
		return b.Declared
	}
	all := map[string]bool{}
	maps.Copy(all, b.Declared)
	for _, p := range b.Generic.Parameters {
		all[p.Name] = true
	}
	return all
}
