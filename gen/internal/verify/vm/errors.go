package vm

import "go/types"

// opaqueError is the dynamic type of the results of errors.New and fmt.Errorf, which can only be compared.
var opaqueError types.Type = types.NewPointer(
	types.NewNamed(types.NewTypeName(0, nil, "opaque", nil), types.Typ[types.Int], nil),
)

func newError(m *Machine, _, result []word) {
	if len(result) > 0 {
		m.box(m.shapeOf(opaqueError), []word{m.allocate(m.shapeOf(types.Typ[types.Int]))}, result)
	}
}

// formatError refuses the operands whose formatting could read memory or call the program's methods.
func formatError(m *Machine, args, result []word) {
	const interfaceWords = 2
	for i := range args[2] {
		operand := args[1] + i*interfaceWords
		m.record(operand, interfaceWords, plainRead)
		t, _ := m.unbox(m.at(operand, interfaceWords))
		if t != nil && t != opaqueError && (!hasInfo(t, types.IsConstType) || types.NewMethodSet(t).Len() > 0) {
			panic(unsupported("fmt.Errorf of a " + shortName(t)))
		}
	}
	newError(m, args, result)
}

func implements(t types.Type, methods *types.Interface) bool {
	if t != opaqueError {
		return types.Implements(t, methods)
	}
	if !types.Implements(types.Universe.Lookup("error").Type(), methods) {
		panic(unsupported("a test for the methods of an error from the standard library"))
	}
	return true
}
