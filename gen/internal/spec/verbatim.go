package spec

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"github.com/baggen-go/baggen/gen/internal/problem"
)

// GoString is a regular expression for a Go string literal.
const GoString = "`[^`]*`" + `|"(?:\\.|[^"\\])*"`

var (
	// unquotedEntry splits a line into what leads up to the value, the key within that, and the rest.
	unquotedEntry = regexp.MustCompile(`^( *(?:- +)?["']?([\w-]+)["']?[ \t]*:[ \t]+(?:(?:&|!!)\S+[ \t]+)*)([^\s"'|>#&].*)$`)
	// goText runs up to a YAML comment. A "#" inside a struct tag does not start one.
	goText = regexp.MustCompile(`^(?:[ \t]*(?:` + GoString + `|[^\s#])|#)+`)
)

// quoteVerbatim quotes the values that are Go text, which YAML would misread: *Job as an alias, and
// []byte as a broken list. Each value keeps its line and column. It also returns the values that look
// like aliases, by the anchor that they would name.
func (s source) quoteVerbatim(text string) (string, map[string]problem.Pos) {
	lookalikes := map[string]problem.Pos{}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		parts := unquotedEntry.FindStringSubmatch(line)
		if parts == nil {
			continue
		}
		lead, key, typed := parts[1], parts[2], goText.FindString(parts[3])
		inFlowMapping := strings.HasSuffix(typed, ",")
		if row, _ := findKey(key); !row.verbatim || inFlowMapping {
			continue
		}
		if anchor, ok := strings.CutPrefix(typed, "*"); ok {
			lookalikes[anchor] = problem.Pos{File: s.path, Line: i + 1, Column: utf8.RuneCountInString(lead) + 1}
		}
		lines[i] = lead + "'" + strings.ReplaceAll(typed, "'", "''") + "'" + parts[3][len(typed):]
	}
	return strings.Join(lines, "\n"), lookalikes
}

func (s source) rejectAnchored(node *yaml.Node, lookalikes map[string]problem.Pos) {
	if pos, ok := lookalikes[node.Anchor]; ok && node.Anchor != "" {
		s.problems.Add(pos, fmt.Errorf(
			"*%s could be a pointer type or the anchor on line %d; write the type in quotes", node.Anchor, node.Line))
	}
	for _, child := range node.Content {
		s.rejectAnchored(child, lookalikes)
	}
}
