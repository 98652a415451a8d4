package resolve

import (
	"go/ast"
	"iter"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/load"
)

// methodsIn yields each method under the type that its receiver stands for.
func methodsIn(files []*ast.File) iter.Seq2[string, *ast.FuncDecl] {
	declared := typesByName{}
	for _, file := range files {
		for typeSpec := range topLevelTypes(file) {
			declared[typeSpec.Name.Name] = append(declared[typeSpec.Name.Name], typeSpec)
		}
	}
	return func(yield func(string, *ast.FuncDecl) bool) {
		for _, file := range files {
			for _, decl := range file.Decls {
				method, ok := decl.(*ast.FuncDecl)
				if !ok || method.Recv.NumFields() != 1 {
					continue
				}
				for _, owner := range declared.follow(load.BaseName(method.Recv.List[0].Type), file, map[string]bool{}) {
					if !yield(owner, method) {
						return
					}
				}
			}
		}
	}
}

// typesByName holds a package's declarations. Each platform's files may declare a name in their own way.
type typesByName map[string][]*ast.TypeSpec

// follow returns what a name may stand for in a file, with no aliases.
func (d typesByName) follow(name string, from *ast.File, seen map[string]bool) (owners []string) {
	if name == "" || seen[name] {
		return nil
	}
	seen[name] = true
	found := d[name]
	if len(found) == 0 {
		return []string{name}
	}
	if own := slices.IndexFunc(found, func(t *ast.TypeSpec) bool { return from.FileStart <= t.Pos() && t.Pos() < from.FileEnd }); own >= 0 {
		found = found[own : own+1]
	}
	for _, typeSpec := range found {
		if typeSpec.Assign.IsValid() {
			owners = append(owners, d.follow(load.BaseName(typeSpec.Type), from, seen)...)
		} else {
			owners = append(owners, name)
		}
	}
	return owners
}

func topLevelTypes(file *ast.File) iter.Seq[*ast.TypeSpec] {
	return func(yield func(*ast.TypeSpec) bool) {
		for _, decl := range file.Decls {
			if group, ok := decl.(*ast.GenDecl); ok {
				for _, s := range group.Specs {
					if typeSpec, ok := s.(*ast.TypeSpec); ok && !yield(typeSpec) {
						return
					}
				}
			}
		}
	}
}
