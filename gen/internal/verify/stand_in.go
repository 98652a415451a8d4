package verify

import (
	"fmt"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify/explore"
	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates"
)

// The interpreter's items are single words, and it loads no package of the user's. So a struct of one
// field and some padding stands in for the element.

const standIn = "baggenElement"

var (
	amd64      = types.SizesFor("gc", "amd64")
	identifier = regexp.MustCompile(`[\pL\p{Nd}_]+`)
)

func padding(bytes int64) jen.Code { return jen.Id("_").Index(jen.Lit(int(bytes))).Byte() }

// standInForElement keeps what the templates look at: about the same size, and a pointer if the real one may hold any.
func standInForElement(bag *templates.Bag, p *explore.Program) {
	word := types.Typ[types.Int]
	if plan.MayHoldPointers(bag.Element.Type) {
		word = types.Typ[types.String]
	}
	rest := max(amd64.Sizeof(bag.Element.Type)-amd64.Sizeof(word), 0)
	fields := []*types.Var{
		types.NewField(token.NoPos, nil, "_", types.NewArray(types.Typ[types.Byte], rest), false),
		types.NewField(token.NoPos, nil, "id", word, false),
	}
	bag.Element = templates.Element{Type: types.NewStruct(fields, nil), Code: jen.Id(standIn), Text: standIn}
	p.Item = jen.Id(standIn)
	p.Declarations = []jen.Code{jen.Type().Id(standIn).Struct(padding(rest), jen.Id("id").Id(word.Name()))}
}

// standInForTypeArguments keeps a bag generic, and laid out for the element that the templates assume. Its
// instance gets items as large as those of the test arguments.
//
// The constraints are dropped, since no stand-in satisfies them all. Code that compiles without them
// can only copy, zero and measure its items, so it does the same for every argument of that size.
func standInForTypeArguments(bag *templates.Bag, p *explore.Program) {
	words := identifier.FindAllString(bag.Element.Text, -1)
	generic := &templates.Generic{}
	var inElement []string // the parameters that it mentions
	var theirArguments []jen.Code
	isParameter := false
	for i, parameter := range bag.Generic.Parameters {
		name, argument := parameter.Name, fmt.Sprint("baggenArgument", i+1)
		if name == bag.Element.Text {
			isParameter, argument = true, standIn
		} else {
			// Each has a type of its own, so that code which mixes them up does not compile.
			p.Declarations = append(p.Declarations, jen.Type().Id(argument).Struct())
		}
		if types.Universe.Lookup(name) != nil { // the way round a hidden len is a cast that the interpreter refuses
			name = fmt.Sprint("baggenParameter", i+1)
		}
		if slices.Contains(words, parameter.Name) {
			inElement, theirArguments = append(inElement, name), append(theirArguments, jen.Id(argument))
		}
		generic.Parameters = append(generic.Parameters, templates.TypeParameter{Name: name, Constraint: jen.Interface()})
		p.TypeArguments = append(p.TypeArguments, jen.Id(argument))
	}

	spelling, declaration := standIn, jen.Type().Id(standIn)
	p.Item = jen.Id(standIn)
	switch {
	case isParameter:
		spelling = inElement[0]
	case inElement != nil:
		list := strings.Join(inElement, ", ")
		spelling += "[" + list + "]"
		declaration.Types(jen.Id(list).Interface())
		p.Item = jen.Id(standIn).Types(theirArguments...)
	}
	instance := bag.Generic.TestElement
	if instance == nil { // there are no tests
		instance = bag.Element.Type
	}
	p.Declarations = append(p.Declarations, declaration.Add(structAsLargeAs(instance)))
	bag.Generic = generic
	bag.Element = templates.Element{Type: bag.Element.Type, Code: jen.Id(spelling), Text: spelling}
}

// structAsLargeAs has a type's size and alignment, but at least the byte that numbers an item.
func structAsLargeAs(t types.Type) jen.Code {
	aligned := jen.Id("_").Index(jen.Lit(0)).Id(fmt.Sprint("uint", 8*amd64.Alignof(t)))
	fields := []jen.Code{aligned, jen.Id("id").Byte()}
	if rest := amd64.Sizeof(t) - 1; rest > 0 {
		fields = append(fields, padding(rest))
	}
	return jen.Struct(fields...)
}
