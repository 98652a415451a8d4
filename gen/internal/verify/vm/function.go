package vm

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// A function is compiled code, or an intrinsic. Its frame holds its parameters, then its captured
// variables, then every other value.
type function struct {
	id        int
	source    *ssa.Function
	intrinsic intrinsic
	code      []*instruction

	paramWords, capturedWords int
	isPointer                 []bool // for each word of the frame
	slots                     map[ssa.Value]operand
	deferSlots                []operand // live throughout
	defers                    []deferred
	rereads                   map[ssa.Instruction][]reread
	liveOut                   []map[ssa.Value]bool
}

// An instruction is one step of the interpreter.
type instruction struct {
	id     int
	source ssa.Instruction
	run    action
	result operand
	live   []int // the frame's words that matter before it runs; nil until needed
	ran    bool
}

type action func(*Machine)

// An operand is a run of words in the frame, or a constant.
type operand struct {
	at, size int
	constant []word
}

func (m *Machine) words(o operand) []word {
	if o.constant != nil {
		return o.constant
	}
	return m.registers[o.at : o.at+o.size]
}

func (m *Machine) word(o operand) word {
	if o.constant != nil {
		return o.constant[0]
	}
	return m.registers[o.at]
}

func (m *Machine) functionOf(source *ssa.Function) *function {
	f := m.compiled[source]
	if f == nil {
		f = &function{id: len(m.functions), source: source, intrinsic: m.findIntrinsic(source)}
		m.functions, m.compiled[source] = append(m.functions, f), f
	}
	return f
}

// A compiler turns one function into closures.
type compiler struct {
	*Machine
	*function
	starts []int // of each block in code
}

func (m *Machine) compile(f *function) {
	if f.source.Blocks == nil {
		panic(unsupported("a call of " + f.source.String()))
	}
	f.slots = map[ssa.Value]operand{}
	c := &compiler{Machine: m, function: f, starts: make([]int, len(f.source.Blocks))}
	for _, param := range f.source.Params {
		c.operand(param)
	}
	f.paramWords = len(f.isPointer)
	for _, captured := range f.source.FreeVars {
		c.operand(captured)
	}
	f.capturedWords = len(f.isPointer) - f.paramWords
	c.findDefers()
	f.rereads = m.scopes.rereads(f.source)

	for _, block := range f.source.Blocks {
		c.starts[block.Index] = len(f.code)
		for _, source := range block.Instrs {
			for _, r := range f.rereads[source] {
				c.emit(source, func() action { return c.reread(r) })
			}
			if isUnusedArrayLoad(source) || isOnlyMeasured(source) {
				continue
			}
			switch source.(type) {
			case *ssa.Phi, *ssa.DebugRef:
			case *ssa.RunDefers:
				for _, d := range c.defers {
					c.emit(source, func() action { return c.runDeferred(d) })
				}
			default:
				c.emit(source, func() action { return c.instruction(source) })
			}
		}
	}
	f.liveOut = f.findLiveOut()
}

// isUnusedArrayLoad spots the load that SSA makes for "for i := range array", which Go does not.
func isUnusedArrayLoad(source ssa.Instruction) bool {
	load, ok := source.(*ssa.UnOp)
	if !ok || load.Op != token.MUL {
		return false
	}
	_, isArray := load.Type().Underlying().(*types.Array)
	block := load.Block()
	startsRange := len(block.Succs) == 1 && block.Succs[0].Comment == "rangeindex.loop"
	isLast := block.Instrs[len(block.Instrs)-2] == source // before the jump
	return isArray && startsRange && isLast && len(*load.Referrers()) == 0
}

// emit appends an instruction. What cannot be compiled is an error only if it is reached.
func (c *compiler) emit(source ssa.Instruction, compile func() action) {
	in := &instruction{id: len(c.sites), source: source}
	c.sites, c.code = append(c.sites, in), append(c.code, in)
	defer func() {
		if problem := recover(); problem != nil {
			in.run = func(*Machine) { panic(problem) }
		}
	}()
	if value, ok := source.(ssa.Value); ok {
		in.result = c.operand(value)
	}
	in.run = compile()
}

func (c *compiler) newSlot(t types.Type) operand {
	s := c.shapeOf(t)
	slot := operand{at: len(c.isPointer), size: s.size()}
	c.isPointer = append(c.isPointer, s.isPointer...)
	return slot
}

func constantOf(words ...word) operand { return operand{size: len(words), constant: words} }

func (c *compiler) operand(value ssa.Value) operand {
	switch value := value.(type) {
	case nil:
		return operand{}
	case *ssa.Const:
		return c.constant(value)
	case *ssa.Function:
		return constantOf(word(c.functionOf(value).id+1), 0)
	case *ssa.Global:
		if address, ok := c.globals[value]; ok {
			return constantOf(address)
		}
		panic(unsupported("the variable " + value.String()))
	}
	slot, known := c.slots[value]
	if !known {
		slot = c.newSlot(value.Type())
		c.slots[value] = slot
	}
	return slot
}

func (c *compiler) operands(values []ssa.Value) []operand {
	out := make([]operand, len(values))
	for i, value := range values {
		out[i] = c.operand(value)
	}
	return out
}

func (c *compiler) constant(value *ssa.Const) operand {
	switch {
	case value.Value == nil:
		return constantOf(make([]word, c.sizeOf(value.Type()))...)
	case value.Value.Kind() == constant.Bool:
		return constantOf(fromBool(constant.BoolVal(value.Value)))
	case value.Value.Kind() == constant.String:
		return constantOf(c.intern(constant.StringVal(value.Value)))
	case integerOf(value.Type()).signed:
		return constantOf(word(value.Int64()))
	}
	return constantOf(value.Uint64())
}

// position is where an instruction came from, or the nearest place before it that is known.
func (p *program) position(in *instruction) token.Position {
	pos := in.source.Parent().Pos()
	for _, other := range in.source.Block().Instrs {
		if other.Pos().IsValid() {
			pos = other.Pos()
		}
		if other == in.source {
			break
		}
	}
	return p.fset.Position(pos)
}

// unsupported is the panic for Go that the interpreter cannot run. It names the thing.
type unsupported string

// A crash is a panic of the interpreted program.
type crash string

func crashf(format string, args ...any) crash { return crash(fmt.Sprintf(format, args...)) }

func fromBool(b bool) word {
	if b {
		return 1
	}
	return 0
}
