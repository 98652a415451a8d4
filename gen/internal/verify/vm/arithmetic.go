package vm

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// An integer is the width and sign of an integer type.
type integer struct {
	spare  uint // the bits of a word that it does not use
	signed bool
}

func hasInfo(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

func isString(t types.Type) bool { return hasInfo(t, types.IsString) }

func integerOf(t types.Type) integer {
	if !hasInfo(t, types.IsInteger) {
		panic(unsupported("arithmetic on " + t.String()))
	}
	return integer{uint(64 - 8*byteSizes.Sizeof(types.Default(t))), !hasInfo(t, types.IsUnsigned)}
}

func (i integer) wrap(x word) word {
	if i.signed {
		return word(int64(x<<i.spare) >> i.spare)
	}
	return x << i.spare >> i.spare
}

func (i integer) less(x, y word) bool {
	if i.signed {
		return int64(x) < int64(y)
	}
	return x < y
}

func (i integer) divide(x, y word) (quotient, remainder word) {
	switch {
	case y == 0:
		panic(crash("integer divide by zero"))
	case i.signed:
		return word(int64(x) / int64(y)), word(int64(x) % int64(y))
	}
	return x / y, x % y
}

func (i integer) operator(op token.Token) func(x, y word) word {
	return map[token.Token]func(x, y word) word{
		token.ADD:     func(x, y word) word { return i.wrap(x + y) },
		token.SUB:     func(x, y word) word { return i.wrap(x - y) },
		token.MUL:     func(x, y word) word { return i.wrap(x * y) },
		token.QUO:     func(x, y word) word { q, _ := i.divide(x, y); return i.wrap(q) },
		token.REM:     func(x, y word) word { _, r := i.divide(x, y); return r },
		token.AND:     func(x, y word) word { return x & y },
		token.OR:      func(x, y word) word { return x | y },
		token.XOR:     func(x, y word) word { return x ^ y },
		token.AND_NOT: func(x, y word) word { return x &^ y },
		token.SHL:     func(x, y word) word { return i.wrap(x << y) },
		token.SHR: func(x, y word) word {
			if i.signed {
				return word(int64(x) >> y)
			}
			return x >> y
		},
		token.LSS: func(x, y word) word { return fromBool(i.less(x, y)) },
		token.GTR: func(x, y word) word { return fromBool(i.less(y, x)) },
		token.LEQ: func(x, y word) word { return fromBool(!i.less(y, x)) },
		token.GEQ: func(x, y word) word { return fromBool(!i.less(x, y)) },
	}[op]
}

func (c *compiler) binary(in *ssa.BinOp, result operand) action {
	x, y, t := c.operand(in.X), c.operand(in.Y), in.X.Type()
	switch {
	case in.Op == token.EQL || in.Op == token.NEQ:
		want := in.Op == token.EQL
		if hasInfo(t, types.IsInteger|types.IsBoolean) {
			return func(m *Machine) { m.registers[result.at] = fromBool((m.word(x) == m.word(y)) == want) }
		}
		if isPointer(t) {
			return func(m *Machine) { m.registers[result.at] = fromBool(m.samePointer(m.word(x), m.word(y)) == want) }
		}
		return func(m *Machine) { m.registers[result.at] = fromBool(m.equal(t, m.words(x), m.words(y)) == want) }
	case in.Op == token.ADD && isString(t):
		return func(m *Machine) { m.registers[result.at] = m.intern(m.strings[m.word(x)] + m.strings[m.word(y)]) }
	case isString(t):
		compare := integerOf(types.Typ[types.Int]).operator(in.Op)
		return func(m *Machine) {
			order := strings.Compare(m.strings[m.word(x)], m.strings[m.word(y)])
			m.registers[result.at] = compare(word(order), 0)
		}
	}
	operator := integerOf(t).operator(in.Op)
	signedShift := (in.Op == token.SHL || in.Op == token.SHR) && integerOf(in.Y.Type()).signed
	mayBeAddress := isUintptr(t)
	return func(m *Machine) {
		if signedShift && int64(m.word(y)) < 0 {
			panic(crash("negative shift amount"))
		}
		if mayBeAddress {
			m.registers[result.at] = m.onAddresses(in.Op, operator, m.word(x), m.word(y))
		} else {
			m.registers[result.at] = operator(m.word(x), m.word(y))
		}
	}
}

func (m *Machine) equal(t types.Type, x, y []word) bool {
	if isPointer(t) {
		return m.samePointer(x[0], y[0])
	}
	switch t := t.Underlying().(type) {
	case *types.Interface:
		dynamic, inX := m.unbox(x)
		_, inY := m.unbox(y)
		if x[0] == y[0] && dynamic != nil && !types.Comparable(dynamic) {
			panic(crashf("comparing uncomparable type %s", shortName(dynamic)))
		}
		return x[0] == y[0] && (dynamic == nil || m.equal(dynamic, inX, inY))
	case *types.Array:
		for size := m.sizeOf(t.Elem()); len(x) > 0; x, y = x[size:], y[size:] {
			if !m.equal(t.Elem(), x[:size], y[:size]) {
				return false
			}
		}
		return true
	case *types.Struct:
		for i := range t.NumFields() {
			stored := m.storedType(t, i)
			size := m.sizeOf(stored)
			if !m.equal(stored, x[:size], y[:size]) {
				return false
			}
			x, y = x[size:], y[size:]
		}
		return true
	}
	return slices.Equal(x, y)
}

func (c *compiler) unary(in *ssa.UnOp, result operand) action {
	x := c.operand(in.X)
	if in.Op == token.NOT {
		return func(m *Machine) { m.registers[result.at] = 1 - m.word(x) }
	}
	// -x is ^x + 1.
	i, carry := integerOf(in.Type()), fromBool(in.Op == token.SUB)
	return onNumber(in.X.Type(), x, func(m *Machine) { m.registers[result.at] = i.wrap(^m.word(x) + carry) })
}

// onNumber guards an action whose operand must not be an address.
func onNumber(t types.Type, x operand, run action) action {
	if !isUintptr(t) {
		return run
	}
	return func(m *Machine) {
		m.refuseAddress(m.word(x))
		run(m)
	}
}

func isUnsafePointer(t types.Type) bool {
	return types.Identical(t.Underlying(), types.Typ[types.UnsafePointer])
}

func (c *compiler) convert(in *ssa.Convert, result operand) action {
	x, from, to := c.operand(in.X), in.X.Type(), in.Type()
	_, fromPointer := from.Underlying().(*types.Pointer)
	_, toPointer := to.Underlying().(*types.Pointer)
	switch {
	case hasInfo(from, types.IsInteger) && hasInfo(to, types.IsInteger):
		i := integerOf(to)
		return onNumber(from, x, func(m *Machine) { m.registers[result.at] = i.wrap(m.word(x)) })
	case fromPointer && isUnsafePointer(to):
		sizeless := isSizeless(elementOf(from))
		return func(m *Machine) {
			if sizeless && m.word(x) != 0 && !m.isSizeless(m.word(x)) {
				panic(unsupported("an unsafe.Pointer to a field of size zero"))
			}
			m.registers[result.at] = m.word(x)
		}
	case isUnsafePointer(from) && toPointer:
		return func(m *Machine) {
			m.checkCast(m.word(x), elementOf(to))
			m.registers[result.at] = m.word(x)
		}
	case isUnsafePointer(from) && hasInfo(to, types.IsInteger):
		return func(m *Machine) { m.registers[result.at] = m.byteAddress(m.word(x)) }
	}
	panic(unsupported("a conversion from " + from.String() + " to " + to.String()))
}
