package vm

import (
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/baggen-go/baggen/templates"
)

const (
	// stackBuffer is the bytes that the compiler may set aside for a slice that it can keep in its frame.
	stackBuffer = 32
	maxGrowth   = 1 << 26
)

func (c *compiler) append(call *ssa.CallCommon, args []operand, result operand) action {
	seeTo, stride := c.viewOf(call.Args[0].Type(), args[0])
	seeFrom, _ := c.viewOf(call.Args[1].Type(), args[1])
	element, escapes := elementOf(call.Args[0].Type()), isStoredInHeap(call)
	return func(m *Machine) {
		to, from := seeTo(m), seeFrom(m)
		if need := to.length + from.length; need > to.capacity {
			ways := capacities(element, to, need, escapes)
			if len(ways) > 1 && !m.canChoose() {
				return
			}
			grown := m.newView(element, to.length, ways[m.choose(len(ways))])
			if len(ways) > 1 {
				m.notef("append gives capacity %d", grown.capacity)
			}
			m.move(grown.first, to.first, to.length*stride)
			to = grown
		}
		m.move(to.first+to.length*stride, from.first, from.length*stride)
		to.length += from.length
		to.into(m.words(result))
	}
}

// capacities lists what compiled code can give. A small slice that may not escape can get the whole
// of the stack's buffer, or as little of it as a size class allows.
func capacities(element types.Type, old view, need word, escapes bool) []word {
	size := word(byteSizes.Sizeof(element))
	switch {
	case int64(need) < 0:
		panic(crash("growslice: len out of range"))
	case size == 0:
		return []word{need}
	case need > maxGrowth/size:
		panic(unsupported("a slice this large"))
	}
	ways := []word{heapCapacity(element, old.capacity, need)}
	if !escapes && need*size <= stackBuffer {
		ways = append(ways, heapCapacity(element, 0, need), stackBuffer/size)
	}
	slices.Sort(ways)
	return slices.Compact(ways)
}

// heapCapacity asks the runtime itself, with an element of the same size.
func heapCapacity(element types.Type, old, need word) word {
	unit := reflect.TypeFor[byte]()
	if (templates.Element{Type: element}).HoldsPointers() {
		unit = reflect.TypeFor[*byte]()
	}
	t := reflect.SliceOf(reflect.ArrayOf(int(byteSizes.Sizeof(element))/int(unit.Size()), unit))
	slice := reflect.New(t).Elem()
	slice.Set(reflect.MakeSlice(t, int(old), int(old)))
	slice.Grow(int(need - old))
	return word(slice.Cap())
}

// isStoredInHeap reports whether a call's result goes straight to a global or through a pointer, as in
// "b.items = append(b.items, x)". The compiler then never uses the stack.
func isStoredInHeap(call *ssa.CallCommon) bool {
	uses := call.Args[0].Referrers()
	if uses == nil {
		return false
	}
	for _, use := range *uses {
		if result, ok := use.(*ssa.Call); ok && &result.Call == call {
			return slices.ContainsFunc(*result.Referrers(), func(in ssa.Instruction) bool {
				store, ok := in.(*ssa.Store)
				return ok && isIndirect(store.Addr)
			})
		}
	}
	return false
}

func isIndirect(address ssa.Value) bool {
	switch address := address.(type) {
	case *ssa.FieldAddr:
		return isIndirect(address.X)
	case *ssa.IndexAddr:
		return isIndirect(address.X)
	case *ssa.Global, *ssa.Parameter, *ssa.UnOp:
		return true
	}
	return false
}
