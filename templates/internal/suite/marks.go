package suite

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// newMarks declares marks, which makes distinct items of any type and tells them apart.
func (u suite) newMarks() Stmt { return Let(marks, Name(u.Private("FindMarks")).Call()) }

func itemFor(id Expr) Expr { return marks.Do("item", id) }
func idOf(item Expr) Expr  { return marks.Do("id", item) }

// markType is what the pointer of a marked item points to. It is too big for Go to share its
// allocation with others, which would put off its finalizer.
var markType = ArrayOf(Fixed(8), Int)

var mostDigits = Fixed(16)

// marksType finds its way round the element by reflection, so that it stays right when the type
// changes after generation.
func (u suite) marksType() Stmt {
	m, digit := Name("m"), Name("digit")
	digits := m.Dot("digits").UpTo(m.Dot("digitCount"))
	digitType := Declare(u.Private("Digit"), "is a byte of the element that can hold base different values.",
		StructOf(Field{Name: "offset", Type: Uintptr}, Field{Name: "base", Type: Int}))
	self := Declare(u.Private("Marks"), "makes items that differ, as far as the type allows. The bag never looks inside "+
		"an item, so its number can go behind any pointer in it, or else into its first bytes.",
		StructOf(
			Field{Name: "hasPointer", Type: Bool}, Field{Name: "pointer", Type: Uintptr},
			Field{Name: "digits", Type: ArrayOf(mostDigits, digitType.Type)}, Field{Name: "digitCount", Type: Int},
		))
	method := func(name string, params, results []Field) Func {
		return Func{Receiver: &Field{Name: "m", Type: PointerTo(self.Type)}, Name: name, Params: params, Results: results}
	}
	within := func(item, offset Expr, t Type) Expr {
		return Std("unsafe", "Add").Call(item.As(UnsafePointer), offset).As(PointerTo(t))
	}
	digitByte := within(X.Addr(), digit.Dot("offset"), Byte).Deref()
	hasPointer, mark, weight := m.Dot("hasPointer"), Name("mark"), Name("weight")

	return Steps{
		self,
		digitType,
		Func{Name: u.Private("FindMarks"), Results: Gives(PointerTo(self.Type))}.Body(
			Let(m, Literal(self.Type).Addr()),
			m.Do("find", Std("reflect", "TypeOf").Call(Nil.As(PointerTo(u.Element.Alias.Type))).Do("Elem"), Zero),
			Return(m),
		),
		method("find", Takes(Param("t", StdType("reflect", "Type")), Param("offset", Uintptr)), nil).Body(findMarks(m, digitType.Type)),
		method("mark", Takes(Param("x", PointerTo(u.Element.Alias.Type))), Gives(PointerTo(PointerTo(markType)))).Body(
			Return(within(X, m.Dot("pointer"), PointerTo(markType))),
		),
		method("item", Takes(Param("id", Int)), Takes(Param("x", u.Element.Alias.Type))).Body(
			If(hasPointer,
				m.Do("mark", X.Addr()).Deref().Set(Literal(markType, id).Addr()),
				Return(X),
			),
			Range(List(Blank, digit), digits,
				digitByte.Set(id.Mod(digit.Dot("base")).As(Byte)),
				id.Divide(digit.Dot("base")),
			),
			Return(X),
		),
		method("id", Takes(Param("x", u.Element.Alias.Type)), Takes(Param("id", Int))).Body(
			If(hasPointer,
				IfLet(Let(mark, m.Do("mark", X.Addr()).Deref()), mark.IsNot(Nil), Return(mark.At(Zero))),
				Return(Zero),
			),
			Let(weight, One),
			Range(List(Blank, digit), digits,
				id.Add(weight.Times(digitByte.As(Int))),
				weight.Multiply(digit.Dot("base")),
			),
			Return(id),
		),
	}
}

func findMarks(m Expr, digitType Type) Stmt {
	offset, field := Name("offset"), Name("field")
	count := m.Dot("digitCount")
	kinds := func(names ...string) Expr {
		var list []Expr
		for _, name := range names {
			list = append(list, Std("reflect", name))
		}
		return List(list...)
	}
	enough := mostDigits.Expr
	addDigit := func(offset Expr, base int) Stmt {
		return Steps{m.Dot("digits").At(count).Set(Literal(digitType, offset, Number(base))), count.Increment()}
	}
	notePointer := func(offset Expr) Line { return List(m.Dot("hasPointer"), m.Dot("pointer")).Set(List(True, offset)) }
	return Switch(t.Do("Kind"),
		Case(kinds("Struct"),
			Count(i, t.Do("NumField"),
				IfLet(Let(field, t.Do("Field", i)), field.Dot("Name").IsNot(Text("_")),
					m.Do("find", field.Dot("Type"), offset.Plus(field.Dot("Offset"))),
				),
			),
		),
		Case(kinds("Array"),
			For(Let(i, Zero), i.Below(t.Do("Len")).And(i.Below(enough)).And(t.Do("Size").Above(Zero)), i.Increment(),
				m.Do("find", t.Do("Elem"), offset.Plus(i.As(Uintptr).Times(t.Do("Elem").Do("Size")))),
			),
		),
		Case(kinds("Interface"), notePointer(offset.Plus(t.Do("Size").Over(Two))).Why("its data word")),
		Case(kinds("Chan", "Func", "Map", "Pointer", "Slice", "String", "UnsafePointer"), notePointer(offset)),
		Case(kinds("Bool"), If(count.Below(enough), addDigit(offset, 2))),
		Default(
			For(Let(i, Zero.As(Uintptr)), i.Below(t.Do("Size")).And(count.Below(enough)), i.Increment(), addDigit(offset.Plus(i), 256)),
		),
	)
}
