package templates

import (
	"go/types"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

// standardImports lists every package that an emitter uses.
var standardImports = []string{
	"context", "errors", "fmt", "math", "math/bits", "reflect", "runtime", "strings", "sync", "sync/atomic", "testing", "time", "unsafe",
}

// nameImports gives each import a name that nothing else in the package has. The spec's
// packages choose first, so that signatures read as the spec does.
func (b Bag) nameImports(file *jen.File) {
	used, declared, theirs := map[string]bool{b.Name: true, "init": true}, b.declared(), b.packages()
	name := func(importPath, own string) {
		chosen := own
		for n := 2; used[chosen] || declared[chosen] || types.Universe.Lookup(chosen) != nil; n++ {
			chosen = own + strconv.Itoa(n)
		}
		used[chosen] = true
		if chosen == own && goesWithoutSaying(importPath, own) {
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

var majorVersion = regexp.MustCompile(`^v\d+$`)

// goesWithoutSaying reports whether goimports leaves an import without its package's name.
func goesWithoutSaying(importPath, name string) bool {
	if majorVersion.MatchString(path.Base(importPath)) {
		return !strings.Contains(importPath, ".") && name == path.Base(path.Dir(importPath))
	}
	return name == path.Base(importPath)
}

// importGroup puts the standard library first. A path with no domain counts as part of it for goimports,
// and for gofumpt only if it cannot be a module's. So those that can have a group to themselves.
func (b Bag) importGroup(importPath string) int {
	first, _, _ := strings.Cut(importPath, "/")
	own, _, _ := strings.Cut(b.Module, "/")
	switch {
	case strings.Contains(first, "."):
		return 2
	case slices.Contains([]string{own, "example", "test", "internal"}, first):
		return 1
	}
	return 0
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
