package objects

import (
	"fmt"
	"math/bits"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// Tagging packs the head of a list into one word: a count of its pushes, above the index of its top.
// With the count, a compare-and-swap fails if the top was popped and pushed again.
type Tagging struct{ IndexBits Const }

// NewTagging gives the name to its constant.
func NewTagging(name string, largestIndex int) Tagging {
	width := bits.Len(uint(largestIndex))
	return Tagging{NewConst(name, width, fmt.Sprintf("low bits of a list's head, which name its top; the other %d count its pushes", 64-width))}
}

// TopOf is the index in a head.
func (t Tagging) TopOf(head Expr) Expr { return head.Mod(One.ShiftLeft(t.IndexBits.Expr)) }

// Pop is the attempt to replace the top of a list, last seen as head, with next.
func (t Tagging) Pop(list Register, head, top, next Expr) Expr {
	return list.CompareAndSwap(head, head.Minus(top).Plus(next))
}

// Push is the attempt to make index the top.
func (t Tagging) Push(list Register, head, index Expr) Expr {
	return list.CompareAndSwap(head, head.ShiftRight(t.IndexBits.Expr).Plus(One).ShiftLeft(t.IndexBits.Expr).BitOr(index))
}
