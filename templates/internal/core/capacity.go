package core

import . "github.com/baggen-go/baggen/templates/internal/code"

// What lets one emitter serve both a constant capacity and one that the constructor takes.

// CapAs is the capacity, for a comparison with a type other than int.
func (s Subject) CapAs(t Type) Expr { return Either(s.AtRuntime(), s.Cap.As(t), s.Cap.Expr) }

// PerItem is the type of a field that has a t for each item. A core's Construct must Allocate it.
func (s Subject) PerItem(t Type) Type {
	return Either(s.AtRuntime(), OwnedSliceOf(t), ArrayOf(s.Cap, t))
}

// Allocate makes the slice in a field of B.
func (s Subject) Allocate(field Field) Stmt {
	return B.Dot(field.Name).Set(Make(field.Type, s.Cap.Expr))
}

// RefuseZeroValue panics if B needs a constructor and has not been through it.
func (s Subject) RefuseZeroValue() Stmt { return When(s.AtRuntime(), B.Do("mustBeMade")) }
