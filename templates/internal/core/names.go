package core

import (
	"go/token"
	"strconv"
	"unicode"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// Names derives every top-level name from the bag's, so that several bags fit in one package.
type Names struct {
	given, upper, lower string
	declared            map[string]bool
}

// NewNames steers round the names that the package has declared.
func NewNames(name string, declared map[string]bool) Names {
	runes := []rune(name)
	n := Names{declared: declared, given: name, upper: string(unicode.ToUpper(runes[0])) + string(runes[1:]), lower: name}
	if !token.IsExported(name) {
		return n
	}
	// Lower a leading acronym whole: HTTPBag gives httpBag.
	for i := 0; i < len(runes) && unicode.IsUpper(runes[i]); i++ {
		if i > 0 && i+1 < len(runes) && unicode.IsLower(runes[i+1]) {
			break
		}
		runes[i] = unicode.ToLower(runes[i])
	}
	if n.lower = string(runes); token.IsExported(n.lower) {
		n.lower = "bag" + name // a capital that has no lower case
	}
	return n
}

// Public is exported exactly when the bag is.
func (n Names) Public(suffix string) string { return n.given + suffix }

func (n Names) Private(suffix string) string { return n.Unused(n.lower + suffix) }

// Unused numbers a name that is no part of the API, if the package has it already.
func (n Names) Unused(name string) string {
	chosen := name
	for number := 2; n.declared[chosen]; number++ {
		chosen = name + strconv.Itoa(number)
	}
	return chosen
}

// Sentinel names an error.
func (n Names) Sentinel(suffix string) string {
	if token.IsExported(n.given) {
		return "Err" + n.upper + suffix
	}
	return "err" + n.upper + suffix
}

// Constructor names the function that makes a bag of a run-time capacity.
func (n Names) Constructor() string { return Either(token.IsExported(n.given), "New", "new") + n.upper }

// Capitalized is the bag's name, for the middle of another.
func (n Names) Capitalized() string { return n.upper }

// Constant names a number.
func (n Names) Constant(suffix string, value int, doc string) Const {
	return NewConst(n.Private(suffix), value, doc)
}
