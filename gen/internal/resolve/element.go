package resolve

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"regexp"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/spec"
)

// An element is a spec's type expression, parsed. A full import path in it is an identifier whose
// name is the path, so that later steps treat it as any other qualifier.
type element struct {
	bag        *Bag
	expr       ast.Expr
	names      []string // the identifiers that have no qualifier
	qualifiers []string
}

// fullPath also matches strings and comments, so that a path inside one is passed over.
var fullPath = regexp.MustCompile(spec.GoString + `|//.*|/\*(?s:.*?)\*/|(\w[\w.~-]*(?:/[\w.~+-]+)+)\.[\pL_]`)

func isFullPath(qualifier string) bool { return strings.Contains(qualifier, "/") }

func parseElement(fset *token.FileSet, text string) (element, error) {
	if len(text) > maxElementBytes {
		return element{}, errTooIntricate
	}
	// Each path is blanked to an identifier of its own length, and restored by its offset.
	masked, paths := []byte(text), map[int]string{}
	for _, match := range fullPath.FindAllStringSubmatchIndex(text, -1) {
		if start, end := match[2], match[3]; start >= 0 {
			paths[start] = text[start:end]
			if err := spec.CheckImportPath(paths[start]); err != nil {
				return element{}, err
			}
			copy(masked[start:], strings.Repeat("_", end-start))
		}
	}
	expr, err := parser.ParseExprFrom(fset, "", masked, parser.SkipObjectResolution)
	if err != nil {
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			err = errors.New(list[0].Msg)
		}
		return element{}, fmt.Errorf(`element %q is not a Go type: %w; write one such as "*Job" or "[]byte"`, text, err)
	}
	if weightOf(expr, 0) > maxWeight {
		return element{}, errTooIntricate
	}
	e := element{expr: expr}
	names, qualifiers := references(expr)
	for _, name := range names {
		e.names = append(e.names, name.Name)
	}
	for _, qualifier := range qualifiers {
		if path, ok := paths[fset.PositionFor(qualifier.Pos(), false).Offset]; ok {
			qualifier.Name = path
		}
		e.qualifiers = append(e.qualifiers, qualifier.Name)
	}
	return e, nil
}

// references returns the identifiers that a type expression looks up in the scopes around it.
func references(expr ast.Expr) (names, qualifiers []*ast.Ident) {
	var visit func(ast.Node) bool
	visit = func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			names = append(names, node)
		case *ast.SelectorExpr:
			if qualifier, ok := node.X.(*ast.Ident); ok {
				qualifiers = append(qualifiers, qualifier)
			} else {
				ast.Inspect(node.X, visit)
			}
		case *ast.Field:
			ast.Inspect(node.Type, visit)
		default:
			return true
		}
		return false
	}
	ast.Inspect(expr, visit)
	return names, qualifiers
}
