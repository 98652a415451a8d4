package passes

import (
	"cmp"
	"go/ast"
	"slices"
	"strconv"
)

// GroupImports sorts a file's imports into groups, with a blank line between two.
func GroupImports(source []byte, groupOf func(importPath string) int) ([]byte, error) {
	group := func(imported *ast.ImportSpec) int {
		importPath, _ := strconv.Unquote(imported.Path.Value)
		return groupOf(importPath)
	}
	return revise(source, func(d *draft) {
		if len(d.Imports) == 0 {
			return
		}
		sorted := slices.SortedStableFunc(slices.Values(d.Imports), func(a, b *ast.ImportSpec) int { return cmp.Compare(group(a), group(b)) })
		var text string
		for i, imported := range sorted {
			if i > 0 && group(imported) != group(sorted[i-1]) {
				text += "\n"
			}
			text += "\n" + d.between(imported.Pos(), imported.End())
		}
		from, to := d.Imports[0].Pos(), d.Imports[len(d.Imports)-1].End()
		d.edits = append(d.edits, edit{from, to, text[1:]})
	})
}
