package code

import (
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"
)

func TestParenthesesFollowPrecedence(t *testing.T) {
	a, b, c := Name("a"), Name("b"), Name("c")
	for want, expr := range map[string]Expr{
		"(a + b) * c":   a.Plus(b).Times(c),
		"a + b*c":       a.Plus(b.Times(c)),
		"a - (b - c)":   a.Minus(b.Minus(c)),
		"a && (b || c)": a.And(b.Or(c)),
		"a >= b":        Not(a.Below(b)),
		"a != b":        Not(a.Is(b)),
		"a == b && !c":  Not(a.IsNot(b).Or(c)),
		"!(a && b)":     Not(a.And(b)),
		"(*a).b":        a.Deref().Dot("b"),
		"(*int)(a)":     a.As(PointerTo(Int)),
	} {
		if got := jen.Add(expr.code).GoString(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestUnbrokenTextNeverStartsALine(t *testing.T) {
	for width := range 2 * commentWidth {
		for _, line := range commentLines(strings.Repeat("x", width) + " " + Unbroken("struct{ A int \" +build x\" }")) {
			if strings.HasPrefix(line, "// +build") {
				t.Fatalf("after %d letters, a line is a directive: %s", width, line)
			}
		}
	}
}
