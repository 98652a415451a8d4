package templates

import (
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates/internal/code"
	"github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/passes"
)

// element is the bag's element, laid out as typ.
func (b Bag) element(typ types.Type) core.Element {
	spelled := code.Spelled(b.Element.Code, typ)
	return core.Element{
		Type:  spelled,
		Alias: code.Alias(b.names().Private("Item"), "is the element, for where a local variable could shadow its name.", spelled),
		Text:  b.Element.Text, HoldsPointers: plan.MayHoldPointers(typ), Generic: b.Generic != nil,
	}
}

// sourceElement has what passes.Generic needs in place of its alias.
func (b Bag) sourceElement() core.Element {
	element := b.element(b.Element.Type)
	if b.Generic != nil {
		var parameters []jen.Code
		for _, p := range b.Generic.Parameters {
			parameters = append(parameters, jen.Id(p.Name).Add(p.Constraint))
		}
		element.Alias.Steps = code.Verbatim(jen.Func().Id("_").Types(parameters...).Params(b.Element.Code).Block())
	}
	return element
}

// testElement also declares the element and the type arguments, unless the source has.
func (b Bag) testElement() (element core.Element, declarations code.Steps) {
	if b.Generic == nil {
		return b.element(b.Element.Type), nil
	}
	for i, name := range b.generic().Arguments {
		p := b.Generic.Parameters[i]
		declarations = append(declarations, code.Alias(name, "stands for "+p.Name+" in these tests.", code.Spelled(p.Argument, nil)))
	}
	element = b.element(b.Generic.TestElement)
	return element, append(declarations, element.Alias)
}

func (b Bag) generic() *passes.Generic {
	g := &passes.Generic{Bag: b.Name, Alias: b.names().Private("Item")}
	for _, p := range b.Generic.Parameters {
		g.Parameters, g.Arguments = append(g.Parameters, p.Name), append(g.Arguments, b.names().Private("Type"+p.Name))
	}
	return g
}

func holdsPointers(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return t.Kind() == types.String || t.Kind() == types.UnsafePointer
	case *types.Array:
		return t.Len() > 0 && holdsPointers(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			if field.Name() != "_" && holdsPointers(field.Type()) {
				return true
			}
		}
		return false
	}
	return true
}
