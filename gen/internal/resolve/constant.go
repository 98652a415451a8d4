package resolve

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"

	"github.com/baggen-go/baggen/gen/internal/load"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/internal/plan"
	"github.com/baggen-go/baggen/templates"
)

// fillCapacity finds the constant that a spec names as its capacity.
func (s *scope) fillCapacity(r request, problems *problem.List) error {
	key, typed, imports := r.Spec.CapacityKey(), r.Spec.Constant, map[string]*types.Package{}
	if err := s.bindQualifiers(r.constant, r.Spec.Imports, imports, aConstant); err != nil {
		return err
	}
	var object types.Object
	var text string
	switch expr := r.constant.expr.(type) {
	case *ast.SelectorExpr:
		pkg := qualifying(expr, imports)
		object, text = pkg.Scope().Lookup(expr.Sel.Name), pkg.Name()+"."+expr.Sel.Name
	case *ast.Ident:
		if object, text = s.pkg.Scope().Lookup(expr.Name), expr.Name; object == nil || s.pending[object] {
			return cmp.Or(r.constant.unplaced, s.loader.WhyMissing(s.loader.Home, text), s.undefinedConstant(r, text))
		}
	default:
		return fmt.Errorf("%s %q is not the name of a constant; list its package under imports, and write one such as config.Depth", key, typed)
	}
	if err := r.constant.unread; errors.Is(err, load.ErrC) {
		return fmt.Errorf("the value of %s is unknown: %w; write a number, or capacity: runtime", typed, err)
	} else if err != nil {
		return fmt.Errorf("the value of %s is unknown: %w", typed, err)
	}
	found, isConstant := object.(*types.Const)
	if !isConstant {
		return fmt.Errorf("%s is not a constant; declare it with const, or write capacity: runtime and pass the number to the constructor", typed)
	}
	value := constant.ToInt(found.Val())
	n, fits := int64(0), false
	if value.Kind() == constant.Int {
		n, fits = constant.Int64Val(value)
	}
	switch basic, _ := found.Type().Underlying().(*types.Basic); {
	case found.Val().Kind() == constant.Unknown || basic == nil:
		return fmt.Errorf("the value of %s is unknown: %w", typed, cmp.Or(s.loader.Outdated(), errors.New("its declaration has an error; fix it, or write a number")))
	case value.Kind() != constant.Int || basic.Info()&(types.IsInteger|types.IsUntyped) == 0:
		return fmt.Errorf("%s is the %s %s, not an integer; name an integer constant, or write a number", typed, s.text(found.Type()), found.Val())
	case !fits || n < 1 || n > plan.MaxCapacity:
		return fmt.Errorf("%s %s is %s, which is out of range; use 1 to %d", key, typed, value, plan.MaxCapacity)
	}
	spelling := speller{imports: imports, used: map[string]string{}}
	r.Constant = &templates.Constant{Code: spelling.code(r.constant.expr), Text: text, Packages: spelling.used}
	r.Spec.SetCapacity(int(n), problems)
	return nil
}

func (s *scope) undefinedConstant(r request, name string) error {
	key := r.Spec.CapacityKey()
	if meant := key.NearestCapacity(name, aConstant.namesIn(s.pkg.Scope())); meant != "" {
		return fmt.Errorf("%s %q is not a count, or a constant of package %s; did you mean %q?", key, name, s.pkg.Name(), meant)
	}
	return s.undefined(aConstant, name, "")
}
