package resolve

import (
	"errors"
	"go/ast"
)

// The limits of an element, and of other Go text. docs/spec.md states them.
const (
	maxElementBytes = 16 << 10
	maxElementDepth = 64
	maxWeight       = 50_000
)

var errTooIntricate = errors.New("too long or too deeply nested; declare it as a type in Go, and write its name")

// weightOf estimates the steps that go/types takes to size or print a type, which can double with
// each level. It gives up past the limits.
func weightOf(node ast.Node, depth int) int {
	if depth > maxElementDepth {
		return maxWeight + 1
	}
	// A field and its list are no levels of their own.
	below := depth + 1
	switch node := node.(type) {
	case *ast.Field:
		return min(max(len(node.Names), 1)*weightOf(node.Type, depth), maxWeight+1)
	case *ast.FieldList:
		below = depth
	}
	weight := 1
	ast.Inspect(node, func(child ast.Node) bool {
		if child != node && child != nil {
			weight = min(weight+weightOf(child, below), maxWeight+1)
		}
		return child == node
	})
	switch node.(type) {
	case *ast.StructType, *ast.IndexExpr, *ast.IndexListExpr:
		weight *= 2
	}
	return min(weight, maxWeight+1)
}
