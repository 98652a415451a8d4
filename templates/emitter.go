package templates

import (
	"go/types"
	"slices"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// An emitter holds what every algorithm shares for one bag.
type emitter struct {
	Bag
	names

	element       Type     // as the user spells it, for signatures and fields
	item          TypeDecl // the same inside function bodies
	holdsPointers bool
	self          Type // a pointer to the bag

	capacity, cacheLine      Const
	producer, consumer       role
	producerLot, consumerLot lot

	padding TypeDecl
	padded  []TypeDecl // every struct that keeps writers apart, for the generated test
}

func newEmitter(bag Bag) *emitter {
	e := &emitter{
		Bag:           bag,
		names:         newNames(bag.Name, bag.Declared),
		element:       Spelled(bag.Element.Code, bag.Element.Type),
		holdsPointers: holdsPointers(bag.Element.Type),
		self:          PointerTo(Named(bag.Name)),
	}
	e.item = Alias(e.private("Item"), "names the element where a local could hide its own name.", e.element)
	e.capacity = e.constant("Capacity", bag.TotalCapacity(), either(bag.Kind == KindPool, "objects", "items"))
	if bag.Capacity == Unbounded {
		e.capacity = e.constant("Capacity", Unbounded, "unbounded")
	}
	e.cacheLine = e.constant("CacheLine", bag.CacheLine, "bytes between fields that different cores write")
	e.padding = Declare(e.private("Padding"), "keeps its neighbours off each other's cache line, wherever they lie.",
		ArrayOf(e.cacheLine, Byte))
	e.producer = e.newRole("Producer", "p", bag.Producers)
	e.consumer = e.newRole("Consumer", "c", bag.Consumers)
	e.producerLot, e.consumerLot = lot{e.producer, bag.Producers == 1 || bag.PerProducer}, lot{e.consumer, bag.Consumers == 1}
	return e
}

func (e *emitter) bounded() bool { return e.Capacity != Unbounded }

func (e *emitter) constant(suffix string, value int, doc string) Const {
	return NewConst(e.private(suffix), value, doc)
}

// method starts a method of the bag.
func (e *emitter) method(name, doc string) Func {
	return Func{Receiver: &Field{Name: "b", Type: e.self}, Name: name, Doc: doc}
}

// A group is a run of fields that may share a cache line.
type group = []Field

// paddedStruct declares a struct in which a line of padding follows each group.
func (e *emitter) paddedStruct(name, doc string, groups ...group) TypeDecl {
	var fields []Field
	for _, g := range groups {
		fields = append(fields, g...)
		if len(g) == 0 || !endsInPadding(g[len(g)-1].Type) {
			fields = append(fields, Field{Name: "_", Type: e.padding.Type})
		}
	}
	decl := Declare(name, doc, StructOf(fields...))
	e.padded = append(e.padded, decl)
	return decl
}

func endsInPadding(t Type) bool {
	fields := t.Fields()
	return len(fields) > 0 && (fields[len(fields)-1].Name == "_" || endsInPadding(fields[len(fields)-1].Type))
}

// itemAfter is a struct of flags and an item. With a flag first, its address needs no addition. But Go
// pads a struct that ends in a field of no size.
func (e *emitter) itemAfter(flags ...Field) Type {
	item := []Field{{Name: "item", Type: e.element}}
	return StructOf(either(sizeOf(e.element) == 0, slices.Concat(item, flags), slices.Concat(flags, item))...)
}

// moveOut moves an item from its slot into x, which is still zero.
func (e *emitter) moveOut(slot Expr) Stmt {
	if !e.holdsPointers {
		return x.Set(slot)
	}
	return List(x, slot).Set(List(slot, x)).Why("x was zero, so no reference stays behind")
}

// moveInto moves an item from its slot into any variable.
func (e *emitter) moveInto(target, slot Expr) Stmt {
	if !e.holdsPointers {
		return target.Set(slot)
	}
	zero := Name("zero")
	return Steps{Var(zero, e.item.Type), List(target, slot).Set(List(slot, zero))}
}

// The paper's two refusals.
var (
	returnFull  = Return(False)
	returnEmpty = Return(x, False)
)

func holdsPointers(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return t.Kind() == types.String || t.Kind() == types.UnsafePointer
	case *types.Array:
		return t.Len() > 0 && holdsPointers(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			if field.Name() != "_" && holdsPointers(field.Type()) {
				return true
			}
		}
		return false
	}
	return true
}
