package header

import (
	"bytes"
	"regexp"
)

var marker = regexp.MustCompile(`^\x{FEFF}?(?:(<)<{6,}|(\|)\|{6,}|(=)={6,}|(>)>{6,})(?:\s|$)`)

// Sides returns a file as our side of its merge conflicts has it, and then as theirs has. With no conflict, or
// with markers that do not pair up, there is only the file itself.
func Sides(content []byte) [][]byte {
	whole := [][]byte{content}
	if !bytes.Contains(content, []byte("<<<<<<<")) {
		return whole
	}
	const outside = ">"
	var ours, theirs []byte
	part := outside // the last marker
	for line := range bytes.Lines(content) {
		var next string
		if match := marker.FindSubmatch(line); match != nil {
			next = string(bytes.Join(match[1:], nil))
		}
		switch part + next {
		case "><", "<|", "<=", "|=", "=>":
			part = next
		default:
			if part == outside || part == "<" {
				ours = append(ours, line...)
			}
			if part == outside || part == "=" {
				theirs = append(theirs, line...)
			}
		}
	}
	if part != outside {
		return whole
	}
	return [][]byte{ours, theirs}
}
