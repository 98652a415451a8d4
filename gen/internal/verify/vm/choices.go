package vm

import (
	"cmp"
	"fmt"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// choose is the step's pick among n ways to go on. A step has at most one pick that matters.
func (m *Machine) choose(n int) int {
	switch {
	case n == 1:
	case !m.started:
		return m.script.next(n)
	default:
		m.outcome.Choices = n
	}
	return m.choice % n
}

func (m *Machine) hasChosen() bool { return m.outcome.Choices > 1 }

// canChoose reports whether the step may still pick. If not, it has ended before the instruction.
func (m *Machine) canChoose() bool {
	if m.hasChosen() && !m.stopped {
		m.pause()
	}
	return !m.stopped
}

// A question is something that Go leaves to the compiler or the computer. A schedule keeps its first answer.
type question int

const (
	maxProcs question = iota
	cpuCount
	addressOrder
	firstSite // the rest are about one instruction each
)

func (m *Machine) here() question { return firstSite + question(m.current().id) }

type assumption struct {
	question question
	answer   int
}

// assume returns one of the answers. A new question ends the step, so that no race is found between threads
// that suppose different things. The instruction then runs again.
func (m *Machine) assume(q question, answers ...string) int {
	byQuestion := func(a assumption, q question) int { return cmp.Compare(a.question, q) }
	at, known := slices.BinarySearchFunc(m.assumptions, q, byQuestion)
	if !known {
		if !m.canChoose() {
			return 0
		}
		m.assumptions = slices.Insert(m.assumptions, at, assumption{q, m.choose(len(answers))})
		m.notef("%s", answers[m.assumptions[at].answer])
		if m.started {
			m.pause()
		}
	}
	return m.assumptions[at].answer
}

// processors tries one, a power of two, an odd number and many.
func processors(q question, name string) intrinsic {
	counts := []word{1, 2, 3, 64}
	var answers []string
	for _, n := range counts {
		answers = append(answers, fmt.Sprintf("%s is %d", name, n))
	}
	return func(m *Machine, args, result []word) {
		if len(args) > 0 && int64(args[0]) > 0 {
			panic(unsupported("a change to " + name))
		}
		copy(result, []word{counts[m.assume(q, answers...)]})
	}
}

// isStartingPoint spots a func(n int) int that hashes an address to a number below n. Where a
// goroutine's stack lies is up to the runtime, so the search tries every such number.
func isStartingPoint(f *ssa.Function) bool {
	oneInt := tupleOf(types.Typ[types.Int])
	intToInt := types.NewSignatureType(nil, nil, nil, oneInt, oneInt, false)
	if !strings.HasSuffix(f.Name(), "StartingPoint") || !types.Identical(f.Signature, intToInt) {
		return false
	}
	if len(f.Params) != 1 || len(f.Blocks) != 1 || slices.ContainsFunc(f.Blocks[0].Instrs, hasEffect) {
		return false
	}
	return slices.ContainsFunc(f.Blocks[0].Instrs, func(in ssa.Instruction) bool {
		conversion, ok := in.(*ssa.Convert)
		return ok && isUnsafePointer(conversion.X.Type())
	})
}

func hasEffect(in ssa.Instruction) bool {
	_, stores := in.(*ssa.Store)
	return stores || canChangeMemory(in)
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

// routesIntrinsic stands in for the methods of a type named …Routes, which say at which shard a caller starts. They go by
// where its stack lies, so the search tries every shard instead.
func routesIntrinsic(f *ssa.Function) intrinsic {
	if f.Signature.Recv() == nil || !routesType.MatchString(f.Signature.Recv().Type().String()) {
		return nil
	}
	if f.Name() == "home" {
		return func(m *Machine, args, result []word) { everyStart(m, args[len(args)-1:], result) }
	}
	return func(_ *Machine, _, result []word) { clear(result) }
}

var routesType = regexp.MustCompile(`Routes\d*$`)
