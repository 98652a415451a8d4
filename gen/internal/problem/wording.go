package problem

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate that typed most likely misspells, or "" if none is close.
func Nearest(typed string, candidates []string) string {
	nearest, limit := "", min(len(typed)/3+1, len(typed)-1, 3)
	for _, candidate := range slices.Sorted(slices.Values(candidates)) {
		if max(len(typed)-len(candidate), len(candidate)-len(typed)) > 4*limit {
			continue // too far, even if every character takes four bytes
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
