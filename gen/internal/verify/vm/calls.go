package vm

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

const (
	maxDepth   = 200
	stackWords = 1 << 18
)

// A frame is a call in progress. Its words are stack[base:].
type frame struct {
	function *function
	pc, base int
}

// gather lays operands end to end in a buffer that the next gather reuses.
func (m *Machine) gather(operands []operand) []word {
	m.gathered = m.gathered[:0]
	for _, o := range operands {
		m.gathered = append(m.gathered, m.words(o)...)
	}
	return m.gathered
}

func (m *Machine) push(f *function, pc int) {
	base := 0
	if len(m.frames) > 0 {
		base = m.frame.base + len(m.frame.function.isPointer)
	}
	if len(m.frames) == maxDepth || base+len(f.isPointer) > stackWords {
		panic(unsupported("calls that go this deep"))
	}
	m.frames = append(m.frames, frame{f, pc, base})
	m.focus()
}

func (m *Machine) focus() {
	m.frame = &m.frames[len(m.frames)-1]
	m.registers = m.stack[m.frame.base:]
}

// enter calls a function. captured points to its captured variables.
func (m *Machine) enter(f *function, args []word, captured word, result []word) {
	if f.intrinsic != nil {
		f.intrinsic(m, args, result)
		return
	}
	if f.code == nil {
		m.compile(f)
	}
	clear(result) // it counts as live during the call
	m.push(f, 0)
	copy(m.registers, args)
	if f.capturedWords > 0 {
		copy(m.registers[f.paramWords:], m.at(captured, f.capturedWords))
	}
	for _, slot := range f.deferSlots {
		clear(m.words(slot))
	}
}

func (m *Machine) enterValue(value, args, result []word) {
	m.enter(m.functions[notNil(value[0])-1], args, value[1], result)
}

func (m *Machine) leave(results []word) {
	if m.frames = m.frames[:len(m.frames)-1]; len(m.frames) == 0 {
		m.stopped = true
		return
	}
	m.focus()
	copy(m.words(m.frame.function.code[m.frame.pc-1].result), results)
}

// callValues lists what a call reads: the func or interface if it is not static, then the arguments.
func callValues(call *ssa.CallCommon) []ssa.Value {
	switch call.Value.(type) {
	case *ssa.Builtin, *ssa.Function:
		return call.Args
	}
	return append([]ssa.Value{call.Value}, call.Args...)
}

func (c *compiler) callOperands(call *ssa.CallCommon) []operand { return c.operands(callValues(call)) }

func typesOf(values []ssa.Value) []types.Type {
	out := make([]types.Type, len(values))
	for i, value := range values {
		out[i] = value.Type()
	}
	return out
}

func (c *compiler) call(call *ssa.CallCommon, args []operand, result operand) action {
	switch callee := call.Value.(type) {
	case *ssa.Builtin:
		if callee.Name() == "append" {
			return c.append(call, args, result)
		}
		return c.builtin(callee.Name(), typesOf(call.Args), args, result)
	case *ssa.Function:
		f := c.functionOf(callee)
		return func(m *Machine) { m.enter(f, m.gather(args), 0, m.words(result)) }
	}
	if !call.IsInvoke() {
		return func(m *Machine) { m.enterValue(m.words(args[0]), m.gather(args[1:]), m.words(result)) }
	}
	methods := map[word]*function{}
	return func(m *Machine) {
		id := notNil(m.word(args[0]))
		t, receiver := m.unbox(m.words(args[0]))
		if methods[id] == nil {
			if t == opaqueError {
				panic(unsupported("a method of an error from the standard library"))
			}
			methods[id] = m.functionOf(m.pkg.Prog.LookupMethod(t, call.Method.Pkg(), call.Method.Name()))
		}
		m.enter(methods[id], slices.Concat(receiver, m.gather(args[1:])), 0, m.words(result))
	}
}

func (c *compiler) makeClosure(in *ssa.MakeClosure, result operand) action {
	id, bindings := c.word(c.operand(in.Fn)), c.operands(in.Bindings)
	s := c.shapeOf(tupleOf(typesOf(in.Bindings)...))
	return func(m *Machine) {
		m.box(s, m.gather(bindings), m.words(result))
		m.words(result)[0] = id
	}
}

// A deferred is a defer statement, with its own slots for whether it ran and what it saved.
type deferred struct {
	source *ssa.Defer
	armed  operand
	saved  []operand
}

// findDefers lists the function's defer statements in the order in which their calls run.
func (c *compiler) findDefers() {
	for _, block := range c.source.Blocks {
		for _, in := range block.Instrs {
			if source, ok := in.(*ssa.Defer); ok {
				d := deferred{source: source, armed: c.newSlot(types.Typ[types.Bool])}
				for _, value := range callValues(&source.Call) {
					d.saved = append(d.saved, c.newSlot(value.Type()))
				}
				c.defers, c.deferSlots = append(c.defers, d), append(append(c.deferSlots, d.armed), d.saved...)
			}
		}
	}
	slices.SortFunc(c.defers, func(a, b deferred) int { return cmp.Compare(b.source.Pos(), a.source.Pos()) })
}

func (c *compiler) deferCall(source *ssa.Defer) action {
	if _, inLoopBody := source.Parent().Syntax().(*ast.RangeStmt); inLoopBody {
		panic(unsupported("a defer in a range over a function"))
	}
	at := slices.IndexFunc(c.defers, func(d deferred) bool { return d.source == source })
	d, thisAndLater, values := c.defers[at], c.defers[:at+1], c.callOperands(&source.Call)
	return func(m *Machine) {
		if slices.ContainsFunc(thisAndLater, func(d deferred) bool { return m.word(d.armed) != 0 }) {
			panic(unsupported("a defer in a loop"))
		}
		m.words(d.armed)[0] = 1
		for i, value := range values {
			copy(m.words(d.saved[i]), m.words(value))
		}
	}
}

func (m *Machine) hasDeferredCalls() bool {
	return slices.ContainsFunc(m.frames, func(f frame) bool {
		return slices.ContainsFunc(f.function.defers, func(d deferred) bool { return m.stack[f.base+d.armed.at] != 0 })
	})
}

func (c *compiler) runDeferred(d deferred) action {
	call := c.call(&d.source.Call, d.saved, operand{})
	return func(m *Machine) {
		if m.word(d.armed) != 0 {
			call(m)
		}
	}
}
