package edit

import (
	"strings"
	"testing"
)

const source = `// Package p has comments.
package p

const (
	a    = 1 // one
	long = "// text"
)

//go:noinline
func first() {
	step(1) // a remark

	/* another */
	step(2)
}

func (T) firstOfAll() { step(3); only() }
`

func TestEditsSeeOnlyCode(t *testing.T) {
	const want = "package p\nconst (\n\ta = 1\n\tlong = \"// text\"\n)\n//go:noinline\n" +
		"func first() {\n\tstep(1)\n\tstep(2)\n}\nfunc (T) firstOfAll() { step(3); only() }\n"
	if got := Apply(t, source); got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestWhatAnEditChanges(t *testing.T) {
	skip := Replace(`step\((\d)\)`, "skip($1)")
	for name, row := range map[string]struct {
		edit Edit
		want string
	}{
		"every match":                {skip, "skip(1) skip(2) skip(3)"},
		"the first in one function":  {skip.In("first"), "skip(1) step(2) step(3)"},
		"the first in each function": {skip.In("first.*"), "skip(1) step(2) skip(3)"},
		"plain text":                 {Text("step(2)", "skip($1)"), "step(1) skip($1) step(3)"},
	} {
		var calls []string
		for word := range strings.FieldsSeq(Apply(t, source, row.edit)) {
			if strings.HasPrefix(word, "s") {
				calls = append(calls, strings.TrimSuffix(word, ";"))
			}
		}
		if got := strings.Join(calls, " "); got != row.want {
			t.Errorf("%s: got %s, want %s", name, got, row.want)
		}
	}
}

func TestAnEditWithoutATargetFails(t *testing.T) {
	for name, e := range map[string]Edit{
		"no match":                    Text("step(4)", ""),
		"a match in a comment":        Text("a remark", "x"),
		"a match in a later function": Text("only()", "").In("first"),
		"a match across functions":    Replace(`(?s)step.*only\(\)`, "").In("first"),
		"no such function":            Text("step(1)", "").In("second"),
		"the same code again":         Replace(`step\(1\)`, "$0 // edited"),
	} {
		if edited, err := apply(source, []Edit{e}); err == nil {
			t.Errorf("%s: no error, and:\n%s", name, edited)
		}
	}
}
