package load

import (
	"go/ast"
	"path"
	"strconv"
	"strings"
	"unicode"
)

// PathOf is empty for a malformed import, which no package matches.
func PathOf(imported *ast.ImportSpec) string {
	path, _ := strconv.Unquote(imported.Path.Value)
	return path
}

// LikelyName guesses a package's name without loading it: math/rand/v2 gives rand, and go-redis gives redis.
func LikelyName(importPath string) string {
	name := path.Base(importPath)
	if len(name) > 1 && strings.TrimRight(name, "0123456789") == "v" {
		name = path.Base(path.Dir(importPath))
	}
	name = strings.TrimPrefix(name, "go-")
	if end := strings.IndexFunc(name, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }); end >= 0 {
		return name[:end]
	}
	return name
}

// SplitInstance parts Pair[K, V] into Pair and its arguments. Anything else has none.
func SplitInstance(expr ast.Expr) (generic ast.Expr, arguments []ast.Expr) {
	switch expr := expr.(type) {
	case *ast.IndexExpr:
		return expr.X, []ast.Expr{expr.Index}
	case *ast.IndexListExpr:
		return expr.X, expr.Indices
	}
	return expr, nil
}

// BaseName is Bag for Bag, *Bag, (*Bag) and *Bag[V]. It is "" for a type that has no name in the package.
func BaseName(expr ast.Expr) string {
	switch expr, _ := SplitInstance(expr); expr := expr.(type) {
	case *ast.Ident:
		return expr.Name
	case *ast.ParenExpr:
		return BaseName(expr.X)
	case *ast.StarExpr:
		return BaseName(expr.X)
	}
	return ""
}

// TopLevelNames lists what a file declares, in order.
func TopLevelNames(file *ast.File) []*ast.Ident {
	var names []*ast.Ident
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil {
				names = append(names, decl.Name)
			}
		case *ast.GenDecl:
			for _, s := range decl.Specs {
				switch s := s.(type) {
				case *ast.TypeSpec:
					names = append(names, s.Name)
				case *ast.ValueSpec:
					names = append(names, s.Names...)
				}
			}
		}
	}
	return names
}
