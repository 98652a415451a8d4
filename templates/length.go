package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// What the searches and Len of several algorithms share.

// returnAtMost returns a count, cut to a limit.
func returnAtMost(count, limit Expr) Stmt {
	return Steps{If(count.Above(limit), Return(limit)), Return(count.As(Int))}
}

// firstStep starts a binary search that can go a distance.
func firstStep(distance int) Expr { return Number(int(powerOfTwoWithin(int64(distance)))).As(Uint64) }
