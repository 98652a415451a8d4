package templates

import (
	"fmt"
	"math/bits"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

var (
	head     = Name("head")
	freeList = register{b.Dot("free")}
)

// tagging packs the head of a list into one word: a count of its pushes, above the index of its top.
// With the count, a compare-and-swap fails if the top was popped and pushed again.
type tagging struct{ indexBits Const }

func (e *emitter) tagging(largestIndex int) tagging {
	width := bits.Len(uint(largestIndex))
	return tagging{e.constant("IndexBits", width, fmt.Sprintf("low bits of a list's head, which name its top; the other %d count its pushes", 64-width))}
}

func (t tagging) topOf(head Expr) Expr { return head.Mod(One.ShiftLeft(t.indexBits.Expr)) }

// pop is the attempt to replace a list's top with next.
func (t tagging) pop(list register, top, next Expr) Expr {
	return list.CompareAndSwap(head, head.Minus(top).Plus(next))
}

// push is the attempt to make index the top.
func (t tagging) push(list register, index Expr) Expr {
	return list.CompareAndSwap(head, head.ShiftRight(t.indexBits.Expr).Plus(One).ShiftLeft(t.indexBits.Expr).BitOr(index))
}
