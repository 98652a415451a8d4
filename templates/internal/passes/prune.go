package passes

import (
	"go/ast"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Prune leaves in the source only what some names lead to. What only the tests need moves to their file,
// which may be nil, and loses its own unused helpers.
//
// A method stays with its type if it is exported, or if anything of its name is selected.
func Prune(source, test []byte, roots ...string) (prunedSource, prunedTest []byte, err error) {
	shipped, err := parse(source)
	if err != nil {
		return nil, nil, err
	}
	items, used := shipped.items(), uses{"_": true}
	for _, root := range roots {
		used[root] = true
	}
	spare := used.unreached(items)
	if prunedSource, err = shipped.without(spare, used, nil); err != nil || test == nil {
		return prunedSource, nil, err
	}

	tests, err := parse(test)
	if err != nil {
		return nil, nil, err
	}
	own := tests.items()
	for _, each := range own {
		isRun := strings.HasPrefix(each.name, "Test") || strings.HasPrefix(each.name, "Benchmark")
		used[each.name] = used[each.name] || isRun && each.isFunction()
	}
	unused := used.unreached(slices.Concat(own, spare))
	isUnused := func(each *item) bool { return slices.Contains(unused, each) }
	moved := slices.DeleteFunc(spare, isUnused)
	for _, each := range moved {
		tests.edits = append(tests.edits, edit{tests.FileEnd, tests.FileEnd, "\n" + each.text + "\n"})
	}
	inTests := uses{}
	for _, each := range slices.Concat(slices.DeleteFunc(slices.Clone(own), isUnused), moved) {
		inTests.add(each)
	}
	prunedTest, err = tests.without(slices.DeleteFunc(own, func(each *item) bool { return !isUnused(each) }), inTests, shipped)
	return prunedSource, prunedTest, err
}

// An item is a declaration, or one constant of a group.
type item struct {
	node           ast.Node
	receiver, name string
	from, to       token.Pos // with its comments
	text           string    // as it would stand alone
}

func (i *item) isFunction() bool {
	_, isFunc := i.node.(*ast.FuncDecl)
	return isFunc && i.receiver == ""
}

func (d *draft) items() (items []*item) {
	whole := func(decl ast.Decl, doc *ast.CommentGroup, name *ast.Ident) *item {
		each := &item{node: decl, name: name.Name, from: decl.Pos(), to: d.endOfLine(decl.End())}
		if doc != nil {
			each.from = doc.Pos()
		}
		each.text = d.between(each.from, each.to)
		items = append(items, each)
		return each
	}
	for _, decl := range d.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			whole(decl, decl.Doc, decl.Name).receiver = strings.TrimSuffix(receiverOf(decl), ".")
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					whole(decl, decl.Doc, spec.Name)
				case *ast.ValueSpec:
					if !decl.Lparen.IsValid() {
						whole(decl, decl.Doc, spec.Names[0])
						continue
					}
					from, to := spec.Pos(), d.endOfLine(spec.End())
					text := "const " + d.between(from, to)
					items = append(items, &item{node: spec, name: spec.Names[0].Name, from: from, to: to, text: text})
				}
			}
		}
	}
	return items
}

// endOfLine is just past the line's newline.
func (d *draft) endOfLine(at token.Pos) token.Pos {
	return at + token.Pos(strings.IndexByte(d.between(at, d.FileEnd), '\n')+1)
}

// uses holds names, and selected members with a dot in front.
type uses map[string]bool

func (u uses) add(each *item) {
	for _, ident := range references(each.node) {
		u[ident.Name] = true
	}
	for node := range ast.Preorder(each.node) {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			u["."+selector.Sel.Name] = true
		}
	}
}

func (u uses) has(each *item) bool {
	if each.receiver == "" {
		return u[each.name]
	}
	return u[each.receiver] && (token.IsExported(each.name) || u["."+each.name])
}

// unreached adds all that the used items use, and returns the others.
func (u uses) unreached(items []*item) []*item {
	rest := slices.Clone(items)
	for before := -1; before != len(rest); {
		before = len(rest)
		rest = slices.DeleteFunc(rest, func(each *item) bool {
			if !u.has(each) {
				return false
			}
			u.add(each)
			return true
		})
	}
	return rest
}

// without drops some items. Of its own imports and another file's, it then has those that are used.
func (d *draft) without(dropped []*item, used uses, other *draft) ([]byte, error) {
	for _, each := range dropped {
		d.edits = append(d.edits, edit{each.from, each.to, ""})
	}
	if len(d.edits) == 0 {
		return d.text, nil
	}
	var imports []string
	for _, file := range []*draft{d, other} {
		if file != nil {
			imports = append(imports, file.importsFor(used)...)
		}
	}
	slices.Sort(imports)
	text := "import (\n" + strings.Join(slices.Compact(imports), "\n") + "\n)"
	if len(imports) == 1 {
		text = "import " + imports[0]
	}
	d.replace(d.Decls[0], text) // every generated file imports something
	return d.revised()
}

func (d *draft) importsFor(used uses) (lines []string) {
	for _, imported := range d.Imports {
		if used[importName(imported)] {
			lines = append(lines, d.between(imported.Pos(), imported.End()))
		}
	}
	return lines
}

// importName relies on an import being named, unless its path spells the name, perhaps before a major version.
func importName(imported *ast.ImportSpec) string {
	if imported.Name != nil {
		return imported.Name.Name
	}
	importPath, _ := strconv.Unquote(imported.Path.Value)
	if number, ok := strings.CutPrefix(path.Base(importPath), "v"); ok && number != "" && strings.Trim(number, "0123456789") == "" {
		importPath = path.Dir(importPath)
	}
	return path.Base(importPath)
}
