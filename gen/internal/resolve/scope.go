package resolve

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/templates"
)

// A scope is the output package, type-checked far enough to say what an element means in it.
type scope struct {
	folder *folder
	deps   dependencies
	pkg    *types.Package
	bags   map[string]bool

	// pending stands in for the types that the package uses and does not declare, such as the bag.
	// Without one, even a pointer to such a type would have no size.
	pending map[types.Object]bool
}

func checkDeclarations(f *folder, name string, deps dependencies, bags map[string]bool) *scope {
	s := &scope{folder: f, deps: deps, pkg: types.NewPackage(f.importPath, name), bags: bags, pending: map[types.Object]bool{}}
	files := f.builtFiles()
	standIns, sizeless := s.standIns(files)
	// Errors are expected before the bag exists. Those that touch an element show as invalid types.
	config := types.Config{Importer: deps, Sizes: f.target.Sizes(), IgnoreFuncBodies: true, FakeImportC: true, Error: func(error) {}}
	_ = types.NewChecker(&config, f.fset, s.pkg, nil).Files(append(files, standIns))
	for _, name := range sizeless {
		s.pending[s.pkg.Scope().Lookup(name)] = true
	}
	return s
}

func (s *scope) resolve(e element) (templates.Element, error) {
	imports, err := s.bindQualifiers(&e)
	if err != nil {
		return templates.Element{}, err
	}
	for _, name := range e.names {
		if !s.defines(name) {
			return templates.Element{}, s.undefined(name)
		}
	}
	// The imports go in a scope that spans only this expression, as a file's span only that file.
	fileScope := types.NewScope(s.pkg.Scope(), e.expr.Pos(), e.expr.End(), "element")
	for qualifier, imported := range imports {
		fileScope.Insert(types.NewPkgName(token.NoPos, s.pkg, qualifier, imported))
	}
	// Checking []T rather than T refuses values, constraints and generics without arguments.
	slice := &ast.ArrayType{Lbrack: e.expr.Pos(), Elt: e.expr}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	if err := types.CheckExpr(s.folder.fset, s.pkg, e.expr.Pos(), slice, info); err != nil {
		if typeErr, ok := errors.AsType[types.Error](err); ok {
			err = errors.New(typeErr.Msg)
		}
		return templates.Element{}, fmt.Errorf("%w; element must be a type that a variable can have", err)
	}
	typ := info.TypeOf(e.expr)
	if err := s.checkStorable(typ, e.bag.Spec); err != nil {
		return templates.Element{}, err
	}
	spelling := speller{info: info, imports: imports, used: map[string]string{}}
	return templates.Element{Type: typ, Code: spelling.code(e.expr), Text: s.text(typ), Packages: spelling.used}, nil
}

func (s *scope) text(typ types.Type) string {
	return types.TypeString(typ, func(pkg *types.Package) string {
		if pkg == s.pkg {
			return ""
		}
		return pkg.Name()
	})
}

func (s *scope) defines(name string) bool {
	_, object := s.pkg.Scope().LookupParent(name, token.NoPos)
	return object != nil && (!s.pending[object] || s.bags[name])
}

func (s *scope) undefined(name string) error {
	if err := s.folder.firstSyntaxError(); err != nil {
		return fmt.Errorf("package %s has no type %s; first fix %w", s.pkg.Name(), name, err)
	}
	candidates := slices.DeleteFunc(typeNames(s.pkg.Scope()), func(name string) bool {
		return s.pending[s.pkg.Scope().Lookup(name)]
	})
	if nearest := problem.Nearest(name, append(candidates, typeNames(types.Universe)...)); nearest != "" {
		return fmt.Errorf("package %s has no type %s; did you mean %s?", s.pkg.Name(), name, nearest)
	}
	return fmt.Errorf("package %s has no type %s; declare it outside the tests, or give the spec the build key that it needs", s.pkg.Name(), name)
}

func typeNames(scope *types.Scope) []string {
	return slices.DeleteFunc(scope.Names(), func(name string) bool {
		_, isType := scope.Lookup(name).(*types.TypeName)
		return !isType
	})
}
