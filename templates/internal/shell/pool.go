package shell

import (
	"slices"

	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/parking"
)

// Pool writes a pool around an algorithm.
func Pool(subject Subject, around Surroundings, algorithm func(Subject) PoolCore) Blueprint {
	e, c := &emitter{Subject: subject, Surroundings: around}, algorithm(subject)
	queue := parking.NewTurns(subject)
	slotDoc := Either(e.Pads(), "keeps an object off its neighbours' cache lines.", "holds one object.")
	aligner := Aligner
	aligner.Why = "aligns the object on 32-bit machines, as new would"
	slot := e.PaddedStruct(e.Private("Slot"), slotDoc, slices.Concat(Group{aligner, {Name: "object", Type: e.Alias.Type}}, c.Slot, e.lentFields()))
	slots := Field{Name: "slots", Type: e.PerItem(slot.Type)}
	groups := Either(e.Parks(), []Group{{}, append(queue.Fields(), e.retiredFields()...)}, []Group{{}})
	whole := e.PaddedStruct(e.Name, "", slices.Concat(groups, c.Shared, []Group{append(e.capacityFields(), slots)})...)
	whole = Declare(e.Name, e.poolDoc(whole), StructOf(whole.Fields()...))

	closes := e.Has(plan.Close)
	get := e.Method(e.Call(plan.Get), "takes an object out of the pool. It returns false only if every object is out"+Either(closes, ", or the pool is closed.", "."))
	length := e.Method(e.Call(plan.Len),
		"returns the number of objects available: exact at rest, and an estimate under traffic. It reads a word for each.")
	get.Results, length.Results = Gives(PointerTo(e.Element.Type), Bool), Gives(Int)

	getMethod, getHelpers := e.inlined(c.Inline, get, Gives(PointerTo(e.Alias.Type), Bool), c.Get)
	if closes {
		getMethod, getHelpers = e.getUnlessClosed(get, c, queue)
	}
	lengthMethod := length.Body(When(e.Has(plan.Len), zeroIfNil), e.RefuseZeroValue(), c.Length)

	return Blueprint{Traits: c.Traits, Whole: whole, Probe: c.Probe, Source: func() Stmt {
		return Steps{
			whole,
			e.constructor("returns a pool of so many zero objects.", Steps{e.Allocate(slots), c.Construct}),
			When(e.Has(plan.Get), getMethod),
			When(e.Has(plan.GetWait), e.getWait(queue)),
			e.put(c, queue),
			When(closes, e.closePool(queue)),
			When(e.Has(plan.Closed), e.poolClosed(queue)),
			When(e.Has(plan.Len), lengthMethod),
			e.capMethod("returns the number of objects."),
			e.sentinelError(e.errClosed(), "means that the pool is closed.", "closed"),

			e.howItWorks(c.Traits, c.Cost),
			Consts(slices.Concat(e.capacityConsts(), []Const{e.LineSize}, c.Consts, queue.Consts())...),
			e.constantGuard(),
			e.Alias,
			e.Padding,
			slot,
			c.Types,
			e.mustBeMade(),
			When(!e.Has(plan.Get), getMethod),
			When(!e.Has(plan.Len), lengthMethod),
			getHelpers,
			When(closes, e.retire(queue)),
			c.Helpers,
			When(e.Parks(), queue.Declarations(c), parking.ContextDeclarations(subject)),
		}
	}}
}

func (e *emitter) getWait(queue parking.Turns) Stmt {
	method := e.Method("GetWait", "takes an object out of the pool, and waits for one if need be."+
		Either(e.Has(plan.Close), " It returns "+e.errClosed()+" once the pool is closed.", "")+inOrder+" If it returns the context's error, it has taken nothing.")
	method.Params, method.Results = Takes(parking.CtxParam), Takes(Param("x", PointerTo(e.Element.Type)), Param("err", Error))
	return method.Body(parking.ReturnIfDone(e.Subject, Nil), queue.Wait(Name(e.errClosed())))
}

var (
	offset = Name("offset")
	stride = Std("unsafe", "Sizeof").Call(Slots.At(Zero))
)

// offsetOf is the bytes from the first slot to an object.
func (e *emitter) offsetOf(object Expr) Expr {
	address := func(pointer Expr) Expr { return pointer.As(UnsafePointer).As(Uintptr) }
	return address(object).Minus(address(Either(e.AtRuntime(), Slots.At(Zero), Slots).Addr()))
}

func (e *emitter) put(c PoolCore, queue parking.Turns) Stmt {
	method := e.Method("Put", "gives back an object that is out. For any other pointer it panics, and leaves the pool as it was.")
	method.Params = Takes(Param("x", PointerTo(e.Element.Type)))
	return method.Body(
		e.RefuseZeroValue(),
		Let(offset, e.offsetOf(X)),
		Let(i, offset.Over(stride)),
		Choose(
			Case(X.Is(Nil), e.RefusePut("nil")),
			Case(i.AtLeast(e.CapAs(Uintptr)), e.RefusePut("a foreign object, which this pool did not give out")),
			Case(offset.IsNot(i.Times(stride)), e.RefusePut("a pointer into the middle of an object")),
			Case(Provided(e.Has(plan.Close), Not(wasLent(Slots.At(i)))), e.RefuseSecondPut()),
		),
		c.Put,
		When(e.Parks(), queue.Wake()),
	)
}
