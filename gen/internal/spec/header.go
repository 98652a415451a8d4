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
	lines := withoutMarks(strings.ReplaceAll(text, "\r\n", "\n"))
	for i, line := range lines {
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

func withoutMarks(text string) []string {
	if inside, opens := strings.CutPrefix(text, "/*"); opens && strings.Index(inside, "*/") == len(inside)-2 && len(inside) > 1 {
		return blockCommentLines(strings.Trim(strings.TrimSuffix(inside, "/"), "*"))
	}
	lines := strings.Split(text, "\n")
	if all(lines, func(line string) bool { return strings.HasPrefix(line, "//") }) {
		for i, line := range lines {
			lines[i] = strings.TrimPrefix(strings.TrimPrefix(line, "//"), " ")
		}
	}
	return lines
}

// margin matches the star that may start each further line of a /* */ comment.
var margin = regexp.MustCompile(`^\s*\*( |$)`)

func blockCommentLines(inside string) []string {
	lines := strings.Split(strings.TrimRightFunc(inside, unicode.IsSpace), "\n")
	if all(lines[1:], margin.MatchString) {
		for i := 1; i < len(lines); i++ {
			lines[i] = margin.ReplaceAllString(lines[i], "")
		}
	}
	lines[0] = strings.TrimSpace(lines[0])
	return strings.Split(strings.Trim(strings.Join(lines, "\n"), "\n"), "\n")
}

// all passes over empty lines.
func all(lines []string, holds func(string) bool) bool {
	return !slices.ContainsFunc(lines, func(line string) bool { return line != "" && !holds(line) })
}
