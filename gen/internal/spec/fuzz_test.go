package spec

import (
	"go/token"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen/internal/problem"
)

var positioned = regexp.MustCompile(`^(bag\.yaml:[1-9]\d*:[1-9]\d*: .+|and \d+ more)$`)

// Any text gives positioned errors, or specs that can reach no other folder and no second line.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"element: *Job\n" + counts,
		"element: []V\ntype_parameters: V any\ncapacity: a/b.C\nproducers: any\nconsumers: any",
		"name: ../x\nelement: int\npackage: a b\n" + counts,
		"element: int\nbuild: !a && (b || c)\nimports: {a: b/c}\n" + counts,
		"x-a: &a {capacity: 0x10}\nbags: [{<<: *a, element: []int, kind: pool}]",
		"element: struct{ A int `a:\"#\"` } # b\ncapacity_per_producer: 1_0\nproducers: 2\nconsumers: !!int 1\n---\n&a [*a]",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var problems problem.List
		specs := parse("bag.yaml", text, &problems)
		if err := problems.Err(); err != nil {
			for line := range strings.SplitSeq(err.Error(), "\n") {
				if !positioned.MatchString(line) {
					t.Fatalf("an error with no position: %q", line)
				}
			}
			return
		}
		for _, s := range specs {
			file := s.StemForBuild().Source()
			if !token.IsIdentifier(s.Name) || filepath.Base(file) != file || strings.ContainsAny(file[:1], "._") ||
				s.Capacity == 0 && s.Constant == "" || s.Element == "" || s.Build != nil && strings.ContainsAny(s.Build.String(), "\r\n/") {
				t.Fatalf("accepted %+v", s)
			}
		}
	})
}
