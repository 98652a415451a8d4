package problem

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate that typed most likely misspells, or "" if none is close.
func Nearest(typed string, candidates []string) string {
	length := utf8.RuneCountInString(typed)
	nearest, limit := "", min(length/3+1, length-1, 3)
	for _, candidate := range slices.Sorted(slices.Values(candidates)) {
		if length > len(candidate)+limit {
			continue // too far to be worth measuring
		}
		distance := levenshtein.ComputeDistance(strings.ToLower(typed), strings.ToLower(candidate))
		if distance <= limit {
			nearest, limit = candidate, distance-1
		}
	}
	return nearest
}

// Or joins choices as "a, b or c".
func Or(choices []string) string {
	last := len(choices) - 1
	if last < 1 {
		return strings.Join(choices, "")
	}
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}

// Cause strips the operation and path from a file error, for messages that name the file already.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
