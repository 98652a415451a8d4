package explore

import (
	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A borrower marks each object that it has, with a plain write. So an object that is out twice
// shows as a race or as a panic, and the model only has to count.

const (
	objects variable = "baggenObjects" // of a pool that starts with all out
	held    variable = "held"          // a borrower's n objects

	mostHeld = 8
)

// object is the one that x points to.
func object() *jen.Statement { return jen.Op("*").Add(x.id()) }

// The marks on an object. One that was never handed out has 0, and so has one that is back in a pool that stays open.
const isOut, isBack, isDestroyed = 1, 2, 3

func markIs(operator string, mark int) jen.Code {
	return jen.Id(vm.NumberFunc).Call(object()).Op(operator).Lit(mark)
}

func markOut() []jen.Code {
	return []jen.Code{
		panicIf(markIs("==", isOut), "an object is out twice"),
		panicIf(markIs("==", isDestroyed), "an object is out after it was destroyed"),
		object().Op("=").Add(item(isOut)),
	}
}

func (d driver) closePoolCode(o model.Op) []jen.Code {
	destroy := jen.Func().Params(x.id().Op("*").Add(d.Item)).Block(
		panicIf(markIs("!=", isBack), "an object is destroyed that is out, was never out, or was destroyed before"),
		object().Op("=").Add(item(isDestroyed)),
	)
	succeeded := []jen.Code{output(model.Accepted), output(model.Accepted)}
	if d.AllOut {
		each := jen.For(jen.List(jen.Id("_"), x.id()).Op(":=").Range().Add(objects.id()))
		succeeded = append([]jen.Code{each.Block(panicIf(markIs("!=", isDestroyed), "Close left an object"))}, succeeded...)
	}
	isDone := bag.call("Close", context(o.Context), destroy).Op("==").Nil()
	return []jen.Code{jen.If(isDone).Block(succeeded...).Else().Block(output(model.Accepted), output(model.Cancelled))}
}

func (d driver) makePointers(count int) jen.Code {
	return jen.Make(jen.Index().Op("*").Add(d.Item), jen.Lit(count))
}

func (d driver) getAll() []jen.Code {
	return []jen.Code{
		objects.define(d.makePointers(d.Bag.Capacity)),
		jen.For(i.define(jen.Range().Add(objects.id()))).Block(
			x.defineWith(ok.id(), theBag.call(model.Get)),
			panicIf(jen.Op("!").Add(ok.id()), "Get failed while an object was free"),
			jen.List(object(), objects.at(i.id())).Op("=").List(item(isOut), x.id()),
		),
	}
}

func (d driver) borrowerLocals(t Thread) []jen.Code {
	locals := []jen.Code{
		held.defineWith(n.id(), jen.List(d.makePointers(mostHeld), jen.Lit(len(t.holds)))),
		held.mayGoUnused(),
		n.mayGoUnused(),
	}
	for index, number := range t.holds {
		locals = append(locals, held.at(jen.Lit(index)).Op("=").Add(objects.at(jen.Lit(number))))
	}
	return locals
}

func (d driver) poolCode(o model.Op) []jen.Code {
	const wasClosed variable = "wasClosed"
	newest, back := held.at(n.id()), byte(0)
	push := jen.List(newest, n.id()).Op("=").List(x.id(), n.id().Op("+").Lit(1))
	var before []jen.Code
	keep := append(markOut(), push, output(model.Accepted))
	if d.Has(model.ClosePool) {
		before, back = []jen.Code{wasClosed.define(bag.call(model.Closed))}, isBack
		keep = append([]jen.Code{panicIf(wasClosed.id(), "a closed pool gave out an object")}, keep...)
	}
	switch o.Call {
	case model.Get:
		return append(before, ifFound(bag.call(o.Call), jen.Block(keep...)))
	case model.GetWait:
		return append(before, waitCode(o, x.defineWith(jen.Err(), bag.call(o.Call, context(o.Context))), jen.Block(keep...))...)
	}
	return []jen.Code{jen.If(n.id().Op("==").Lit(0)).Block(output(model.Skipped)).Else().Block(
		n.id().Op("--"),
		x.define(newest),
		jen.List(object(), newest).Op("=").List(item(back), jen.Nil()),
		bag.call(o.Call, x.id()),
		output(model.Accepted),
	)}
}
