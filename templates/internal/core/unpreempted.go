package core

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
)

// What a core needs whose calls wait for each other, and so must not be preempted half way.

// Unpreempted marks a method during which other calls may have to wait.
func Unpreempted(method Func) Func {
	method.NoSplit, method.NoInline = true, true
	return method
}

// NoSplitNote stands above the first such method. If the core has Serving, it says more.
func (s Subject) NoSplitNote(serves bool) Stmt {
	text := "The Go scheduler does not preempt a go:nosplit function, so waits for a call that is inside one are short. " +
		"Only latency depends on that."
	if serves {
		text += " So it must not be inlined into another kind, nor call one that is not inlined. Items come by pointer, as its frame must be small."
	}
	if serves && s.Has(plan.Insert|plan.Take) {
		text += " A public call that is go:noinline keeps its prologue, where a busy loop of calls can be preempted."
	}
	return Steps{Note(text), Gap}
}

// WhyBoxed explains a Boxed item.
const WhyBoxed = "is an array of one, since a literal clears that in place, and a zero item would need a frame of its size."

// Boxed is the type in which such a method keeps an item.
func (e Element) Boxed() Type { return Either(e.Clears(), ArrayOf(Fixed(1), e.Type), e.Type) }

// Unboxed is the item in one.
func (e Element) Unboxed(box Expr) Expr { return Either(e.Clears(), box.At(Zero), box) }

// ClearBox follows the move of an item out of one.
func (e Element) ClearBox(box Expr) Stmt {
	why := Either(e.HoldsPointers, "so that no reference stays behind", "the write takes the line from the producer's cache, which then fetches it ahead")
	return When(e.Clears(), box.Set(Literal(ArrayOf(Fixed(1), e.Alias.Type))).Why(why))
}

// Predicate starts a method of the bag that answers yes or no.
func (s Subject) Predicate(name, doc string, params ...Field) Func {
	method := s.Method(name, doc)
	method.Params, method.Results = params, Gives(Bool)
	return method
}

// CutsChain is the doc of a method that only passes a call on, between two that are NoSplit. An item with pointers is copied
// through the runtime's own NoSplit functions. Without optimization, that whole chain would overflow the stack that the linker allows it.
const CutsChain = "is not nosplit, so that a build without inlining stays within the linker's limit for a chain of those. Any other build inlines it."

// CopiesAside reports that a method with a wide frame must leave an item's copy to another that CutsChain.
func (s Subject) CopiesAside() bool {
	return s.HoldsPointers && (s.Generic || SizeOf(s.Element.Type) > 8)
}
