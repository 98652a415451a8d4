package vm

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

func (c *compiler) instruction(source ssa.Instruction) action {
	var result operand
	if value, ok := source.(ssa.Value); ok {
		result = c.operand(value)
	}
	switch in := source.(type) {
	case *ssa.Jump:
		return c.jump(in.Block(), 0)
	case *ssa.If:
		condition, yes, no := c.operand(in.Cond), c.jump(in.Block(), 0), c.jump(in.Block(), 1)
		return func(m *Machine) {
			if m.word(condition) != 0 {
				yes(m)
			} else {
				no(m)
			}
		}
	case *ssa.Return:
		results := c.operands(in.Results)
		return func(m *Machine) { m.leave(m.gather(results)) }
	case *ssa.Panic:
		value := c.operand(in.X)
		return func(m *Machine) { panic(crash(m.describePanic(m.words(value)))) }
	case *ssa.Call:
		return c.call(&in.Call, c.callOperands(&in.Call), result)
	case *ssa.Defer:
		return c.deferCall(in)

	case *ssa.Alloc:
		s := c.shapeOf(elementOf(in.Type()))
		return func(m *Machine) { m.words(result)[0] = m.allocate(s) }
	case *ssa.Store:
		return c.store(in)
	case *ssa.UnOp:
		switch in.Op {
		case token.MUL:
			return c.load(in, result)
		case token.ARROW:
			return c.receive(in, result)
		}
		return c.unary(in, result)
	case *ssa.BinOp:
		return c.binary(in, result)
	case *ssa.Convert:
		return c.convert(in, result)
	case *ssa.ChangeType:
		return c.part(in.X, 0, result)
	case *ssa.ChangeInterface:
		return c.part(in.X, 0, result)
	case *ssa.Field:
		return c.part(in.X, c.partOffset(in.X.Type(), in.Field), result)
	case *ssa.Extract:
		return c.part(in.Tuple, c.partOffset(in.Tuple.Type(), in.Index), result)
	case *ssa.FieldAddr:
		base, offset := c.operand(in.X), word(c.partOffset(elementOf(in.X.Type()), in.Field))
		return func(m *Machine) { m.words(result)[0] = notNil(m.word(base)) + offset }
	case *ssa.Index:
		return c.index(in, result)
	case *ssa.IndexAddr:
		return c.indexAddress(in, result)
	case *ssa.Slice:
		return c.slice(in, result)
	case *ssa.MakeSlice:
		return c.makeSlice(in, result)

	case *ssa.MakeClosure:
		return c.makeClosure(in, result)
	case *ssa.MakeInterface:
		value, s := c.operand(in.X), c.shapeOf(in.X.Type())
		return func(m *Machine) { m.box(s, m.words(value), m.words(result)) }
	case *ssa.TypeAssert:
		return c.typeAssert(in, result)

	case *ssa.MakeChan:
		return c.makeChannel(in, result)
	case *ssa.Send:
		return c.send(in)
	case *ssa.Select:
		return c.selectCase(in, result)

	case *ssa.Go:
		panic(unsupported("a go statement"))
	case *ssa.MakeMap, *ssa.MapUpdate, *ssa.Lookup:
		panic(unsupported("a map"))
	case *ssa.Range, *ssa.Next:
		panic(unsupported("a range over a map or a string"))
	}
	panic(unsupported(source.String()))
}

// jump goes to a successor, and sets its phis all at once.
func (c *compiler) jump(from *ssa.BasicBlock, successor int) action {
	to := from.Succs[successor]
	edge := slices.Index(to.Preds, from)
	var targets, values []operand
	for _, phi := range phis(to) {
		targets, values = append(targets, c.operand(phi)), append(values, c.operand(phi.Edges[edge]))
	}
	starts, backward := c.starts, to.Index <= from.Index
	return func(m *Machine) {
		rest := m.gather(values)
		for _, target := range targets {
			rest = rest[copy(m.words(target), rest):]
		}
		m.frame.pc = starts[to.Index]
		if backward {
			m.countLap()
		}
	}
}

// part copies the result out of a value.
func (c *compiler) part(of ssa.Value, offset int, result operand) action {
	whole := c.operand(of)
	return func(m *Machine) { copy(m.words(result), m.words(whole)[offset:]) }
}

// isLocal reports whether an address is in a variable that never leaves its frame.
func isLocal(address ssa.Value) bool {
	switch address := address.(type) {
	case *ssa.Alloc:
		return !address.Heap
	case *ssa.FieldAddr:
		return isLocal(address.X)
	case *ssa.IndexAddr:
		return isLocal(address.X)
	}
	return false
}

func (c *compiler) load(in *ssa.UnOp, result operand) action {
	address, local := c.operand(in.X), isLocal(in.X)
	return func(m *Machine) {
		if at := m.word(address); local || m.touch(at, result.size, plainRead) {
			copy(m.words(result), m.at(at, result.size))
			if m.punned {
				m.checkPointers(in.Type(), m.words(result))
			}
		}
	}
}

func (c *compiler) store(in *ssa.Store) action {
	address, value, local := c.operand(in.Addr), c.operand(in.Val), isLocal(in.Addr)
	return func(m *Machine) {
		if at := m.word(address); local || m.touch(at, value.size, plainWrite) {
			copy(m.at(at, value.size), m.words(value))
		}
	}
}

func notNil(pointer word) word {
	if pointer == 0 {
		panic(crash("nil pointer dereference"))
	}
	return pointer
}

func (m *Machine) box(s *shape, value, into []word) {
	address := m.allocate(s)
	copy(m.at(address, s.size()), value)
	into[0], into[1] = word(s.id+1), address
}

func (m *Machine) unbox(value []word) (types.Type, []word) {
	if value[0] == 0 {
		return nil, nil
	}
	s := m.shapes[value[0]-1]
	return s.typ, m.at(value[1], s.size())
}

func (m *Machine) describePanic(value []word) string {
	if t, words := m.unbox(value); t != nil && isString(t) {
		return m.strings[words[0]]
	}
	return "a value that is not a string"
}

func (c *compiler) typeAssert(in *ssa.TypeAssert, result operand) action {
	value, want := c.operand(in.X), in.AssertedType
	return func(m *Machine) {
		t, words := m.unbox(m.words(value))
		ok := t != nil && types.Identical(t, want)
		if methods, toInterface := want.Underlying().(*types.Interface); toInterface {
			ok, words = t != nil && implements(t, methods), m.words(value)
		}
		out := m.words(result)
		clear(out)
		switch {
		case ok && in.CommaOk:
			out[copy(out, words)] = 1
		case ok:
			copy(out, words)
		case !in.CommaOk:
			panic(crashf("interface conversion to %s", want))
		}
	}
}
