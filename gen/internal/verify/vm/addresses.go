package vm

import (
	"go/token"
	"go/types"
)

// An address as a uintptr is a mark, above an object's number, above an offset in bytes. Where the
// object lies is up to the runtime, so code may only do sums whose results do not depend on that.
const (
	addressMark = 0x5ad << markShift
	markShift   = 52
	objectShift = 32
)

func isUintptr(t types.Type) bool { return types.Identical(t.Underlying(), types.Typ[types.Uintptr]) }

func (m *Machine) isSizeless(pointer word) bool {
	return pointer != 0 && m.objects[objectOf(pointer)].shape.size() == 0
}

// samePointer compares pointers. Values of size zero may or may not share an address, and the compiler
// need not give the same answer in two places.
func (m *Machine) samePointer(x, y word) bool {
	return x == y || m.isSizeless(x) && m.isSizeless(y) &&
		m.assume(m.here(), "values of size zero have different addresses", "values of size zero share an address") == 1
}

func (m *Machine) byteAddress(pointer word) word {
	n := objectOf(pointer)
	switch {
	case n == 0:
		return 0
	case m.started && n >= m.fixedObjects:
		panic(unsupported("the address of an object that a thread allocated"))
	case m.isSizeless(pointer):
		panic(unsupported("the address of a value of size zero"))
	}
	bytes := m.leavesOf(m.objects[n].shape)[offsetOf(pointer)].bytes
	if n >= 1<<(markShift-objectShift) || bytes >= 1<<objectShift {
		panic(unsupported("an address in this much memory"))
	}
	return addressMark | word(n)<<objectShift | word(bytes)
}

// addressedBy is the object that a uintptr points into, or 0 if it is a plain number.
func (m *Machine) addressedBy(x word) word {
	if n := (x ^ addressMark) >> objectShift; n < word(len(m.objects)) {
		return n
	}
	return 0
}

func (m *Machine) refuseAddress(x word) {
	if m.addressedBy(x) != 0 {
		panic(unsupported("arithmetic that depends on where an object lies in memory"))
	}
}

// onAddresses applies an operator to uintptrs, either of which may be an address.
func (m *Machine) onAddresses(op token.Token, operator func(x, y word) word, x, y word) word {
	inX, inY := m.addressedBy(x), m.addressedBy(y)
	orders := op == token.LSS || op == token.LEQ || op == token.GTR || op == token.GEQ
	switch result := operator(x, y); {
	case inX == 0 && inY == 0, inX == inY && (orders || op == token.SUB), orders && (x == 0 || y == 0):
		return result
	case orders && inX != 0 && inY != 0:
		reversed := m.assume(addressOrder, "later objects lie higher in memory", "later objects lie lower in memory")
		return result ^ word(reversed)
	case (op == token.ADD && min(inX, inY) == 0 || op == token.SUB && inY == 0) && m.addressedBy(result) == max(inX, inY):
		return result
	}
	panic(unsupported("arithmetic that depends on where an object lies in memory"))
}
