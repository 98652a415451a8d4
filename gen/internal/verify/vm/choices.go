package vm

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// choose is the step's pick among n ways to go on. A step has at most one pick that matters.
func (m *Machine) choose(n int) int {
	if n > 1 {
		m.outcome.Choices = n
	}
	return m.choice % n
}

func (m *Machine) hasChosen() bool { return m.outcome.Choices > 1 }

// isStartingPoint spots a func(n int) int that hashes an address to a number below n. Where a
// goroutine's stack lies is up to the runtime, so the search tries every such number.
func isStartingPoint(f *ssa.Function) bool {
	oneInt := tupleOf(types.Typ[types.Int])
	if !strings.HasSuffix(f.Name(), "StartingPoint") || !types.Identical(f.Signature, types.NewSignatureType(nil, nil, nil, oneInt, oneInt, false)) {
		return false
	}
	return len(f.Params) == 1 && len(f.Blocks) > 0 && slices.ContainsFunc(f.Blocks[0].Instrs, func(in ssa.Instruction) bool {
		conversion, ok := in.(*ssa.Convert)
		return ok && isUnsafePointer(conversion.X.Type())
	})
}

// everyStart picks in the step that goes on to use the pick, so that no state differs by that alone.
func everyStart(m *Machine, args, result []word) {
	switch n := int(args[0]); {
	case n <= 1 || !m.started:
		clear(result)
	case m.synchronized || m.hasChosen():
		m.pause()
	default:
		copy(result, []word{word(m.choose(n))})
	}
}
