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

func markOut() []jen.Code {
	isMarked := jen.Id(vm.NumberFunc).Call(object()).Op("==").Lit(1)
	return []jen.Code{panicIf(isMarked, "an object is out twice"), object().Op("=").Add(item(1))}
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
			jen.List(object(), objects.at(i.id())).Op("=").List(item(1), x.id()),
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

func poolCode(o model.Op) []jen.Code {
	newest := held.at(n.id())
	push := jen.List(newest, n.id()).Op("=").List(x.id(), n.id().Op("+").Lit(1))
	keep := jen.Block(append(markOut(), push, output(model.Accepted))...)
	switch o.Call {
	case model.Get:
		return []jen.Code{ifFound(bag.call(o.Call), keep)}
	case model.GetWait:
		return waitCode(o, x.defineWith(jen.Err(), bag.call(o.Call, context(o.Context))), keep)
	}
	return []jen.Code{jen.If(n.id().Op("==").Lit(0)).Block(output(model.Skipped)).Else().Block(
		n.id().Op("--"),
		x.define(newest),
		jen.List(object(), newest).Op("=").List(item(0), jen.Nil()),
		bag.call(o.Call, x.id()),
		output(model.Accepted),
	)}
}
