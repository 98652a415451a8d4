package spec

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"gopkg.in/yaml.v3"

	"github.com/baggen-go/baggen/gen/internal/problem"
)

// A source is the file being read, and where its problems go.
type source struct {
	path     string
	problems *problem.List
	shifts   map[int][]shift // by line
	aliased  map[*yaml.Node]bool
}

func (s source) line(n int) problem.Pos { return problem.Pos{File: s.path, Line: n, Column: 1} }

// readText returns a file as UTF-8 with Unix line ends, whatever an editor saved it as.
func readText(path string) (string, error) {
	raw, err := readAtMost(path, maxFileBytes+1)
	if err != nil {
		return "", fmt.Errorf("%w; name a spec file, or create one with \"baggen init\"", problem.Cause(err))
	}
	if len(raw) > maxFileBytes {
		return "", errors.New("the spec is over 1 MiB; split it")
	}
	text, _, err := transform.Bytes(unicode.BOMOverride(encodingOf(raw).NewDecoder()), raw)
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text)), err
}

// encodingOf is for a file with no byte-order mark. As in YAML itself, it goes by the first character.
func encodingOf(raw []byte) encoding.Encoding {
	switch bytes.IndexByte(raw[:min(len(raw), 2)], 0) {
	case 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case 1:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF8
}

func readAtMost(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	raw, err := io.ReadAll(io.LimitReader(file, limit))
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return raw, err
}

// documents returns the root of each YAML document that is not empty.
func (s source) documents(text string) []value {
	quoter, census := quoter{source: s, lookalikes: map[string]problem.Pos{}}, census{source: s}
	text = quoter.quoteAll(text)
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var roots []value
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			s.reportSyntax(text, err)
			return roots
		}
		if !census.count(&document, 0) {
			return nil
		}
		quoter.rejectAnchored(&document)
		if root := document.Content[0]; root.Tag != "!!null" {
			roots = append(roots, value{source: s, node: root})
		}
	}
	if len(roots) == 0 {
		s.problems.Add(s.line(1), errors.New("the spec is empty; it needs element, capacity and consumers"))
	}
	return roots
}
