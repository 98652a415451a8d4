package load

import (
	"fmt"
	"go/build/constraint"
	"math/rand"
	"slices"
	"strings"
	"testing"
)

func mustParse(t *testing.T, text string) constraint.Expr {
	t.Helper()
	expr, err := constraint.Parse("//go:build " + text)
	if err != nil {
		t.Fatal(err)
	}
	return expr
}

// series joins n copies of a format, each with its number.
func series(format, between string, n int) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i)
	}
	return strings.Join(parts, between)
}

func TestOverlap(t *testing.T) {
	for _, row := range []struct {
		a, b string
		want bool
	}{
		{"linux", "windows", false},
		{"linux", "android", true},
		{"unix", "js || plan9", false},
		{"go1.23", "!go1.22", false},
		{"!go1.23", "!go1.22", true},
		{"go1.40", "!go1.39", false},
		{"go1.22 && !go1.23", "linux", true},
		{series("t%d", " && ", 60), "other", true},
		{series("t%d", " || ", 60), series("!t%d", " && ", 60), false},
		{series("a%[1]d && b%[1]d", " || ", 40), series("(!a%[1]d || !b%[1]d)", " && ", 40), false},
	} {
		if got := Overlap(mustParse(t, row.a), mustParse(t, row.b)); got != row.want {
			t.Errorf("Overlap(%s, %s) = %t", row.a, row.b, got)
		}
	}
}

func TestASearchThatGivesUpAssumesAnOverlap(t *testing.T) {
	// The first clause sets the order of the tags, in which each pair lies far apart.
	a := "(" + series("a%d", " || ", 30) + ") && (" + series("a%[1]d && b%[1]d", " || ", 30) + ")"
	if !Overlap(mustParse(t, a), mustParse(t, series("(!a%[1]d || !b%[1]d)", " && ", 30))) {
		t.Error("the search went past its bound")
	}
}

func TestNearestAgreesWithTryingEveryBuild(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	var invent func(depth int) string
	invent = func(depth int) string {
		if depth == 0 {
			return []string{"", "!"}[random.Intn(2)] + fmt.Sprint("t", random.Intn(5))
		}
		return "(" + invent(random.Intn(depth)) + []string{" && ", " && ", " || "}[random.Intn(3)] + invent(depth-1) + ")"
	}
	for range 500 {
		expr := mustParse(t, invent(5))
		tags := tagsIn(expr)
		var want []string
		for set := 1<<len(tags) - 1; set >= 0; set-- {
			on := slices.DeleteFunc(slices.Clone(tags), func(tag string) bool { return set>>slices.Index(tags, tag)&1 == 0 })
			if expr.Eval(func(tag string) bool { return slices.Contains(on, tag) }) {
				want = on
			}
		}
		if got := (Target{Platform: Standard}).Nearest(expr).Tags; !slices.Equal(got, want) {
			t.Fatalf("%s is read with tags %v, want %v", expr, got, want)
		}
	}
}
