package spec

import (
	"errors"
	"fmt"

	"gopkg.in/yaml.v3"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/internal/plan"
)

// methods reports each bad entry at its own place. The set is then empty, and so conflicts with nothing.
func (v value) methods() (plan.Calls, error) {
	if v = v.dealiased(); v.node.Kind != yaml.SequenceNode {
		if text, err := v.text(); err == nil && sameWord(text, "all") {
			return plan.EveryCall, nil
		}
		return 0, errors.New("methods is neither a list nor all; write a list such as [Insert, Take]")
	}
	v.key = "a method"
	listed, isSound := plan.Cap, true // every bag has Cap, so a list is never taken for a missing one
	for _, entry := range v.itemsOrSelf() {
		call, err := entry.call()
		entry.report(err)
		listed, isSound = listed|call, isSound && err == nil
	}
	if !isSound {
		return 0, nil
	}
	return listed, nil
}

func (v value) call() (plan.Calls, error) {
	text, err := v.text()
	if err != nil {
		return 0, err
	}
	for _, call := range plan.KnownCalls.Each() {
		if sameWord(text, call.String()) {
			return call, nil
		}
	}
	names := plan.KnownCalls.Names()
	if nearest := problem.Nearest(text, names); nearest != "" {
		return 0, fmt.Errorf("unknown method %q; did you mean %q?", text, nearest)
	}
	return 0, fmt.Errorf("unknown method %q; use %s", text, problem.Or(names))
}
