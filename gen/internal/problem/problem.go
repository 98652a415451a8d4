// Package problem collects what is wrong with specs, so that a user sees it all in one run.
package problem

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

const maxShown = 10

// A Pos is a place in a spec. Line and Column count from 1, and are 0 for the file as a whole.
type Pos struct {
	File         string
	Line, Column int
}

func (p Pos) String() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

type problem struct {
	pos     Pos
	message string
}

// A List gathers problems. Its zero value is empty.
type List struct {
	problems []problem
}

// Add records err, which should read "what is wrong; what to do". It ignores nil.
func (l *List) Add(pos Pos, err error) {
	if err != nil {
		oneLine := strings.NewReplacer("\n\t", " ", "\n", " ").Replace(err.Error())
		l.problems = append(l.problems, problem{pos, oneLine})
	}
}

// Err returns nil, or an error with a line for each of the first ten problems in file order.
func (l *List) Err() error {
	if len(l.problems) == 0 {
		return nil
	}
	sorted := slices.Compact(slices.SortedStableFunc(slices.Values(l.problems), byPosition))
	var lines []string
	for _, p := range sorted[:min(len(sorted), maxShown)] {
		lines = append(lines, fmt.Sprintf("%s: %s", p.pos, p.message))
	}
	if hidden := len(sorted) - maxShown; hidden > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", hidden))
	}
	return errors.New(strings.Join(lines, "\n"))
}

func byPosition(a, b problem) int {
	return cmp.Or(
		cmp.Compare(a.pos.File, b.pos.File),
		cmp.Compare(a.pos.Line, b.pos.Line),
		cmp.Compare(a.pos.Column, b.pos.Column),
	)
}
