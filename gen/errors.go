package gen

import "github.com/baggen-go/baggen/gen/internal/problem"

// A SpecError says what is wrong with the specs. Use [errors.As] with a *SpecError to find it in an error
// from [Generate], [GenerateContext], [Check], [Explain] or [Verify].
//
//	type SpecError struct {
//		Problems []Problem // all of them, sorted by file, line and column
//	}
//
// Its text shows only the first ten. A failure that is no spec's fault, such as a full disk, is not a SpecError.
type SpecError = problem.Error

// A Problem is one thing that is wrong, and where.
//
//	type Problem struct {
//		File         string // a spec, as Config names it, or the go.mod that is at fault
//		Line, Column int    // from 1, or 0 for the file as a whole
//		Message      string // what is wrong and what to do, without the position
//	}
//
// Its String method gives its line in the text of a [SpecError].
type Problem = problem.Problem
