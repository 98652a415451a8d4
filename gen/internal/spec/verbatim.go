package spec

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"github.com/baggen-go/baggen/gen/internal/problem"
)

// GoString is a regular expression for a Go string literal.
const GoString = "`[^`]*`" + `|"(?:\\.|[^"\\])*"`

var (
	// entryLead is all of an entry up to its value: a key, and any anchor or tag.
	entryLead = regexp.MustCompile(`^[ \t]*(?:- +)?["']?([\w-]+(?: \w+)?)["']?[ \t]*:[ \t]+(?:(?:&|!!)\S+[ \t]+)*`)
	// yamlToken finds what opens, parts and closes flow mappings, and the strings and comments to pass over.
	// A string need not end, or each quote would start a search of the whole line.
	yamlToken = regexp.MustCompile(`"(?:\\.|[^"\\])*"?|'[^']*'|(?:^|[ \t])#.*|[{},]`)
	// goToken does the same in Go text. A "#" inside a struct tag starts no comment.
	goToken = regexp.MustCompile(GoString + `?|[ \t]#|[][(){},]`)
)

// A quoter quotes the values that are Go text, which YAML would misread: *Job as an alias, []byte as
// a broken list and !windows as a tag.
type quoter struct {
	source
	braces     int                    // flow mappings that are open
	lookalikes map[string]problem.Pos // values that look like aliases, by the anchor that they would name
}

func (q *quoter) quoteAll(text string) string {
	lines := strings.Split(text, "\n")
	for i := 0; i < len(lines); i++ {
		if rest := strings.TrimLeft(lines[i], " \t"); rest == "" || rest[0] == '#' {
			lines[i] = strings.ReplaceAll(lines[i], "\t", " ") // YAML allows these tabs, and the parser does not
		}
		continued := continuation(lines[i], lines[i+1:])
		lines[i] = q.quoteLine(i+1, lines[i])
		i += continued
	}
	return strings.Join(lines, "\n")
}

var (
	// blockStart and quoteStart match a line whose value is text that goes on in the next.
	blockStart = regexp.MustCompile(`^([ -]*)[^#]*:[ \t]+(?:[&!]\S+[ \t]+)*[|>][-+\d]*[ \t]*(?:#.*)?$`)
	quoteStart = regexp.MustCompile(`^[ -]*[\w-]+:[ \t]+(?:(")(?:\\.|[^"\\])*\\?|'(?:''|[^'])*)$`)
	quoteEnd   = map[bool]*regexp.Regexp{true: regexp.MustCompile(`^(?:\\.|[^"\\])*"`), false: regexp.MustCompile(`^(?:''|[^'])*'(?:[^']|$)`)}
)

// continuation counts the lines after one that are part of its value, and so hold no keys. It empties
// those that have only white space.
func continuation(line string, after []string) (count int) {
	if start := quoteStart.FindStringSubmatch(line); start != nil {
		return 1 + slices.IndexFunc(after, quoteEnd[start[1] != ""].MatchString)
	}
	start := blockStart.FindStringSubmatch(line)
	for start != nil && count < len(after) {
		if strings.TrimLeft(after[count], " \t") == "" {
			after[count] = ""
		} else if indent := len(after[count]) - len(strings.TrimLeft(after[count], " ")); indent <= len(start[1]) {
			break
		}
		count++
	}
	return count
}

func (q *quoter) quoteLine(number int, rest string) string {
	var done strings.Builder
	column, added := 1, 0
	pass := func(n int) {
		done.WriteString(rest[:n])
		column, rest = column+utf8.RuneCountInString(rest[:n]), rest[n:]
	}
	for mayBeKey := true; ; {
		if lead := verbatimLead(rest, mayBeKey); lead != "" {
			pass(len(lead))
			if typed := goText(rest, q.braces > 0); typed != "" {
				if anchor, ok := strings.CutPrefix(typed, "*"); ok {
					q.lookalikes[anchor] = problem.Pos{File: q.path, Line: number, Column: column}
				}
				quoted := "'" + strings.ReplaceAll(typed, "'", "''") + "'"
				done.WriteString(quoted)
				added += len(quoted) - len(typed)
				q.shifts[number] = append(q.shifts[number], shift{column + added, added})
				column, rest = column+utf8.RuneCountInString(typed), rest[len(typed):]
			}
		}
		span := yamlToken.FindStringIndex(rest)
		if span == nil {
			return done.String() + rest
		}
		token := rest[span[0]:span[1]]
		switch token {
		case "{":
			q.braces++
		case "}":
			q.braces = max(q.braces-1, 0)
		}
		mayBeKey = q.braces > 0 && (token == "{" || token == ",")
		pass(span[1])
	}
}

func verbatimLead(text string, mayBeKey bool) string {
	if mayBeKey {
		if lead := entryLead.FindStringSubmatch(text); lead != nil && isVerbatim(lead[1]) {
			return lead[0]
		}
	}
	return ""
}

// goText is the unquoted value at the start of text. It ends at a comment, and in a flow mapping also
// at a comma or brace of YAML's.
func goText(text string, inFlow bool) string {
	if text == "" || strings.ContainsAny(text[:1], `"'|>#&`) {
		return ""
	}
	for at, depth := 0, 0; ; {
		span := goToken.FindStringIndex(text[at:])
		if span == nil {
			return strings.TrimSpace(text)
		}
		switch token := text[at+span[0] : at+span[1]]; {
		case strings.HasSuffix(token, "#"), inFlow && depth == 0 && (token == "," || token == "}"):
			return strings.TrimSpace(text[:at+span[0]])
		case strings.Contains("([{", token):
			depth++
		case strings.Contains(")]}", token):
			depth--
		}
		at += span[1]
	}
}

// A shift says that quoting has moved the rest of a line, from a column on.
type shift struct{ from, by int }

func (q *quoter) rejectAnchored(node *yaml.Node) {
	if pos, ok := q.lookalikes[node.Anchor]; ok && node.Anchor != "" {
		q.problems.Add(pos, fmt.Errorf(
			"*%s could be a pointer type or the anchor on line %d; write the type in quotes", node.Anchor, node.Line))
	}
	for _, child := range node.Content {
		q.rejectAnchored(child)
	}
}
