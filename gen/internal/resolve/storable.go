package resolve

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/internal/plan"
)

// checkStorable refuses a type whose size is unknown, or that does not suit a bag or a pool.
func (s *scope) checkStorable(typ types.Type, r request) error {
	bag, typed := r.Spec, r.Spec.Element
	if part, path := findPart(typ, s.isUnknown); part != nil {
		return s.unknownSize(r, part, path)
	}
	if bag.IsPool() {
		return s.checkPoolable(typ)
	}
	if part, path := findPart(typ, isLock); part != nil {
		return fmt.Errorf("a bag copies its items, and %s%s holds a lock; use the pointer %q",
			typed, strings.TrimSuffix(path, "._"), "*"+typed)
	}
	return nil
}

func (s *scope) unknownSize(r request, part types.Type, path string) error {
	where, cause := r.Spec.Element+path, r.element.unread
	wayOut := fmt.Sprintf("use the pointer %q", "*"+r.Spec.Element)
	if r.Spec.Kind == plan.KindPool {
		wayOut = "pool a struct that points to it"
	}
	named, _ := types.Unalias(part).(*types.Named)
	switch {
	case errors.Is(cause, load.ErrC):
		return fmt.Errorf("the size of %s is unknown: %w; %s", where, cause, wayOut)
	case cause != nil:
	case named != nil && s.pending[named.Obj()]:
		return fmt.Errorf("%s holds a %s, which is not declared outside generated files; declare it, or hold a pointer to it", where, s.text(part))
	case s.loader.Outdated() != nil:
		cause = s.loader.Outdated()
	default:
		return fmt.Errorf("the type of %s has an error, so its size is unknown; fix its declaration, or %s", where, wayOut)
	}
	return fmt.Errorf("the size of %s is unknown: %w", where, cause)
}

func (s *scope) checkPoolable(typ types.Type) error {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok {
		return fmt.Errorf("a pool holds the objects themselves, and Get returns a pointer to one; write element: %q", s.text(pointer.Elem()))
	}
	if typ.Underlying() == types.Typ[types.UnsafePointer] {
		return errors.New("a pool holds the objects themselves, and Get returns a pointer to one; write the type that it points to")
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
