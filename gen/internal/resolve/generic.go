package resolve

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/templates"
)

// maxTypeParameters bounds the search for test arguments. docs/spec.md states it.
const maxTypeParameters = 32

// A Generic is a bag's type parameters, with one line of text for each list.
type Generic struct {
	templates.Generic
	ParameterText, ArgumentText string
}

// pointerSized stands for each parameter where the element's size matters.
var pointerSized = types.NewStruct([]*types.Var{types.NewField(token.NoPos, nil, "pointer", types.Typ[types.UnsafePointer], false)}, nil)

// fillGeneric resolves a bag's type parameters, element and test arguments. An error comes with the key at fault.
func (s *scope) fillGeneric(r request) (spec.Key, error) {
	names, imports := parameterNames(r.parameters), map[string]*types.Package{}
	if err := checkParameterNames(names); err != nil {
		return spec.TypeParameters, err
	}
	if err := s.bind(r.parameters, r.Spec, names, imports); err != nil {
		return spec.TypeParameters, err
	}
	_, constraints, err := s.declareGeneric(r.parameters, &ast.StructType{Fields: &ast.FieldList{}}, imports)
	if err != nil {
		return spec.TypeParameters, fmt.Errorf(`%w; write type_parameters as Go would take them, such as "K comparable, V any"`, err)
	}
	if r.element == nil {
		return spec.Element, nil // reported already
	}
	if err := s.bind(r.element, r.Spec, names, imports); err != nil {
		return spec.Element, err
	}
	generic, spelling, err := s.declareGeneric(r.parameters, r.element.expr, imports)
	if err != nil {
		return spec.Element, notAnElement(err)
	}
	layout, _ := instantiate(generic, slices.Repeat([]types.Type{pointerSized}, len(names)), false)
	if err := s.setElement(r, spelling, layout); err != nil {
		return spec.Element, err
	}

	var tested instance
	key := spec.TestArguments
	switch {
	case r.arguments != nil:
		tested, err = s.writtenArguments(r, generic)
	case r.Spec.Has(key):
		return key, nil // reported already
	case r.Spec.NoTests:
	default:
		key = spec.TypeParameters
		tested, err = s.builtinArguments(r, generic)
	}
	if err == nil {
		r.Generic = s.newGeneric(r.parameters, constraints, tested)
	}
	return key, err
}

func parameterNames(parameters *expression) (names []string) {
	for _, field := range parameters.list().List {
		for _, name := range field.Names {
			names = append(names, name.Name)
		}
	}
	return names
}

func checkParameterNames(names []string) error {
	if len(names) > maxTypeParameters {
		return fmt.Errorf("there are over %d type parameters; use fewer", maxTypeParameters)
	}
	for i, name := range names {
		switch {
		case name == "_":
			return errors.New("generated code passes each type parameter on, so none can be called _; give it a name")
		case slices.Contains(templates.NeededBuiltins, name):
			return fmt.Errorf("the type parameter %s hides Go's %[1]s, which generated code cannot do without; rename it", name)
		case slices.Contains(names[:i], name):
			return fmt.Errorf("two type parameters are called %s; rename one", name)
		}
	}
	return nil
}

// declareGeneric checks "type _[parameters] []element". It stands in a function literal, since only
// there can an expression declare a type.
func (s *scope) declareGeneric(parameters *expression, element ast.Expr, imports map[string]*types.Package) (*types.Named, speller, error) {
	name := &ast.Ident{Name: "_", NamePos: parameters.list().Opening}
	declaration := &ast.GenDecl{Tok: token.TYPE, Specs: []ast.Spec{&ast.TypeSpec{Name: name, TypeParams: parameters.list(), Type: sliceOf(element)}}}
	spelling, err := s.check(&ast.FuncLit{
		Type: &ast.FuncType{Params: &ast.FieldList{}},
		Body: &ast.BlockStmt{List: []ast.Stmt{&ast.DeclStmt{Decl: declaration}}},
	}, imports)
	if err != nil {
		return nil, speller{}, err
	}
	return spelling.info.Defs[name].Type().(*types.Named), spelling, nil
}

// instantiate returns the element of a type from declareGeneric.
func instantiate(generic *types.Named, arguments []types.Type, validate bool) (types.Type, error) {
	slice, err := types.Instantiate(nil, generic, arguments, validate)
	if err != nil {
		return nil, err
	}
	return slice.Underlying().(*types.Slice).Elem(), nil
}

func (s *scope) newGeneric(parameters *expression, constraints speller, tested instance) *Generic {
	g := &Generic{Generic: templates.Generic{TestElement: tested.element, Packages: constraints.used}}
	var texts []string
	for _, field := range parameters.list().List {
		for _, name := range field.Names {
			constraint := constraints.code(field.Type)
			if parameters.list().NumFields() == 1 && startsWithStar(field.Type) {
				constraint = jen.Interface(constraint) // or "type Bag[P *T]" would declare an array
			}
			parameter := templates.TypeParameter{Name: name.Name, Constraint: constraint}
			if tested.arguments != nil {
				parameter.Argument = tested.code(tested.arguments.list().List[len(g.Parameters)].Type)
			}
			g.Parameters = append(g.Parameters, parameter)
			texts = append(texts, name.Name+" "+s.text(constraints.info.Defs[name].Type().(*types.TypeParam).Constraint()))
		}
	}
	maps.Copy(g.Packages, tested.used)
	g.ParameterText, g.ArgumentText = strings.Join(texts, ", "), tested.text
	return g
}

func startsWithStar(constraint ast.Expr) bool {
	if union, ok := ast.Unparen(constraint).(*ast.BinaryExpr); ok {
		return startsWithStar(union.X)
	}
	_, ok := ast.Unparen(constraint).(*ast.StarExpr)
	return ok
}
