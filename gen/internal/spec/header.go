package spec

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// directive matches what the go command or baggen would obey even after "// ".
var directive = regexp.MustCompile(`^\s*(\+build(\s|$)|Code generated .* DO NOT EDIT\.$)`)

// header returns the lines of a comment. Text that is written as a Go comment loses its marks.
func (v value) header() ([]string, error) {
	text, err := v.text()
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	isComment := !slices.ContainsFunc(lines, func(line string) bool { return line != "" && !strings.HasPrefix(line, "//") })
	for i, line := range lines {
		if isComment {
			line = strings.TrimPrefix(strings.TrimPrefix(line, "//"), " ")
		}
		line = strings.TrimRightFunc(line, unicode.IsSpace)
		if at := strings.IndexFunc(line, func(r rune) bool { return r != '\t' && !unicode.IsGraphic(r) }); at >= 0 {
			return nil, fmt.Errorf("line %d of header has the invisible character %U; remove it", i+1, []rune(line[at:])[0])
		}
		if directive.MatchString(line) {
			return nil, fmt.Errorf("line %d of header would be a directive; remove it, and write any constraint as build", i+1)
		}
		lines[i] = line
	}
	return lines, nil
}
