package core

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// These are as in package templates.
const (
	Unbounded   = -1
	Runtime     = -2
	Any         = -1
	MaxCapacity = 1 << 24
)

// A Spec holds the numbers and choices that code is generated for.
type Spec struct {
	Name         string
	Pool         bool
	Capacity     int  // or Unbounded, or Runtime
	RealCapacity int  // picks the layout, even if Capacity has been cut down
	PerProducer  bool // each producer has Capacity to itself
	Producers    int  // or Any
	Consumers    int  // or Any
	Block        int  // 0 picks the default
	CacheLine    int
	Spin         bool // calls may idle to gain speed
	Shrunk       bool // the sizes that no spec sets are as small as they can be
	Primitive
}

// Bounded reports whether an Insert can fail.
func (s Spec) Bounded() bool { return s.Capacity != Unbounded }

// AtRuntime reports whether the constructor takes the capacity.
func (s Spec) AtRuntime() bool { return s.Capacity == Runtime }

// TotalCapacity is that of all lanes together.
func (s Spec) TotalCapacity() int { return Either(s.PerProducer, s.Capacity*s.Producers, s.Capacity) }

// A Subject is the bag or pool that is being written.
type Subject struct {
	Spec
	Names
	Element
	*Layout
	Cap Const // at run time, a field of B with the largest Value that it can have
}

// NewSubject starts one.
func NewSubject(spec Spec, names Names, element Element) Subject {
	capacity := names.Constant("Capacity", spec.TotalCapacity(), Either(spec.Pool, "objects", "items"))
	switch spec.Capacity {
	case Unbounded:
		capacity = names.Constant("Capacity", Unbounded, "unbounded")
	case Runtime:
		capacity = Const{Expr: B.Dot("capacity"), Value: MaxCapacity}
	}
	return Subject{spec, names, element, newLayout(names, spec.CacheLine), capacity}
}

// Self is the type of B.
func (s Subject) Self() Type { return PointerTo(Named(s.Name)) }

// Method starts a method of the bag.
func (s Subject) Method(name, doc string) Func {
	return Func{Receiver: &Field{Name: "b", Type: s.Self()}, Name: name, Doc: doc}
}
