package load

import "go/build/constraint"

// A formula is what is left of a constraint once some tags are settled. Without an Expr it is just its value.
type formula struct {
	constraint.Expr
	value bool
}

// settle gives a value to each tag that has one.
func settle(expr constraint.Expr, valueOf func(tag string) (value, settled bool)) formula {
	// either is x || y if decisive is true, and x && y if it is false.
	either := func(x, y constraint.Expr, decisive bool) formula {
		a, b := settle(x, valueOf), settle(y, valueOf)
		switch {
		case a.Expr == nil && a.value == decisive, b.Expr == nil && b.value != decisive:
			return a
		case a.Expr == nil || b.Expr == nil:
			return b
		case decisive:
			return formula{Expr: &constraint.OrExpr{X: a.Expr, Y: b.Expr}}
		}
		return formula{Expr: &constraint.AndExpr{X: a.Expr, Y: b.Expr}}
	}
	switch e := expr.(type) {
	case *constraint.OrExpr:
		return either(e.X, e.Y, true)
	case *constraint.AndExpr:
		return either(e.X, e.Y, false)
	case *constraint.NotExpr:
		x := settle(e.X, valueOf)
		if x.Expr == nil {
			return formula{value: !x.value}
		}
		return formula{Expr: &constraint.NotExpr{X: x.Expr}}
	case *constraint.TagExpr:
		if value, settled := valueOf(e.Tag); settled {
			return formula{value: value}
		}
	}
	return formula{Expr: expr}
}

// mostDeadEnds bounds a search, since the problem is NP-complete. docs/spec.md states it.
const mostDeadEnds = 5000

// A solver looks for tags that make formulas true. It never enters a dead end twice, which keeps the
// constraints that people write far from the bound.
type solver struct{ deadEnds map[string]bool }

func (s solver) gaveUp() bool { return len(s.deadEnds) >= mostDeadEnds }

// solve turns on as few of the later tags as it can. The formula has no others.
func (s solver) solve(f formula, tags []string) (on []string, ok bool) {
	if f.Expr == nil {
		return nil, f.value
	}
	text := f.String()
	if s.deadEnds[text] || s.gaveUp() {
		return nil, false
	}
	last, rest := tags[len(tags)-1], tags[:len(tags)-1]
	for _, value := range []bool{false, true} {
		if on, ok := s.solve(settle(f.Expr, func(tag string) (bool, bool) { return value, tag == last }), rest); ok {
			if value {
				on = append(on, last)
			}
			return on, true
		}
	}
	s.deadEnds[text] = true
	return nil, false
}
