// Package passes makes the changes that run through a whole rendered file, so that no emitter has to
// know of them: type parameters, giving way to the user's names, and leaving out what no call needs.
package passes

import (
	"cmp"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"slices"
)

// A draft is a parsed file with edits to its text. Editing the text keeps comments in their places.
type draft struct {
	*ast.File
	text  []byte
	edits []edit
}

type edit struct {
	from, to token.Pos
	text     string
}

func parse(source []byte) (*draft, error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution|parser.ParseComments)
	return &draft{File: file, text: source}, err
}

// revise applies one pass.
func revise(source []byte, pass func(*draft)) ([]byte, error) {
	d, err := parse(source)
	if err != nil {
		return nil, err
	}
	pass(d)
	return d.revised()
}

func (d *draft) revised() ([]byte, error) {
	slices.SortStableFunc(d.edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	var out []byte
	at := d.FileStart
	for _, e := range d.edits {
		out, at = append(append(out, d.between(at, e.from)...), e.text...), e.to
	}
	return format.Source(append(out, d.between(at, d.FileEnd)...))
}

func (d *draft) between(from, to token.Pos) string {
	return string(d.text[from-d.FileStart : to-d.FileStart])
}

func (d *draft) replace(node ast.Node, text string) {
	d.edits = append(d.edits, edit{node.Pos(), node.End(), text})
}

func (d *draft) follow(node ast.Node, text string) {
	d.edits = append(d.edits, edit{node.End(), node.End(), text})
}

// references lists the identifiers under a node that are looked up in a scope, or declare a local.
func references(root ast.Node) (found []*ast.Ident) {
	members := map[*ast.Ident]bool{}
	for node := range ast.Preorder(root) {
		for _, ident := range membersNamedBy(node) {
			members[ident] = true
		}
		if ident, ok := node.(*ast.Ident); ok && !members[ident] {
			found = append(found, ident)
		}
	}
	return found
}

// membersNamedBy lists the fields and methods that a node itself declares or selects. Generated code has
// no map literals, so every key is a field.
func membersNamedBy(node ast.Node) (names []*ast.Ident) {
	switch node := node.(type) {
	case *ast.SelectorExpr:
		names = append(names, node.Sel)
	case *ast.KeyValueExpr:
		if key, ok := node.Key.(*ast.Ident); ok {
			names = append(names, key)
		}
	case *ast.FuncDecl:
		if node.Recv != nil {
			names = append(names, node.Name)
		}
	case *ast.StructType:
		names = fieldNames(node.Fields)
	case *ast.InterfaceType:
		names = fieldNames(node.Methods)
	}
	return names
}

func fieldNames(list *ast.FieldList) (names []*ast.Ident) {
	if list != nil {
		for _, field := range list.List {
			names = append(names, field.Names...)
		}
	}
	return names
}
