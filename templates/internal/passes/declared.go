package passes

import (
	"go/ast"
	"go/types"
	"strings"
)

// Declared lists the top-level names of files, and their members as Type.member.
func Declared(files ...[]byte) (names []string, err error) {
	add := func(prefix string, idents ...*ast.Ident) {
		for _, ident := range idents {
			if ident.Name != "_" {
				names = append(names, prefix+ident.Name)
			}
		}
	}
	for _, source := range files {
		if source == nil {
			continue
		}
		file, err := parse(source)
		if err != nil {
			return nil, err
		}
		ast.Inspect(file.File, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.File, *ast.GenDecl:
				return true
			case *ast.FuncDecl:
				add(receiverOf(node), node.Name)
			case *ast.ValueSpec:
				add("", node.Names...)
			case *ast.TypeSpec:
				add("", node.Name)
				if layout, ok := node.Type.(*ast.StructType); ok {
					for _, field := range layout.Fields.List {
						add(node.Name.Name+".", field.Names...)
					}
				}
			}
			return false
		})
	}
	return names, nil
}

func receiverOf(function *ast.FuncDecl) string {
	if function.Recv == nil {
		return ""
	}
	name, _, _ := strings.Cut(types.ExprString(function.Recv.List[0].Type), "[")
	return strings.TrimPrefix(name, "*") + "."
}
