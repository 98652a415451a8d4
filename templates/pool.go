package templates

import (
	"fmt"
	"strings"

	. "github.com/baggen-go/baggen/templates/internal/code"
)

// A poolCore is one algorithm's part of a pool. Its bodies have the pool in b, and Put has the
// object's index in i.
type poolCore struct {
	promises

	consts           []Const
	types            Steps
	shared           []group
	get, put, length Steps
	cost             string // of a call, for the type's comment
}

var (
	slots        = b.Dot("slots")
	returnAllOut = Return(Nil, False)
)

func lend(index Expr) Stmt { return Return(slots.At(index).Dot("object").Addr(), True) }

func (e *emitter) refusePut(what string) Stmt { return Panic(e.Name + ": Put of " + what) }

func (e *emitter) refuseSecondPut() Stmt { return e.refusePut("an object that is not out") }

// pool is written around either algorithm.
func (e *emitter) pool() blueprint {
	c := either(e.Primitive == CAS, poolFreeList, poolHomeSlots)(e)
	slot := e.paddedStruct(e.private("Slot"), "keeps an object off its neighbours' cache lines.", group{{Name: "object", Type: e.item.Type}})
	groups := append(append([]group{{}, e.poolWaiterFields()}, c.shared...), group{{Name: "slots", Type: ArrayOf(e.capacity, slot.Type)}})
	whole := e.paddedStruct(e.Name, "", groups...)
	whole = Declare(e.Name, e.poolDoc(c, sizeOf(whole.Type)), StructOf(whole.Fields()...))

	get := e.method("Get", "takes an object out of the pool. It returns false only if every object is out.")
	get.Results = Gives(PointerTo(e.element), Bool)
	capacity := e.method("Cap", "returns the number of objects.")
	length := e.method("Len", "returns the number of objects available: exact at rest, and an estimate under traffic. It reads a word for each.")
	capacity.Results, length.Results = Gives(Int), Gives(Int)
	spins, pause := e.spinConsts()

	return blueprint{
		promises: c.promises,
		whole:    whole,
		source: func() Stmt {
			return Steps{
				whole,
				get.Body(c.get),
				e.getWait(),
				e.put(c),
				capacity.Body(Return(e.capacity.Expr)),
				length.Body(c.length),
				Consts(append([]Const{e.capacity, e.cacheLine, spins, pause}, c.consts...)...),
				e.item,
				e.padding,
				slot,
				c.types,
				e.poolParking(),
			}
		},
		suite: e.poolSuite,
	}
}

func (e *emitter) put(c poolCore) Stmt {
	method := e.method("Put", "gives back an object that Get returned. For any other pointer it panics, and leaves the pool as it was.")
	method.Params = Takes(Param("x", PointerTo(e.element)))
	address := func(pointer Expr) Expr { return pointer.As(UnsafePointer).As(Uintptr) }
	offset, sizeOf := Name("offset"), Std("unsafe", "Sizeof")
	stride := sizeOf.Call(slots.At(Zero))
	return method.Body(
		Let(offset, address(x).Minus(address(slots.Addr()))),
		Let(i, offset.Over(stride)),
		Choose(
			Case(x.Is(Nil), e.refusePut("nil")),
			Case(i.AtLeast(e.capacity.Expr), e.refusePut("a foreign object, which this pool did not give out")),
			Case(offset.IsNot(i.Times(stride)), e.refusePut("a pointer into the middle of an object")),
		),
		c.put,
		If(poolQueue.Read().IsNot(Nil), b.Do("wake")),
	)
}

func (e *emitter) poolDoc(c poolCore, size int64) string {
	return strings.Join([]string{
		fmt.Sprintf("is a pool of exactly %s of type %s, which live inside it. Any number of goroutines may use it.",
			counted(e.Capacity, "object"), Unbroken(e.Element.Text)),
		"",
		"- Get fails only if every object is out, wherever other goroutines stall. No object is ever out twice.",
		"- An object keeps its contents between uses. A Put happens before the next Get that returns the object.",
		"- " + c.Progress + ", except that waking a parked goroutine enters the Go runtime.",
		"- " + strongDoc,
		"- No call allocates but a GetWait that parks. " + localsEscape,
		"- " + c.cost,
		"",
		c.basis,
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
