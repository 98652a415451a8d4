package code

import (
	"strings"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"
)

const (
	commentWidth  = 90
	unbrokenSpace = "\u00a0"
)

// Unbroken keeps text on one line of a comment. Text from a spec goes through it, so that no part
// of it can start a line and pass for a directive.
func Unbroken(text string) string { return strings.Join(strings.Fields(text), unbrokenSpace) }

// Note is a comment. Each line of text is a paragraph to wrap, a list item if it starts with "- ",
// or code if it starts with a tab.
func Note(text string) Stmt {
	if text == "" {
		return nil
	}
	var comment Steps
	for paragraph := range strings.SplitSeq(text, "\n") {
		for _, line := range commentLines(paragraph) {
			comment = append(comment, Line{jen.Comment(strings.ReplaceAll(line, unbrokenSpace, " "))})
		}
	}
	return comment
}

func commentLines(paragraph string) []string {
	if paragraph == "" || strings.HasPrefix(paragraph, "\t") {
		return []string{"//" + paragraph}
	}
	line, indent := "//", "//"
	if item, ok := strings.CutPrefix(paragraph, "- "); ok {
		paragraph, line, indent = item, "//   -", "//    "
	}
	var lines []string
	for i, word := range strings.Split(paragraph, " ") {
		if i > 0 && utf8.RuneCountInString(line+word) >= commentWidth {
			lines, line = append(lines, line), indent
		}
		line += " " + word
	}
	return append(lines, line)
}
