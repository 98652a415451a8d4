package vm

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// Where a size depends on a type parameter, unsafe.Sizeof and unsafe.Alignof are not constants, and SSA
// makes calls of them.
var measures = map[string]func(types.Type) int64{"Sizeof": byteSizes.Sizeof, "Alignof": byteSizes.Alignof}

// isOnlyMeasured spots the steps that SSA makes for the operand of such a call, which Go does not evaluate.
func isOnlyMeasured(source ssa.Instruction) bool {
	for user := source; ; {
		switch in := user.(type) {
		case *ssa.UnOp, *ssa.FieldAddr, *ssa.IndexAddr, *ssa.Field, *ssa.Index:
			users := *in.(ssa.Value).Referrers()
			if len(users) != 1 {
				return false
			}
			user = users[0]
		case *ssa.Call:
			builtin, isBuiltin := in.Call.Value.(*ssa.Builtin)
			isInOperand := source.Pos() > in.Pos() || source.Pos() == token.NoPos
			return user != source && isBuiltin && measures[builtin.Name()] != nil && isInOperand
		default:
			return false
		}
	}
}
