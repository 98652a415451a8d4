package core

import (
	"math/bits"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// What the searches and Len of several algorithms share.

// ReturnAtMost returns a count, cut to a limit.
func ReturnAtMost(count, limit Expr) Stmt {
	return Steps{If(count.Above(limit), Return(limit)), Return(count.As(Int))}
}

// FirstStep starts a binary search that can go a distance.
func FirstStep(distance int) Expr { return Number(int(PowerOfTwoWithin(int64(distance)))).As(Uint64) }

// PowerOfTwoWithin is the largest that is at most n.
func PowerOfTwoWithin(n int64) int64 { return 1 << (bits.Len64(uint64(n)) - 1) }
