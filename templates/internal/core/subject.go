package core

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/objects"
)

// Unbounded is the capacity of a bag that grows.
const Unbounded = -1

// A Spec holds the numbers and choices that code is generated for.
type Spec struct {
	Name         string
	Pool         bool
	Capacity     int  // or Unbounded
	RealCapacity int  // picks the layout, even if Capacity has been cut down
	PerProducer  bool // each producer has Capacity to itself
	Producers    int
	Consumers    int
	Block        int // 0 picks the default
	CacheLine    int
	Shrunk       bool // the sizes that no spec sets are as small as they can be
	Primitive
}

// Bounded reports whether an Insert can fail.
func (s Spec) Bounded() bool { return s.Capacity != Unbounded }

// TotalCapacity is that of all lanes together.
func (s Spec) TotalCapacity() int { return Either(s.PerProducer, s.Capacity*s.Producers, s.Capacity) }

// A Subject is the bag or pool that is being written.
type Subject struct {
	Spec
	Names
	Element
	*Layout
	Cap Const
}

// NewSubject starts one. Its element needs no Alias yet.
func NewSubject(spec Spec, names Names, element Element) Subject {
	element.Alias = Alias(names.Private("Item"), "names the element where a local could hide its own name.", element.Type)
	capacity := names.Constant("Capacity", spec.TotalCapacity(), Either(spec.Pool, "objects", "items"))
	if !spec.Bounded() {
		capacity = names.Constant("Capacity", Unbounded, "unbounded")
	}
	return Subject{spec, names, element, newLayout(names, spec.CacheLine), capacity}
}

// Self is the type of B.
func (s Subject) Self() Type { return PointerTo(Named(s.Name)) }

// Method starts a method of the bag.
func (s Subject) Method(name, doc string) Func {
	return Func{Receiver: &Field{Name: "b", Type: s.Self()}, Name: name, Doc: doc}
}
