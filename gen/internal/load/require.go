package load

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"slices"
)

// ErrC is why a C type has no layout, and a C constant no value.
var ErrC = errors.New("known only to a C compiler")

// A Depth is how much must be known of a type.
type Depth int

const (
	opaque Depth = iota // nothing: a declaration only points to it
	named               // which type it is
	// Layout is what a value holds inline, or the value of a constant.
	Layout
	// Methods is also what it takes to see whether it satisfies a constraint.
	Methods
)

// Require reads what a spec's Go text depends on. pathOf gives the import path for a qualifier, or "".
// The error is the first reason that a layout may be unknown.
func (l *Loader) Require(text ast.Expr, depth Depth, pathOf func(qualifier string) string) error {
	return walk{Loader: l, source: l.Home, pathInSpec: pathOf}.visit(text, depth)
}

// A walk follows the names in one declaration, or in a spec's text.
type walk struct {
	*Loader
	source     *Source
	file       *ast.File // nil in a spec
	pathInSpec func(string) string
}

type step struct {
	source *Source
	name   string
	depth  Depth
}

// behind is the depth for what a pointer, a slice or the like refers to.
func (w walk) behind(depth Depth) Depth {
	if w.file == nil || depth == named || depth == Methods {
		return named
	}
	return opaque
}

// argument is the depth for a type that must satisfy a constraint. Only in a spec does it matter whether it does.
func (w walk) argument(depth Depth) Depth {
	if w.file == nil {
		return Methods
	}
	return depth
}

func (w walk) visit(node ast.Node, depth Depth) error {
	switch node := node.(type) {
	case nil, *ast.BlockStmt:
		return nil
	case *ast.Ident:
		return w.unqualified(node.Name, depth)
	case *ast.SelectorExpr:
		if qualifier, ok := node.X.(*ast.Ident); ok && (w.file == nil || w.source.declarations[qualifier.Name] == nil) {
			return w.qualified(qualifier.Name, node.Sel.Name, depth)
		}
		return w.visit(node.X, depth)
	case *ast.StarExpr:
		if depth == Methods {
			return w.parts(node, depth)
		}
		_ = w.parts(node, w.behind(depth))
		return nil
	case *ast.ChanType, *ast.FuncType, *ast.Ellipsis:
		_ = w.parts(node, w.behind(depth))
		return nil
	case *ast.MapType:
		_, _ = w.visit(node.Key, w.argument(w.behind(depth))), w.visit(node.Value, w.behind(depth))
		return nil
	case *ast.ArrayType:
		if node.Len == nil {
			_ = w.visit(node.Elt, w.behind(depth))
			return nil
		}
		if depth == opaque {
			return w.visit(node.Elt, depth)
		}
		return cmp.Or(w.visit(node.Len, Layout), w.visit(node.Elt, depth))
	case *ast.InterfaceType:
		if depth == Layout {
			depth = w.behind(depth)
		}
		_ = w.parts(node, depth)
		return nil
	case *ast.Field:
		if _, isMethod := node.Type.(*ast.FuncType); len(node.Names) > 0 && !isMethod {
			depth = min(depth, Layout)
		}
		return w.visit(node.Type, depth)
	case *ast.IndexExpr, *ast.IndexListExpr:
		generic, arguments := SplitInstance(node.(ast.Expr))
		err := w.visit(generic, depth)
		for _, argument := range arguments {
			err = cmp.Or(err, w.visit(argument, w.argument(depth)))
		}
		return err
	}
	return w.parts(node, depth)
}

func (w walk) parts(node ast.Node, depth Depth) (err error) {
	ast.Inspect(node, func(part ast.Node) bool {
		if part != node {
			err = cmp.Or(err, w.visit(part, depth))
		}
		return part == node
	})
	return err
}

func (w walk) unqualified(name string, depth Depth) error {
	if w.source.declarations[name] != nil || !token.IsExported(name) {
		return w.follow(w.source, name, depth)
	}
	imports := w.source.Imports()
	if w.file != nil {
		imports = w.file.Imports
	}
	dotted, err := w.DotImported(imports, name)
	if len(dotted) == 0 {
		return err
	}
	return w.follow(dotted[0], name, depth)
}

