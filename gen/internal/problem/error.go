package problem

import (
	"fmt"
	"strings"
)

// Package gen exports the two types of this file, so their fields and methods are public API.

// A Problem is one thing that is wrong, and where.
type Problem struct {
	File         string
	Line, Column int // from 1, or 0 for the file as a whole
	Message      string
}

func newProblem(pos Pos, message string) Problem {
	return Problem{File: pos.File, Line: pos.Line, Column: pos.Column, Message: message}
}

// String gives "FILE:LINE:COL: message", or "FILE: message" for the file as a whole.
func (p Problem) String() string {
	return fmt.Sprintf("%s: %s", Pos{p.File, p.Line, p.Column}, p.Message)
}

// An Error holds every problem of a run.
type Error struct {
	Problems []Problem
}

// At returns an [*Error] with one problem.
func At(pos Pos, err error) error {
	return &Error{Problems: []Problem{newProblem(pos, err.Error())}}
}

// Error gives a line for each of the first ten problems, and counts the rest.
func (e *Error) Error() string {
	const maxShown = 10
	var lines []string
	for _, p := range e.Problems[:min(len(e.Problems), maxShown)] {
		lines = append(lines, p.String())
	}
	if hidden := len(e.Problems) - maxShown; hidden > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", hidden))
	}
	return strings.Join(lines, "\n")
}
