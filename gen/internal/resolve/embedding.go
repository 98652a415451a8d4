package resolve

import (
	"go/ast"
	"go/token"
	"maps"

	"github.com/baggen-go/baggen/gen/internal/load"
)

// embedding is what the package's own types promote.
type embedding struct {
	members  map[string][]string // a type's own fields and methods
	embedded map[string][]string // the types that it embeds, or is an alias of
}

// rivalMembers lists, as Type.member, each exported member that a struct gets from one embedded type while it
// embeds Type too. If Type gained a method of that name, the struct would lose its own.
func rivalMembers(files []*ast.File) (rivals []string) {
	e := readEmbedding(files)
	for outer, siblings := range e.embedded {
		for _, sibling := range siblings {
			promoted := e.promotedBy(sibling)
			for _, own := range e.members[outer] {
				delete(promoted, own)
			}
			for _, other := range siblings {
				if other == sibling {
					continue
				}
				for owner := range e.reach(other) {
					for member := range promoted {
						rivals = append(rivals, owner+"."+member)
					}
				}
			}
		}
	}
	return rivals
}

func readEmbedding(files []*ast.File) embedding {
	e := embedding{map[string][]string{}, map[string][]string{}}
	for owner, method := range methodsIn(files) {
		e.members[owner] = append(e.members[owner], method.Name.Name)
	}
	for _, file := range files {
		for typeSpec := range topLevelTypes(file) {
			name := typeSpec.Name.Name
			for _, field := range fieldsOf(typeSpec) {
				for _, ident := range field.Names {
					e.members[name] = append(e.members[name], ident.Name)
				}
				if inner := load.BaseName(field.Type); field.Names == nil && inner != "" {
					e.embedded[name] = append(e.embedded[name], inner)
				}
			}
		}
	}
	return e
}

// fieldsOf takes an alias for a type that embeds what it stands for.
func fieldsOf(typeSpec *ast.TypeSpec) []*ast.Field {
	switch literal := typeSpec.Type.(type) {
	case *ast.StructType:
		return literal.Fields.List
	case *ast.InterfaceType:
		return literal.Methods.List
	}
	if typeSpec.Assign.IsValid() {
		return []*ast.Field{{Type: typeSpec.Type}}
	}
	return nil
}

// reach is a type and all that it embeds, at any depth.
func (e embedding) reach(name string) map[string]bool {
	reached := map[string]bool{}
	for pending := []string{name}; len(pending) > 0; pending = pending[1:] {
		if next := pending[0]; !reached[next] {
			reached[next], pending = true, append(pending, e.embedded[next]...)
		}
	}
	return reached
}

func (e embedding) promotedBy(name string) map[string]bool {
	promoted := map[string]bool{}
	for inner := range e.reach(name) {
		for _, member := range e.members[inner] {
			promoted[member] = true
		}
	}
	maps.DeleteFunc(promoted, func(member string, _ bool) bool { return !token.IsExported(member) })
	return promoted
}