// DotImported lists the packages, among those imported with a dot, that export a name. The error is for one that did not load.
func (l *Loader) DotImported(imports []*ast.ImportSpec, name string) (exporters []*Source, failure error) {
	for _, imported := range imports {
		if qualifierOf(imported, "") != "." || !token.IsExported(name) {
			continue
		}
		source, err := l.Source(PathOf(imported))
		if failure = cmp.Or(failure, err); err != nil {
			continue
		}
		if source.index(l.fset); source.declarations[name] != nil && !slices.Contains(exporters, source) {
			exporters = append(exporters, source)
		}
	}
	return exporters, failure
}

// HasDotImported is DotImported for the output package, among the packages that are read already.
func (l *Loader) HasDotImported(name string) bool {
	return token.IsExported(name) && slices.ContainsFunc(l.Home.Imports(), func(imported *ast.ImportSpec) bool {
		source := l.sources[PathOf(imported)].source
		return qualifierOf(imported, "") == "." && source.isNeeded() && source.declarations[name] != nil
	})
}

func (w walk) qualified(qualifier, name string, depth Depth) error {
	path := w.pathOf(qualifier, depth)
	switch {
	case path == "":
		return nil
	case depth == opaque && !w.sources[path].source.isNeeded():
		w.pointedTo[path] = append(w.pointedTo[path], name)
		return nil
	case path == "C" && cNumbers[name] == 0:
		return fmt.Errorf("%s is %w", "C."+name, ErrC)
	case path == "C":
		return nil
	}
	source, err := w.Source(path)
	if err != nil {
		return err
	}
	return w.follow(source, name, depth)
}

func (w walk) pathOf(qualifier string, depth Depth) string {
	if w.file == nil {
		return w.pathInSpec(qualifier)
	}
	var unnamed []string
	for _, imported := range w.file.Imports {
		path := w.source.vendored(PathOf(imported))
		switch {
		case imported.Name != nil && imported.Name.Name == qualifier, path == "C" && qualifier == "C":
			return path
		case imported.Name != nil:
		case depth == opaque && LikelyName(path) == qualifier:
			return path
		default:
			unnamed = append(unnamed, path)
		}
	}
	return cmp.Or(w.Named(qualifier, unnamed)...)
}

// follow goes on in a name's declaration.
func (w walk) follow(source *Source, name string, depth Depth) (err error) {
	at := step{source, name, depth}
	if err, seen := w.followed[at]; seen {
		return err
	}
	w.followed[at] = nil
	source.index(w.fset)
	// A stand-in would have done for these, but now they come from the real package, where they may be aliases.
	pointedTo := w.pointedTo[source.Path]
	delete(w.pointedTo, source.Path)
	for _, name := range pointedTo {
		_ = w.follow(source, name, opaque)
	}
	if source.declarations[name] == nil && token.IsExported(name) {
		err = w.WhyMissing(source, name)
	}
	for _, d := range source.declarations[name] {
		err = cmp.Or(err, walk{Loader: w.Loader, source: source, file: d.file}.declared(d.Node, depth))
	}
	w.followed[at] = err
	return err
}

func (w walk) declared(declaration ast.Node, depth Depth) error {
	switch d := declaration.(type) {
	case *ast.TypeSpec:
		if d.TypeParams != nil && depth > opaque {
			for _, parameter := range d.TypeParams.List {
				_ = w.visit(parameter.Type, Methods)
			}
		}
		if depth >= Layout || d.Assign.IsValid() {
			return w.visit(d.Type, depth)
		}
	case *ast.ValueSpec:
		if depth >= Layout {
			err := w.visit(d.Type, Layout)
			for _, value := range d.Values {
				err = cmp.Or(err, w.visit(value, Layout))
			}
			return err
		}
	case *ast.FuncDecl:
		if d.Recv != nil && depth == Methods {
			return w.visit(d.Type, depth)
		} else if d.Recv == nil && d.Type.Results != nil && depth >= Layout { // as in unsafe.Sizeof(f())
			return w.visit(d.Type.Results, Layout)
		}
	}
	return nil
}
