package resolve

import (
	"go/ast"
	"path"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/load"
)

func membersIn(expressions []*expression) map[string][]string {
	members := map[string][]string{}
	for _, e := range expressions {
		for node := range ast.Preorder(e.expr) {
			if selector, ok := node.(*ast.SelectorExpr); ok {
				if qualifier, ok := selector.X.(*ast.Ident); ok {
					members[qualifier.Name] = append(members[qualifier.Name], selector.Sel.Name)
				}
			}
		}
	}
	return members
}

// standardNamed leaves out a folder that holds no package, or one that only an experiment turns on.
func (s *scope) standardNamed(name string) ([]string, error) {
	paths, err := s.loader.Standard(name)
	return slices.DeleteFunc(paths, func(path string) bool {
		_, err := s.loader.Source(path)
		return err != nil
	}), err
}

// amongBaseline lists the standard packages that a qualifier could have stood for in Go 1.26.
func (s *scope) amongBaseline(standard, members []string) []string {
	old := slices.DeleteFunc(slices.Clone(standard), func(path string) bool { return !load.InBaseline(path) })
	switch {
	case len(old) > 1:
		return declaring(old, members, load.BaselineDeclares)
	case len(standard) > 1:
		return declaring(old, members, s.loader.Declares)
	}
	return old
}

func declaring(paths, members []string, declares func(path, name string) bool) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		return slices.ContainsFunc(members, func(name string) bool { return !declares(path, name) })
	})
}

// firstVersions drops p/v2 if p is there.
func firstVersions(paths []string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(p string) bool { return slices.Contains(paths, path.Dir(p)) })
}
