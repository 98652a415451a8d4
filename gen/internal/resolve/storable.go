package resolve

import (
	"fmt"
	"go/token"
	"go/types"
	"strings"
)

// checkStorable refuses a type whose size is unknown, or whose values must not be copied.
func (s *scope) checkStorable(typ types.Type, typed string) error {
	if part, path := findPart(typ, s.isUnknown); part != nil {
		if _, named := types.Unalias(part).(*types.Named); named && part.Underlying() != types.Typ[types.Invalid] {
			return fmt.Errorf("%s%s holds a %s, which is not declared outside generated files; declare it, or hold a pointer to it",
				typed, path, s.text(part))
		}
		return fmt.Errorf("the type of %s%s has an error or needs cgo, so its size is unknown; fix its declaration, or use a pointer", typed, path)
	}
	if part, path := findPart(typ, isLock); part != nil {
		return fmt.Errorf("a bag copies its items, and %s%s holds a lock; use the pointer %q",
			typed, strings.TrimSuffix(path, "._"), "*"+typed)
	}
	return nil
}

// findPart returns the first type that matches among typ and those that its values hold inline, with
// the fields that lead there.
func findPart(typ types.Type, matches func(types.Type) bool) (part types.Type, path string) {
	seen := map[types.Type]bool{}
	var search func(types.Type, string) bool
	search = func(typ types.Type, at string) bool {
		if seen[typ] {
			return false
		}
		seen[typ] = true
		if matches(typ) {
			part, path = typ, at
			return true
		}
		switch underlying := typ.Underlying().(type) {
		case *types.Array:
			return search(underlying.Elem(), at)
		case *types.Struct:
			for field := range underlying.Fields() {
				if search(field.Type(), at+"."+field.Name()) {
					return true
				}
			}
		}
		return false
	}
	search(typ, "")
	return part, path
}

func (s *scope) isUnknown(typ types.Type) bool {
	named, ok := types.Unalias(typ).(*types.Named)
	return ok && s.pending[named.Obj()] || typ.Underlying() == types.Typ[types.Invalid]
}

var locker = types.NewInterfaceType([]*types.Func{niladic("Lock"), niladic("Unlock")}, nil).Complete()

func niladic(name string) *types.Func {
	return types.NewFunc(token.NoPos, nil, name, types.NewSignatureType(nil, nil, nil, nil, nil, false))
}

// isLock is go vet's rule: a struct that can be locked only through a pointer.
func isLock(typ types.Type) bool {
	_, isStruct := typ.Underlying().(*types.Struct)
	return isStruct && types.Implements(types.NewPointer(typ), locker) && !types.Implements(typ, locker)
}
