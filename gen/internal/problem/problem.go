// Package problem collects what is wrong with specs, so that a user sees it all in one run.
package problem

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

const maxMessageBytes = 600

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

// A List gathers problems. Its zero value is empty.
type List struct {
	problems map[Problem]int // the order in which each was first added
}

// Add records err, which should read "what is wrong; what to do". It ignores nil.
func (l *List) Add(pos Pos, err error) {
	if err == nil {
		return
	}
	if l.problems == nil {
		l.problems = map[Problem]int{}
	}
	if p := newProblem(pos, oneLine(err.Error())); l.problems[p] == 0 {
		l.problems[p] = len(l.problems) + 1
	}
}

var lineBreaks = strings.NewReplacer("\n\t", " ", "\n", " ")

// oneLine also cuts the middle out of a message that quotes a huge value.
func oneLine(message string) string {
	if len(message) > maxMessageBytes {
		message = strings.ToValidUTF8(message[:maxMessageBytes/2]+" … "+message[len(message)-maxMessageBytes/2:], "")
	}
	return lineBreaks.Replace(message)
}

// Err returns nil, or an [*Error] with the problems in file order.
func (l *List) Err() error {
	if len(l.problems) == 0 {
		return nil
	}
	return &Error{Problems: slices.SortedFunc(maps.Keys(l.problems), l.byPosition)}
}

func (l *List) byPosition(a, b Problem) int {
	return cmp.Or(
		cmp.Compare(a.File, b.File),
		cmp.Compare(a.Line, b.Line),
		cmp.Compare(a.Column, b.Column),
		cmp.Compare(l.problems[a], l.problems[b]),
	)
}
