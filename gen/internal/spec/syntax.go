package spec

import (
	"errors"
	"fmt"
	"regexp"
	"sort"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"
)

var yamlMessage = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)

// culprits are the usual causes of a syntax error, which the parser's own words do not name.
var culprits = []struct {
	inText, inMessage *regexp.Regexp
	advice            string
}{
	{regexp.MustCompile(`(?m)^<{7}`), regexp.MustCompile(``), "a merge conflict starts here; resolve it"},
	{regexp.MustCompile(`(?m)^ *\t`), regexp.MustCompile(`tab character|cannot start any token`), "a tab indents this line; use spaces"},
	{regexp.MustCompile(`(?m)^[ -]*[a-z_]+:[^\s:\x{A0}]`), regexp.MustCompile(`mapping values|expected ':'`), "put a space after the colon"},
	{regexp.MustCompile("(?m)^```"), regexp.MustCompile(``), "this line is a Markdown fence; remove it"},
	{regexp.MustCompile(`(?m)^[ \w-]*:?\x{A0}`), regexp.MustCompile(``), "this line has a no-break space; use a plain one"},
}

// reportSyntax recovers the line from the message, which is all that the YAML parser gives.
func (s source) reportSyntax(text string, err error) {
	parts := yamlMessage.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(parts[1])
	message := parts[2]
	for _, culprit := range culprits {
		if !culprit.inMessage.MatchString(message) {
			continue
		}
		if at := culprit.inText.FindStringIndex(text); at != nil {
			s.problems.Add(s.line(1+strings.Count(text[:at[0]], "\n")), errors.New(culprit.advice))
			return
		}
	}
	if len(text) <= mostBytesSearched {
		line = firstBadLine(text, message)
	}
	err = fmt.Errorf(`invalid YAML near here: %s; write one "key: value" a line, indent lines alike, and quote Go types and other text with punctuation`, message)
	if strings.Contains(message, "max depth") {
		err = errTooDeep
	}
	s.problems.Add(s.line(max(line, 1)), err)
}

const mostBytesSearched = 64 << 10

// firstBadLine finds how much of the text it takes to get a message. The parser's own line is often
// that of the mapping around the fault.
func firstBadLine(text, message string) int {
	lines := strings.SplitAfter(text, "\n")
	return 1 + sort.Search(len(lines)-1, func(last int) bool {
		decoder := yaml.NewDecoder(strings.NewReader(strings.Join(lines[:last+1], "")))
		for {
			if err := decoder.Decode(new(yaml.Node)); err != nil {
				return strings.HasSuffix(err.Error(), message)
			}
		}
	})
}
