package templates

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates/internal/code"
	"github.com/baggen-go/baggen/templates/internal/core"
)

// mostBytes is about the largest type that Go compiles. Within it, the emitters' arithmetic cannot overflow.
const mostBytes = 1 << 48

// checkLayout judges what a bag's algorithm and size depend on.
func (b Bag) checkLayout() (plan.Bag, error) {
	checked, err := b.planned()
	if b.Name == "" {
		err = errors.Join(err, errors.New("the Name is empty"))
	}
	if b.RealCapacity < 0 && b.RealCapacity != b.Capacity && b.RealCapacity != Runtime {
		err = errors.Join(err, fmt.Errorf("the RealCapacity is %d; use 0, a count or Runtime", b.RealCapacity))
	}
	return checked, errors.Join(err, b.checkSize("Element.Type", b.Element.Type))
}

func (b Bag) checkSize(field string, element types.Type) (err error) {
	if element == nil {
		return fmt.Errorf("%s is nil", field)
	}
	defer func() {
		if recover() != nil { // which is how go/types says so
			err = fmt.Errorf("%s is %s, which has no size", field, element)
		}
	}()
	size := core.SizeOf(code.Spelled(nil, element))
	// No algorithm has more cells: a lane's items, and a spare block for each handle.
	count := func(n int) float64 { return float64(max(n, 1)) }
	handles := count(b.Producers) + count(b.Consumers) + 3
	cells := count(b.Capacity) + handles*count(b.Block)
	if b.PerProducer {
		cells *= count(b.Producers)
	}
	if size < 0 || cells*(float64(size)+count(b.CacheLine)) > mostBytes {
		return fmt.Errorf("with a %s of %s, the bag would be too large to compile", field, element)
	}
	return nil
}

// checkText judges the names and the text that go into the files.
func (b Bag) checkText() error {
	failures := []error{b.checkConstant(), b.checkGeneric()}
	require := func(holds bool, format string, values ...any) {
		if !holds {
			failures = append(failures, fmt.Errorf(format, values...))
		}
	}
	isReserved := b.Name == "init" || b.Name == "main" && b.Package == "main" || types.Universe.Lookup(b.Name) != nil
	require(b.Name == "" || isName(b.Name) && !isReserved, "the Name %q cannot name a type", b.Name)
	require(isName(b.Package), "the Package %q is not a package name", b.Package)
	require(b.Element.Code != nil, "Element.Code is nil")
	for _, line := range append([]string{b.Origin}, b.Header...) {
		require(!strings.ContainsFunc(line, isUnprintable), "%q, of the Origin or the Header, is not one line of text", line)
	}
	packages := b.packages()
	for _, path := range slices.Sorted(maps.Keys(packages)) {
		require(isName(packages[path]), "%q, of Packages, is not a package name", packages[path])
	}
	declared := b.declared()
	for _, name := range NeededBuiltins {
		require(!declared[name], "the package or a type parameter hides Go's %s, which generated code needs", name)
	}
	return errors.Join(failures...)
}

func (b Bag) checkConstant() error {
	switch {
	case b.Constant == nil:
		return nil
	case b.Constant.Code == nil:
		return errors.New("the Constant has no Code")
	case b.Capacity == Unbounded || b.Capacity == Runtime:
		return errors.New("there is a Constant, but the Capacity is not a number")
	}
	return nil
}

func (b Bag) checkGeneric() error {
	if b.Generic == nil {
		return nil
	}
	if len(b.Generic.Parameters) == 0 {
		return errors.New("the Generic has no Parameters")
	}
	taken := map[string]bool{}
	for _, p := range b.Generic.Parameters {
		switch {
		case !isName(p.Name) || taken[p.Name]:
			return fmt.Errorf("%q cannot name this type parameter", p.Name)
		case p.Constraint == nil:
			return fmt.Errorf("the type parameter %s has no Constraint", p.Name)
		case p.Argument == nil && !b.NoTests:
			return fmt.Errorf("the type parameter %s has no Argument for the tests", p.Name)
		}
		taken[p.Name] = true
	}
	if b.NoTests {
		return nil
	}
	return b.checkSize("Generic.TestElement", b.Generic.TestElement)
}

// checkParameters refuses a type parameter that hides a name of the API. The other names give way to it.
func (b Bag) checkParameters(generated []string) error {
	if b.Generic == nil {
		return nil
	}
	for _, p := range b.Generic.Parameters {
		if slices.Contains(generated, p.Name) {
			reason := fmt.Sprintf("the type parameter %s would hide the generated %[1]s; rename one of the two", p.Name)
			return plan.Conflict{Key: plan.KeyTypeParameters, Reason: reason}
		}
	}
	return nil
}

func isName(name string) bool { return token.IsIdentifier(name) && name != "_" }

func isUnprintable(r rune) bool { return r != '\t' && !unicode.IsGraphic(r) }
