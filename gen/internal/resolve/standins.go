package resolve

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// standIns declares the bags, their handles, and the other names that the package's types use and
// nothing declares. It also lists those whose size is unknown: all but the handles.
func (s *scope) standIns(files []*ast.File) (file *ast.File, sizeless []string) {
	isHandle := map[string]bool{}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			if typeSpec, ok := node.(*ast.TypeSpec); ok {
				names, _ := references(typeSpec.Type)
				for _, ident := range names {
					isHandle[ident.Name] = false
				}
			}
		}
	}
	for bag := range s.bags {
		isHandle[bag+"Producer"], isHandle[bag+"Consumer"] = true, true
	}
	for bag := range s.bags {
		isHandle[bag] = false
	}

	visible := s.visibleNames(files)
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(isHandle)) {
		switch {
		case visible[name] || types.Universe.Lookup(name) != nil:
		case isHandle[name]:
			// Every generated handle is laid out so, and an element may hold one before it exists.
			text.WriteString("type " + name + " struct{ state *byte; generation uint64 };")
		default:
			text.WriteString("type " + name + " struct{};")
			sizeless = append(sizeless, name)
		}
	}
	// The type checker needs declarations with real positions. Every name is an identifier, so this parses.
	file, _ = parser.ParseFile(s.folder.fset, "", "package p;"+text.String(), parser.SkipObjectResolution)
	file.Name.Name = s.pkg.Name()
	return file, sizeless
}

// visibleNames are declared by the files, or come through a dot import.
func (s *scope) visibleNames(files []*ast.File) map[string]bool {
	visible := map[string]bool{"": true, "_": true}
	for _, file := range files {
		for _, ident := range topLevelNames(file) {
			visible[ident.Name] = true
		}
		for _, imported := range file.Imports {
			if pkg, err := s.deps.Import(pathOf(imported)); err == nil && imported.Name != nil && imported.Name.Name == "." {
				for _, name := range pkg.Scope().Names() {
					visible[name] = visible[name] || token.IsExported(name)
				}
			}
		}
	}
	return visible
}
