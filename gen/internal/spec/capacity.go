package spec

import (
	"fmt"
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/internal/plan"
)

const unbounded, runtime = "unbounded", "runtime"

// meantKeywords has the keywords of capacity, and the words that people try in their place.
var meantKeywords = map[string]string{
	unbounded: unbounded, "unlimited": unbounded, "infinite": unbounded, "infinity": unbounded,
	runtime: runtime, "dynamic": runtime,
}

// capacity reads either capacity key. Only the package can tell a constant's name from a misspelt keyword.
func (v value) capacity() (n int, constant string, err error) {
	text, err := v.text()
	switch {
	case err != nil:
		return 0, "", err
	case v.key == Capacity && sameWord(text, unbounded):
		return plan.Unbounded, "", nil
	case v.key == Capacity && sameWord(text, runtime):
		return plan.Runtime, "", nil
	case sameWord(text, unbounded), sameWord(text, runtime):
		return 0, "", fmt.Errorf("each producer's room is a fixed array, so it cannot be %s; write a number or a constant, or capacity: %[1]s in place of this key", text)
	case isConstantName(text):
		return 0, text, nil
	}
	if meant := v.key.NearestCapacity(text, nil); meant != "" {
		return 0, "", fmt.Errorf("%s %q is not a count; did you mean %q?", v.key, text, meant)
	}
	if strings.ContainsAny(text[1:], "+*/<(") {
		return 0, "", fmt.Errorf("%s %q is not a whole number, and a spec does no arithmetic; declare a constant in Go and write its name, or write capacity: runtime", v.key, text)
	}
	n, err = v.count(1, plan.MaxCapacity)
	return n, "", err
}

// isConstantName accepts size, config.Size and example.com/config.Size.
func isConstantName(text string) bool {
	dot := strings.LastIndex(text, ".")
	if dot < 0 {
		return token.IsIdentifier(text)
	}
	qualifier := text[:dot]
	return token.IsIdentifier(text[dot+1:]) && (token.IsIdentifier(qualifier) || strings.Contains(qualifier, "/") && CheckImportPath(qualifier) == nil)
}

// NearestCapacity returns the constant, or the keyword of this key, that typed most likely stands for. It may be "".
func (k Key) NearestCapacity(typed string, constants []string) string {
	if k != Capacity {
		return problem.Nearest(typed, constants)
	}
	if typed == "-1" {
		return unbounded
	}
	nearest := problem.Nearest(typed, slices.AppendSeq(slices.Clone(constants), maps.Keys(meantKeywords)))
	if slices.Contains(constants, nearest) {
		return nearest
	}
	return meantKeywords[nearest]
}

// CapacityKey is whichever key gives the capacity.
func (s Spec) CapacityKey() Key {
	if s.PerProducer {
		return CapacityPerProducer
	}
	return Capacity
}

// SetCapacity gives the spec its constant's value, and reports the keys that do not go with that.
func (s *Spec) SetCapacity(n int, problems *problem.List) {
	s.Capacity = n
	s.reportContradictions(problems)
}
