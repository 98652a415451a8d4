package vm

import (
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// A view is the elements of a slice, or of an array behind a pointer.
type view struct {
	first            word
	length, capacity word
}

// viewOf returns how to see a value of a type as a view, and the words in an element.
func (c *compiler) viewOf(t types.Type, value operand) (see func(*Machine) view, stride word) {
	switch t := t.Underlying().(type) {
	case *types.Slice:
		return func(m *Machine) view { w := m.words(value); return view{w[0], w[1], w[2]} }, word(c.sizeOf(t.Elem()))
	case *types.Pointer:
		array := t.Elem().Underlying().(*types.Array)
		length := word(array.Len())
		return func(m *Machine) view { return view{notNil(m.word(value)), length, length} }, word(c.sizeOf(array.Elem()))
	}
	panic(unsupported("the elements of a " + t.String()))
}

func (v view) into(words []word) { words[0], words[1], words[2] = v.first, v.length, v.capacity }

func checkIndex(index, length word) word {
	if index >= length {
		panic(crashf("index out of range [%d] with length %d", int64(index), length))
	}
	return index
}

func (c *compiler) index(in *ssa.Index, result operand) action {
	array, ok := in.X.Type().Underlying().(*types.Array)
	if !ok {
		panic(unsupported("the bytes of a string"))
	}
	whole, index := c.operand(in.X), c.operand(in.Index)
	return func(m *Machine) {
		copy(m.words(result), m.words(whole)[int(checkIndex(m.word(index), word(array.Len())))*result.size:])
	}
}

func (c *compiler) indexAddress(in *ssa.IndexAddr, result operand) action {
	see, stride := c.viewOf(in.X.Type(), c.operand(in.X))
	index := c.operand(in.Index)
	return func(m *Machine) {
		v := see(m)
		m.registers[result.at] = v.first + stride*checkIndex(m.word(index), v.length)
	}
}

func (c *compiler) slice(in *ssa.Slice, result operand) action {
	see, stride := c.viewOf(in.X.Type(), c.operand(in.X))
	given := c.operands([]ssa.Value{in.Low, in.High, in.Max})
	return func(m *Machine) {
		v := see(m)
		bounds := [3]word{0, v.length, v.capacity}
		for i, bound := range given {
			if bound.size > 0 {
				bounds[i] = m.word(bound)
			}
		}
		low, high, limit := bounds[0], bounds[1], bounds[2]
		if low > high || high > limit || limit > v.capacity {
			panic(crash("slice bounds out of range"))
		}
		view{v.first + low*stride, high - low, limit - low}.into(m.words(result))
	}
}

func (m *Machine) newView(element types.Type, length, capacity word) view {
	if length > capacity || int64(capacity) < 0 {
		panic(crash("makeslice: length out of range"))
	}
	return view{m.allocate(m.shapeOf(types.NewArray(element, int64(capacity)))), length, capacity}
}

func (c *compiler) makeSlice(in *ssa.MakeSlice, result operand) action {
	element, length, capacity := elementOf(in.Type()), c.operand(in.Len), c.operand(in.Cap)
	return func(m *Machine) { m.newView(element, m.word(length), m.word(capacity)).into(m.words(result)) }
}

// move copies words. Both accesses count for races, but no other thread can run between them.
func (m *Machine) move(to, from, words word) {
	if words > 0 {
		m.record(from, int(words), plainRead)
		m.record(to, int(words), plainWrite)
		copy(m.at(to, int(words)), m.at(from, int(words)))
	}
}

func (c *compiler) builtin(name string, argTypes []types.Type, args []operand, result operand) action {
	switch name {
	case "ssa:wrapnilchk":
		return func(m *Machine) { m.registers[result.at] = notNil(m.word(args[0])) }
	case "min", "max":
		return minOrMax(argTypes[0], name == "min", args, result)
	case "close":
		return closeChannel(args[0])
	case "len", "cap":
		return c.measure(name == "len", argTypes[0], args[0], result)
	case "clear":
		see, stride := c.viewOf(argTypes[0], args[0])
		return func(m *Machine) {
			if v := see(m); v.length > 0 && m.touch(v.first, int(v.length*stride), plainWrite) {
				clear(m.at(v.first, int(v.length*stride)))
			}
		}
	case "copy":
		seeTo, stride := c.viewOf(argTypes[0], args[0])
		seeFrom, _ := c.viewOf(argTypes[1], args[1])
		return func(m *Machine) {
			to, from := seeTo(m), seeFrom(m)
			n := min(to.length, from.length)
			m.move(to.first, from.first, n*stride)
			copy(m.words(result), []word{n})
		}
	case "Slice":
		return func(m *Machine) {
			if length := m.word(args[1]); length != 1 {
				panic(unsupported("an unsafe.Slice of other than one element"))
			}
			view{notNil(m.word(args[0])), 1, 1}.into(m.words(result))
		}
	case "Sizeof", "Alignof":
		bytes := []word{word(measures[name](argTypes[0]))}
		return func(m *Machine) { copy(m.words(result), bytes) }
	case "recover":
		return func(m *Machine) { clear(m.words(result)) } // no deferred call runs during a panic
	case "ssa:deferstack":
		return func(m *Machine) { clear(m.words(result)) } // the defer that needs it is refused
	}
	panic(unsupported("the builtin " + name))
}

func minOrMax(t types.Type, least bool, args []operand, result operand) action {
	i, mayBeAddress := integerOf(t), isUintptr(t)
	return func(m *Machine) {
		best := m.word(args[0])
		for _, arg := range args {
			if mayBeAddress {
				m.refuseAddress(m.word(arg))
			}
			if i.less(m.word(arg), best) == least {
				best = m.word(arg)
			}
		}
		m.registers[result.at] = best
	}
}

func (c *compiler) measure(length bool, t types.Type, value, result operand) action {
	if isString(t) {
		return func(m *Machine) { m.registers[result.at] = word(len(m.strings[m.word(value)])) }
	}
	if isPointer(t) {
		t = elementOf(t) // even a nil one has its array's length
	}
	if array, ok := t.Underlying().(*types.Array); ok {
		return func(m *Machine) { m.registers[result.at] = word(array.Len()) }
	}
	see, _ := c.viewOf(t, value)
	return func(m *Machine) {
		if m.registers[result.at] = see(m).capacity; length {
			m.registers[result.at] = see(m).length
		}
	}
}
