package resolve

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

// A scope is the output package, type-checked far enough to say what a spec's Go text means in it.
type scope struct {
	folder    *folder
	loader    *load.Loader
	declared  map[string]bool // by the files that are built, or to be generated
	pkg       *types.Package
	generated map[string]generatedType

	// pending stands in for the types that the package uses and does not declare, such as the bag.
	// Without one, even a pointer to such a type would have no size.
	pending map[types.Object]bool
}

// newScope reads what the requests need, and no more.
func newScope(f *folder, name string, finder *load.Finder, generated map[string]generatedType, requests []request) *scope {
	home := f.source(name)
	s := &scope{
		folder: f, loader: load.NewLoader(finder, f.target, f.fset, home), generated: generated,
		declared: map[string]bool{}, pending: map[types.Object]bool{},
	}
	for _, file := range home.Files {
		for _, ident := range load.TopLevelNames(file.File) {
			s.declared[ident.Name] = true
		}
	}
	for _, r := range requests {
		s.require(r)
	}
	standIns, sizeless := s.standIns()
	s.pkg = s.loader.Check(home, standIns)
	for _, name := range sizeless {
		s.pending[s.pkg.Scope().Lookup(name)] = true
	}
	return s
}

func (s *scope) require(r request) {
	var parameters []string
	if r.parameters != nil {
		parameters = parameterNames(r.parameters)
	}
	members := membersIn(r.expressions())
	pathOf := func(qualifier string) string {
		path, _ := s.pathFor(qualifier, members[qualifier], r.Spec.Imports) // binding the text reports it
		return path
	}
	for _, e := range r.expressions() {
		e.members = members
		e.unplaced = s.qualifyDotted(e, parameters)
		if e == r.element || e == r.constant {
			e.unread = s.loader.Require(e.expr, load.Layout, pathOf)
			continue
		}
		for _, field := range e.list().List {
			e.unread = cmp.Or(e.unread, s.loader.Require(field.Type, load.Methods, pathOf))
		}
	}
}

// bind finds what the names in a type stand for, other than the type parameters, and adds to imports.
func (s *scope) bind(e *expression, bag spec.Spec, parameters []string, imports map[string]*types.Package) error {
	e.names = slices.DeleteFunc(e.names, func(name string) bool { return slices.Contains(parameters, name) })
	if err := s.bindQualifiers(e, bag.Imports, imports, aType); err != nil {
		return err
	}
	for _, name := range e.names {
		if slices.Contains(parameters, name) {
			return fmt.Errorf("the type parameter %s hides package %s's %[1]s; rename the parameter", name, s.pkg.Name())
		}
		if !s.defines(name) {
			if e.unplaced != nil {
				return e.unplaced
			}
			if dir := filepath.Dir(bag.Start.File); s.isDeclaredIn(dir, name) && s.loader.WhyMissing(s.loader.Home, name) == nil {
				return fmt.Errorf("%s is declared beside the spec, but the output goes to package %s; add -o %s, or run baggen there", name, s.pkg.Name(), dir)
			}
			candidates := slices.DeleteFunc(aType.namesIn(s.pkg.Scope()), func(name string) bool { return s.pending[s.pkg.Scope().Lookup(name)] })
			return s.undefined(aType, name, problem.Nearest(name, slices.Concat(candidates, parameters, aType.namesIn(types.Universe))))
		}
	}
	return nil
}

// check type-checks an expression as if it stood in a file of the package that had these imports.
func (s *scope) check(expr ast.Expr, imports map[string]*types.Package) (speller, error) {
	at := s.folder.fset.AddFile("", -1, 1).Pos(0)
	fileScope := types.NewScope(s.pkg.Scope(), at, at+1, "spec")
	for qualifier, imported := range imports {
		fileScope.Insert(types.NewPkgName(token.NoPos, s.pkg, qualifier, imported))
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}}
	err := types.CheckExpr(s.folder.fset, s.pkg, at, expr, info)
	if typeErr, ok := errors.AsType[types.Error](err); ok {
		err = errors.New(typeErr.Msg)
	}
	return speller{info: info, imports: imports, used: map[string]string{}}, err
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
	return object != nil && (!s.pending[object] || s.generated[name].mentionable)
}

// isDeclaredIn looks in a folder other than the output's.
func (s *scope) isDeclaredIn(dir, name string) bool {
	if at, err := load.Locate(dir); err != nil || at.Dir == s.folder.Dir {
		return false
	}
	files, _ := load.ReadFiles(dir, false)
	return slices.ContainsFunc(files, func(file load.File) bool {
		declared := load.TopLevelNames(file.Parse(token.NewFileSet(), dir, 0).File)
		return slices.ContainsFunc(declared, func(ident *ast.Ident) bool { return ident.Name == name })
	})
}

// undefined reports a missing name, and the one that was probably meant, if any.
func (s *scope) undefined(wanted noun, name, meant string) error {
	missing := fmt.Sprintf("package %s has no %s %s", s.pkg.Name(), wanted, name)
	if err := s.loader.WhyMissing(s.loader.Home, name); err != nil {
		return err
	}
	if wanted == aType && looksLikeParameter.MatchString(name) && !looksLikeParameter.MatchString(meant) {
		return fmt.Errorf(`%s; declare it, or for a generic bag list it under type_parameters, as in "%s any"`, missing, name)
	}
	if meant != "" {
		return fmt.Errorf("%s; did you mean %s?", missing, meant)
	}
	return fmt.Errorf("%s; declare it, or write its package before it", missing)
}

var looksLikeParameter = regexp.MustCompile(`^[A-Z][0-9]?$`)

// A noun is what a name in a spec should stand for.
type noun string

const aType, aConstant noun = "type", "constant"

func (n noun) namesIn(scope *types.Scope) []string {
	return slices.DeleteFunc(scope.Names(), func(name string) bool {
		switch scope.Lookup(name).(type) {
		case *types.TypeName:
			return n != aType
		case *types.Const:
			return n != aConstant
		}
		return true
	})
}
