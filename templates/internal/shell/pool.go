package shell

import (
	"fmt"
	"strings"

	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// Pool writes a pool around an algorithm.
func Pool(subject Subject, algorithm func(Subject) PoolCore) Blueprint {
	e, c := &emitter{Subject: subject}, algorithm(subject)
	slot := e.PaddedStruct(e.Private("Slot"), "keeps an object off its neighbours' cache lines.", Group{{Name: "object", Type: e.Element.Alias.Type}})
	groups := append(append([]Group{{}, e.poolWaiterFields()}, c.Shared...), Group{{Name: "slots", Type: ArrayOf(e.Cap, slot.Type)}})
	whole := e.PaddedStruct(e.Name, "", groups...)
	whole = Declare(e.Name, e.poolDoc(c, SizeOf(whole.Type)), StructOf(whole.Fields()...))

	get := e.Method("Get", "takes an object out of the pool. It returns false only if every object is out.")
	get.Results = Gives(PointerTo(e.Element.Type), Bool)
	capacity := e.Method("Cap", "returns the number of objects.")
	length := e.Method("Len", "returns the number of objects available: exact at rest, and an estimate under traffic. It reads a word for each.")
	capacity.Results, length.Results = Gives(Int), Gives(Int)
	spins, pause := e.spinConsts()

	return Blueprint{
		Promises: c.Promises,
		Whole:    whole,
		Source: func() Stmt {
			return Steps{
				whole,
				get.Body(c.Get),
				e.getWait(),
				e.put(c),
				capacity.Body(Return(e.Cap.Expr)),
				length.Body(c.Length),
				Consts(append([]Const{e.Cap, e.LineSize, spins, pause}, c.Consts...)...),
				e.Element.Alias,
				e.Padding,
				slot,
				c.Types,
				e.poolParking(),
			}
		},
	}
}

func (e *emitter) put(c PoolCore) Stmt {
	method := e.Method("Put", "gives back an object that Get returned. For any other pointer it panics, and leaves the pool as it was.")
	method.Params = Takes(Param("x", PointerTo(e.Element.Type)))
	address := func(pointer Expr) Expr { return pointer.As(UnsafePointer).As(Uintptr) }
	offset, sizeOf := Name("offset"), Std("unsafe", "Sizeof")
	stride := sizeOf.Call(Slots.At(Zero))
	return method.Body(
		Let(offset, address(X).Minus(address(Slots.Addr()))),
		Let(i, offset.Over(stride)),
		Choose(
			Case(X.Is(Nil), e.RefusePut("nil")),
			Case(i.AtLeast(e.Cap.Expr), e.RefusePut("a foreign object, which this pool did not give out")),
			Case(offset.IsNot(i.Times(stride)), e.RefusePut("a pointer into the middle of an object")),
		),
		c.Put,
		If(poolQueue.Read().IsNot(Nil), B.Do("wake")),
	)
}

func (e *emitter) poolDoc(c PoolCore, size int64) string {
	return strings.Join([]string{
		fmt.Sprintf("is a pool of exactly %s of type %s, which live inside it. Any number of goroutines may use it.",
			counted(e.Capacity, "object"), Unbroken(e.Element.Text)),
		"",
		"- Get fails only if every object is out, wherever other goroutines stall. No object is ever out twice.",
		"- An object keeps its contents between uses. A Put happens before the next Get that returns the object.",
		"- " + c.Progress + ", except that waking a parked goroutine enters the Go runtime.",
		"- " + strongDoc,
		"- No call allocates but a GetWait that parks. " + localsEscape,
		"- " + c.Cost,
		"",
		c.Basis,
		"",
		fmt.Sprintf("In the zero value every object is zero and available. It takes %s bytes on amd64, and must not be copied.", withCommas(size)),
		"",
		"\tvar pool " + e.Name,
		"",
		"\tobject, err := pool.GetWait(ctx) // or Get, which never waits",
		"\tif err != nil {",
		"\t\treturn err",
		"\t}",
		"\tdefer pool.Put(object)",
		"\tuse(object)",
	}, "\n")
}
