package templates

import (
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"
)

// names derives every top-level name from the bag's, so that several bags fit in one package.
type names struct {
	given, upper, lower string
	declared            map[string]bool
}

func newNames(name string, declared map[string]bool) names {
	runes := []rune(name)
	n := names{declared: declared, given: name, upper: string(unicode.ToUpper(runes[0])) + string(runes[1:]), lower: name}
	if !token.IsExported(name) {
		return n
	}
	// Lower a leading acronym whole: HTTPBag gives httpBag.
	for i := 0; i < len(runes) && unicode.IsUpper(runes[i]); i++ {
		if i > 0 && i+1 < len(runes) && unicode.IsLower(runes[i+1]) {
			break
		}
		runes[i] = unicode.ToLower(runes[i])
	}
	if n.lower = string(runes); token.IsExported(n.lower) {
		n.lower = "bag" + name // a capital that has no lower case
	}
	return n
}

// public is exported exactly when the bag is.
func (n names) public(suffix string) string { return n.given + suffix }

func (n names) private(suffix string) string { return n.unused(n.lower + suffix) }

// unused numbers a name that is no part of the API, if the package has it already.
func (n names) unused(name string) string {
	chosen := name
	for number := 2; n.declared[chosen]; number++ {
		chosen = name + strconv.Itoa(number)
	}
	return chosen
}

func (n names) sentinel(suffix string) string {
	if token.IsExported(n.given) {
		return "Err" + n.upper + suffix
	}
	return "err" + n.upper + suffix
}

// standardImports lists every package that an emitter uses.
var standardImports = []string{
	"context", "errors", "fmt", "math/bits", "reflect", "runtime", "strings", "sync", "sync/atomic", "testing", "time", "unsafe",
}

// nameImports gives each import a name that nothing else in the package has. The element's
// packages choose first, so that signatures read as the spec does.
func (e *emitter) nameImports(file *jen.File) {
	used := map[string]bool{e.Name: true}
	name := func(importPath, own string) {
		chosen := own
		for n := 2; used[chosen] || e.Declared[chosen] || types.Universe.Lookup(chosen) != nil; n++ {
			chosen = own + strconv.Itoa(n)
		}
		used[chosen] = true
		if chosen == own && own == path.Base(importPath) || chosen == own && !strings.Contains(importPath, ".") {
			file.ImportName(importPath, own)
		} else {
			file.ImportAlias(importPath, chosen)
		}
	}
	for _, importPath := range slices.Sorted(maps.Keys(e.Element.Packages)) {
		name(importPath, e.Element.Packages[importPath])
	}
	for _, importPath := range standardImports {
		if _, named := e.Element.Packages[importPath]; !named {
			name(importPath, path.Base(importPath))
		}
	}
}
