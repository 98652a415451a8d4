package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// A Constant is the user's name for a capacity.
type Constant struct {
	Expr
	Text string
}

// capacityConsts is empty if the capacity is a field.
func (e *emitter) capacityConsts() []Const { return Either(e.AtRuntime(), nil, []Const{e.Cap}) }

func (e *emitter) capacityFields() Group {
	return Either(e.AtRuntime(), Group{{Name: "capacity", Type: Int, Doc: "capacity is 0 until the constructor sets it."}}, nil)
}

func (e *emitter) capMethod(doc string) Stmt {
	method := e.Method("Cap", doc)
	method.Results = Gives(Int)
	return method.Body(When(e.AtRuntime(), zeroIfNil), e.RefuseZeroValue(), Return(e.Cap.Expr))
}

// zeroIfNil answers as len and cap do for a nil channel.
var zeroIfNil = If(B.Is(Nil), Return(Zero))

// constantGuard stops the package from compiling once the user's constant differs from what was generated.
func (e *emitter) constantGuard() Stmt {
	if e.CapacityFrom == nil {
		return nil
	}
	return Global("_", "If this does not compile, "+Unbroken(e.CapacityFrom.Text)+" has changed. Run baggen again.",
		Literal(ArrayOf(Fixed(1), Nothing)).At(e.CapacityFrom.Minus(Number(e.Capacity))))
}

func (e *emitter) constructor(doc string, construct Stmt) Stmt {
	name, limits := Either(e.Name == "capacity", "size", "capacity"), "1 to "+withCommas(MaxCapacity)
	capacity := Name(name)
	return When(e.AtRuntime(), Func{
		Name: e.Constructor(), Doc: doc + " It panics unless the capacity is " + limits + ".",
		Params: Takes(Param(name, Int)), Results: Gives(e.Self()),
	}.Body(
		If(capacity.Below(One).Or(capacity.Above(Number(MaxCapacity))), Panic(e.Constructor()+": the capacity must be "+limits)),
		Let(B, Literal(Named(e.Name), Keyed("capacity", capacity)).Addr()),
		construct,
		Return(B),
	))
}

func (e *emitter) mustBeMade() Stmt {
	return When(e.AtRuntime(), e.Method("mustBeMade", "").Body(
		If(e.Cap.Is(Zero), Panic(e.Name+": use of the zero value; make one with "+e.Constructor())),
	))
}
