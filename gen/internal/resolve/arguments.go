package resolve

import (
	"errors"
	"fmt"
	"go/parser"
	"go/types"
	"slices"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/internal/plan"
)

// An instance is a generic bag as its tests use it.
type instance struct {
	arguments *expression
	text      string
	element   types.Type
	speller
}

func (s *scope) writtenArguments(r request, generic *types.Named) (instance, error) {
	if got, want := r.arguments.list().NumFields(), generic.TypeParams().Len(); got != want {
		return instance{}, fmt.Errorf("test_arguments lists %d and type_parameters %d; write one type for each of %s",
			got, want, strings.Join(parameterNames(r.parameters), ", "))
	}
	imports := map[string]*types.Package{}
	if err := s.bind(r.arguments, r.Spec, nil, imports); err != nil {
		return instance{}, err
	}
	tested, err := s.instanceOf(generic, r.arguments, imports)
	if err != nil {
		return instance{}, fmt.Errorf("%w; test_arguments must be types that satisfy the constraints", err)
	}
	if unknown, _ := findPart(tested.element, s.isUnknown); unknown != nil && r.arguments.unread != nil {
		return instance{}, fmt.Errorf("the size of %s is unknown: %w", s.text(unknown), r.arguments.unread)
	}
	return tested, s.checkTestable(tested, r.Spec.Kind)
}

func (s *scope) instanceOf(generic *types.Named, arguments *expression, imports map[string]*types.Package) (instance, error) {
	spelling, err := s.check(arguments.expr, imports)
	if err != nil {
		return instance{}, err
	}
	var list []types.Type
	var texts []string
	for _, field := range arguments.list().List {
		typ := spelling.info.TypeOf(field.Type)
		list, texts = append(list, typ), append(texts, s.text(typ))
	}
	element, err := instantiate(generic, list, true)
	return instance{arguments, strings.Join(texts, ", "), element, spelling}, err
}

func (s *scope) checkTestable(tested instance, kind plan.Kind) error {
	var flaw string
	unknown, _ := findPart(tested.element, s.isUnknown)
	switch lock, _ := findPart(tested.element, isLock); {
	case unknown != nil:
		flaw = "holds a type whose size is unknown"
	case kind == plan.KindBag && lock != nil:
		flaw = "holds a lock, and a bag copies its items"
	case kind == plan.KindPool && s.isSizeless(tested.element):
		flaw = "has no size, so a pool's objects cannot be told apart"
	default:
		return nil
	}
	return fmt.Errorf("the tests' element would be %s, which %s; write other types as test_arguments", s.text(tested.element), flaw)
}

// plainTypes are tried for each parameter in this order. A string comes first, so that the tests see a pointer.
var plainTypes = []string{
	"string", "int", "int64", "uint64", "uint", "uintptr", "float64", "int32", "uint32", "float32",
	"int16", "uint16", "int8", "uint8", "complex128", "complex64", "bool", "error",
}

// builtinArguments moves each parameter on to its next candidate for as long as the type checker blames it.
func (s *scope) builtinArguments(r request, generic *types.Named) (instance, error) {
	search := candidates{names: parameterNames(r.parameters), hidden: r.Declared}
	for parameter := range generic.TypeParams().TypeParams() {
		search.left = append(search.left, append(slices.Clone(plainTypes), s.termsOf(parameter.Constraint())...))
	}
	for {
		text, blamed := search.arguments()
		if blamed < 0 {
			arguments, err := argumentGrammar.read(s.folder.fset, spec.TestArguments, text)
			if err != nil {
				return instance{}, search.giveUp(0)
			}
			tested, err := s.instanceOf(generic, arguments, nil)
			if err == nil {
				return tested, s.checkTestable(tested, r.Spec.Kind)
			}
			unsatisfied, ok := errors.AsType[*types.ArgumentError](err)
			if !ok {
				return instance{}, search.giveUp(0)
			}
			blamed = unsatisfied.Index
		}
		if search.left[blamed] = search.left[blamed][1:]; len(search.left[blamed]) == 0 {
			return instance{}, search.giveUp(blamed)
		}
	}
}

// termsOf spells the types that a constraint lists, such as []E for ~[]E.
func (s *scope) termsOf(constraint types.Type) (terms []string) {
	if _, isParameter := constraint.(*types.TypeParam); isParameter {
		return nil
	}
	switch underlying := constraint.Underlying().(type) {
	case *types.Interface:
		for embedded := range underlying.EmbeddedTypes() {
			terms = append(terms, s.termsOf(embedded)...)
		}
	case *types.Union:
		for term := range underlying.Terms() {
			terms = append(terms, s.termsOf(term.Type())...)
		}
	default:
		terms = []string{s.text(types.Unalias(constraint))}
	}
	return terms
}

// candidates are the types not yet ruled out for each parameter. They may mention other parameters.
type candidates struct {
	names  []string
	left   [][]string
	hidden map[string]bool // the package's own names, which are no builtins
}

// arguments spells the first candidate of every parameter. blamed is one that is not builtin, or else -1.
func (c candidates) arguments() (text string, blamed int) {
	texts := make([]string, len(c.names))
	for i := range texts {
		if texts[i], blamed = c.expand(i, nil); blamed >= 0 {
			return "", blamed
		}
	}
	return strings.Join(texts, ", "), -1
}

func (c candidates) expand(parameter int, within []int) (text string, blamed int) {
	expr, err := parser.ParseExpr(c.left[parameter][0])
	if err != nil || slices.Contains(within, parameter) {
		return "", parameter
	}
	names, qualifiers := references(expr)
	length := 0
	for _, name := range names {
		if other := slices.Index(c.names, name.Name); other >= 0 {
			if text, blamed = c.expand(other, append(within, parameter)); blamed >= 0 {
				return "", blamed
			}
			name.Name = "(" + text + ")"
		} else if c.hidden[name.Name] || types.Universe.Lookup(name.Name) == nil {
			return "", parameter
		}
		if length += len(name.Name); length > maxElementBytes {
			return "", parameter
		}
	}
	if len(qualifiers) > 0 {
		return "", parameter
	}
	return types.ExprString(expr), -1
}

func (c candidates) giveUp(parameter int) error {
	return fmt.Errorf("no builtin type satisfies the constraint of %s, so the generated tests have none to use; add test_arguments, with one type for each of %s",
		c.names[parameter], strings.Join(c.names, ", "))
}
