package parking

import . "github.com/baggen-go/baggen/templates/internal/code"

func (a Waiter) listType() TypeDecl {
	return Declare(a.Private("WaiterList"), "keeps waiters in order of arrival.", StructOf(
		Field{Name: "first", Type: a.pointer()},
		Field{Name: "last", Type: a.pointer()},
	))
}

func (a Waiter) listDeclarations() Stmt {
	l := Name("l")
	first, last, previous, next := l.Dot("first"), l.Dot("last"), w.Dot("previous"), w.Dot("next")
	method := func(name string) Func {
		receiver := Param("l", PointerTo(a.listType().Type))
		return Func{Receiver: &receiver, Name: name, Params: Takes(Param("w", a.pointer())), NoSplit: a.served}
	}
	return Steps{
		a.listType(),
		method("push").Body(
			List(previous, next).Set(List(last, Nil)),
			If(last.Is(Nil), first.Set(w)).Else(last.Dot("next").Set(w)),
			last.Set(w),
		),
		method("remove").Body(
			If(previous.Is(Nil), first.Set(next)).Else(previous.Dot("next").Set(next)),
			If(next.Is(Nil), last.Set(previous)).Else(next.Dot("previous").Set(previous)),
			List(previous, next).Set(List(Nil, Nil)),
		),
	}
}
