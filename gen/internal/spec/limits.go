package spec

import (
	"errors"
	"fmt"

	"gopkg.in/yaml.v3"
)

// The limits of one spec file. docs/spec.md states them.
const (
	maxFileBytes = 1 << 20
	maxBags      = 1000
	maxImports   = 100
	maxDepth     = 32
	maxValues    = 100_000 // with every alias expanded
)

var errTooDeep = fmt.Errorf("the YAML is nested over %d deep, counting aliases; flatten it", maxDepth)

// A census counts a file's values as if its aliases were expanded, and stops at a limit.
type census struct {
	source
	values int
}

// count reports the first limit that a document passes. An alias of itself passes the one on depth.
func (c *census) count(node *yaml.Node, depth int) (withinLimits bool) {
	switch c.values++; {
	case depth > maxDepth:
		value{source: c.source, node: node}.report(errTooDeep)
		return false
	case c.values > maxValues:
		value{source: c.source, node: node}.report(errors.New("with its aliases expanded, the spec has over 100,000 values; use fewer"))
		return false
	case node.Kind == yaml.AliasNode:
		c.aliased[node.Alias] = true
		return c.count(node.Alias, depth+1)
	}
	for _, child := range node.Content {
		if !c.count(child, depth+1) {
			return false
		}
	}
	return true
}
