package resolve

import (
	"fmt"
	"go/ast"
	"go/types"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/templates"
)

// fillElement resolves the element of a bag that has no type parameters.
func (s *scope) fillElement(r request) error {
	imports := map[string]*types.Package{}
	if err := s.bind(r.element, r.Spec, nil, imports); err != nil {
		return err
	}
	spelling, err := s.check(sliceOf(r.element.expr), imports)
	if err != nil {
		return notAnElement(err)
	}
	return s.setElement(r, spelling, spelling.info.TypeOf(r.element.expr))
}

// setElement takes a checked element, and a type without parameters that is laid out like it.
func (s *scope) setElement(r request, spelling speller, layout types.Type) error {
	typ := spelling.info.TypeOf(r.element.expr)
	if err := s.checkStorable(typ, r); err != nil {
		return err
	}
	r.Element = templates.Element{Type: layout, Code: spelling.code(r.element.expr), Text: s.text(typ), Packages: spelling.used}
	if r.Spec.IsPool() && s.isSizeless(layout) {
		return fmt.Errorf(`%s has no size, so its objects cannot be told apart; for a pool of permits, write element: "byte"`, r.Spec.Element)
	}
	return nil
}

func (s *scope) isSizeless(typ types.Type) bool {
	return load.Standard.Sizes().Sizeof(s.loader.Flattened(typ, load.Standard)) == 0
}

// sliceOf is checked in an element's place, which refuses values, constraints and generics without arguments.
func sliceOf(element ast.Expr) ast.Expr { return &ast.ArrayType{Lbrack: element.Pos(), Elt: element} }

func notAnElement(err error) error {
	return fmt.Errorf("%w; element must be a type that a variable can have", err)
}
