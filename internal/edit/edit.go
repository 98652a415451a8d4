// Package edit breaks Go source on purpose, for the tests that must then notice.
//
// An edit sees only code. Comments, blank lines and alignment are gone before it runs, so no rewording
// can move its target. An edit whose target is gone fails the test.
package edit

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"regexp"
	"strings"
	"testing"
)

// An Edit replaces the matches of a regular expression.
type Edit struct {
	pattern, template string
	function          string // empty for the whole file
}

// Replace puts template, in which $1 is the first group, in place of every match.
func Replace(pattern, template string) Edit { return Edit{pattern: pattern, template: template} }

// Text is Replace for plain text.
func Text(from, to string) Edit {
	return Replace(regexp.QuoteMeta(from), strings.ReplaceAll(to, "$", "$$"))
}

// In confines an edit to its first match in each function or method whose whole name matches a pattern.
func (e Edit) In(function string) Edit {
	e.function = function
	return e
}

// Apply strips source down to its code, and then makes the edits in order.
func Apply[Source string | []byte](t testing.TB, source Source, edits ...Edit) Source {
	t.Helper()
	edited, err := apply(string(source), edits)
	if err != nil {
		t.Fatal(err)
	}
	return Source(edited)
}

func apply(source string, edits []Edit) (string, error) {
	code := codeOf(source)
	for _, e := range edits {
		edited, err := e.apply(code)
		if err != nil {
			return "", err
		}
		if codeOf(edited) == codeOf(code) {
			return "", fmt.Errorf("the edit of %s changes nothing; its target may be gone", e)
		}
		code = edited
	}
	return code, nil
}

func (e Edit) String() string {
	if e.function == "" {
		return "`" + e.pattern + "`"
	}
	return "`" + e.pattern + "` in " + e.function
}

func (e Edit) apply(code string) (string, error) {
	pattern := regexp.MustCompile(e.pattern)
	if e.function == "" {
		return pattern.ReplaceAllString(code, e.template), nil
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", code, parser.SkipObjectResolution)
	if err != nil {
		return "", err
	}
	name := regexp.MustCompile("^(?:" + e.function + ")$")
	var edited []byte
	copied := 0
	for _, declaration := range file.Decls {
		function, isFunction := declaration.(*ast.FuncDecl)
		if !isFunction || !name.MatchString(function.Name.Name) {
			continue
		}
		start, end := int(function.Pos()-file.FileStart), int(function.End()-file.FileStart)
		if match := pattern.FindStringSubmatchIndex(code[start:end]); match != nil {
			edited = append(edited, code[copied:start+match[0]]...)
			edited = pattern.ExpandString(edited, e.template, code[start:end], match)
			copied = start + match[1]
		}
	}
	return string(edited) + code[copied:], nil
}

// codeOf keeps the tokens and the compiler's directives. Between two there is nothing, one space, or one
// line break and its indentation.
func codeOf(source string) string {
	var tokens scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(source))
	tokens.Init(file, []byte(source), nil, scanner.ScanComments)
	var code strings.Builder
	for end := 0; ; {
		pos, kind, text := tokens.Scan()
		switch {
		case kind == token.EOF:
			return code.String() + "\n"
		case kind == token.SEMICOLON && text == "\n", kind == token.COMMENT && !strings.HasPrefix(text, "//go:"):
			continue
		case text == "":
			text = kind.String()
		}
		start := file.Offset(pos)
		if end > 0 {
			code.WriteString(shortened(source[end:start]))
		}
		code.WriteString(text)
		end = start + len(text)
	}
}

func shortened(gap string) string {
	lineBreak := strings.LastIndexByte(gap, '\n')
	switch {
	case lineBreak >= 0:
		lastLine := gap[lineBreak+1:]
		return "\n" + strings.TrimSuffix(lastLine, strings.TrimLeft(lastLine, "\t"))
	case gap != "":
		return " "
	}
	return ""
}
