package plan

import "go/types"

// MayHoldPointers reports whether the place of a taken item must be zeroed. A declared type counts whatever it
// holds today, since it can gain a pointer without anybody generating the bag again.
func MayHoldPointers(element types.Type) bool {
	switch t := element.(type) {
	case *types.Basic:
		return t.Kind() == types.String || t.Kind() == types.UnsafePointer
	case *types.Array:
		return MayHoldPointers(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			if field.Name() != "_" && MayHoldPointers(field.Type()) {
				return true
			}
		}
		return false
	}
	return true
}
