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

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// An expression is Go text from a spec, parsed. A full import path in it is an identifier whose name is
// the path, so that later steps treat it as any other qualifier.
type expression struct {
	expr       ast.Expr // a list is held as the parameters of a function type
	names      []string // the identifiers that have no qualifier
	qualifiers []string
	members    map[string][]string // the names after each qualifier, in all of the spec's Go text

	unplaced error // why a name may be missing
	unread   error // why a layout or a value may be unknown
}

func (e *expression) list() *ast.FieldList { return e.expr.(*ast.FuncType).Params }

// A grammar says how to parse one kind of Go text.
type grammar struct {
	what, example string
	before, after string // make the text something that go/parser takes
	parse         func(fset *token.FileSet, source []byte) (ast.Expr, error)
}

var (
	typeGrammar      = grammar{what: "a Go type", example: `"*Job" or "[]byte"`, parse: parseExpr}
	constantGrammar  = grammar{what: "the name of a constant", example: "queueSize or config.Depth", parse: parseExpr}
	parameterGrammar = grammar{"a list of type parameters", `"K comparable, V any"`, "package p; func _[", "]()", parseParameters}
	argumentGrammar  = grammar{"a list of types", `"string, int"`, "_[", "]", parseArguments}

	errEndsEarly = errors.New("it has a stray bracket or colon")
)

func parseExpr(fset *token.FileSet, source []byte) (ast.Expr, error) {
	return parser.ParseExprFrom(fset, "", source, parser.SkipObjectResolution)
}

func parseParameters(fset *token.FileSet, source []byte) (ast.Expr, error) {
	file, err := parser.ParseFile(fset, "", source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	list := file.Decls[0].(*ast.FuncDecl).Type.TypeParams
	if list.NumFields() == 0 || fset.PositionFor(list.Closing, false).Offset != len(source)-len("]()") {
		return nil, errEndsEarly
	}
	return &ast.FuncType{Params: list}, nil
}

func parseArguments(fset *token.FileSet, source []byte) (ast.Expr, error) {
	expr, err := parseExpr(fset, source)
	if err != nil {
		return nil, err
	}
	generic, arguments := load.SplitInstance(expr)
	if _, isWhole := generic.(*ast.Ident); !isWhole {
		return nil, errEndsEarly
	}
	list := &ast.FieldList{}
	for _, argument := range arguments {
		list.List = append(list.List, &ast.Field{Type: argument})
	}
	return &ast.FuncType{Params: list}, nil
}

// fullPath also matches strings and comments, so that a path inside one is passed over.
var fullPath = regexp.MustCompile(spec.GoString + `|//.*|/\*(?s:.*?)\*/|(\w[\w.~-]*(?:/[\w.~+-]+)+)\.[\pL_]`)

func isFullPath(qualifier string) bool { return strings.Contains(qualifier, "/") }

// read also takes a list in its brackets, as Go and YAML both write one.
func (g grammar) read(fset *token.FileSet, key spec.Key, text string) (*expression, error) {
	e, err := g.readBare(fset, key, text)
	if err != nil && g.before != "" && strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") {
		return g.readBare(fset, key, text[1:len(text)-1])
	}
	return e, err
}

func (g grammar) readBare(fset *token.FileSet, key spec.Key, text string) (*expression, error) {
	if len(text) > maxElementBytes {
		return nil, fmt.Errorf("%s is %w", key, errTooIntricate)
	}
	source := g.before + text + g.after
	// Each path is blanked to an identifier of its own length, and restored by its offset.
	masked, paths := []byte(source), map[int]string{}
	for _, match := range fullPath.FindAllStringSubmatchIndex(source, -1) {
		if start, end := match[2], match[3]; start >= 0 {
			paths[start] = source[start:end]
			if err := spec.CheckImportPath(paths[start]); err != nil {
				return nil, err
			}
			copy(masked[start:], strings.Repeat("_", end-start))
		}
	}
	expr, err := g.parse(fset, masked)
	if err != nil {
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			err = errors.New(list[0].Msg)
		}
		return nil, fmt.Errorf("%s %q is not %s: %w; write one such as %s", key, text, g.what, err, g.example)
	}
	if weightOf(expr, 0) > maxWeight {
		return nil, fmt.Errorf("%s is %w", key, errTooIntricate)
	}
	e := &expression{expr: expr}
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
