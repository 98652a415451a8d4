package verify

import (
	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

// A borrower marks each object that it has, with a plain write. So an object that is out twice
// shows as a race or as a panic, and the model only has to count.

const (
	objectsName = "baggenObjects"
	mostHeld    = 8 // by one borrower
)

func markOut(x jen.Code) []jen.Code {
	object := jen.Op("*").Add(x)
	return []jen.Code{
		jen.If(jen.Id(vm.NumberFunc).Call(object).Op("==").Lit(1)).Block(jen.Panic(jen.Lit("an object is out twice"))),
		jen.Add(object).Op("=").Add(itemCode(1)),
	}
}

func (d driver) getAll() []jen.Code {
	x, ok, objects := jen.Id("x"), jen.Id("ok"), jen.Id(objectsName)
	return []jen.Code{
		jen.Add(objects).Op(":=").Make(jen.Index().Op("*").Id(d.element), jen.Lit(d.model.capacity)),
		jen.For(jen.Id("i").Op(":=").Range().Add(objects)).Block(
			jen.List(x, ok).Op(":=").Id("baggenBag").Dot(string(get)).Call(),
			jen.If(jen.Op("!").Add(ok)).Block(jen.Panic(jen.Lit("Get failed while an object was free"))),
			jen.List(jen.Op("*").Add(x), jen.Add(objects).Index(jen.Id("i"))).Op("=").List(itemCode(1), x),
		),
	}
}

func (d driver) borrowerLocals(t thread) []jen.Code {
	locals := []jen.Code{
		jen.List(jen.Id("held"), jen.Id("n")).Op(":=").List(jen.Make(jen.Index().Op("*").Id(d.element), jen.Lit(mostHeld)), jen.Lit(len(t.holds))),
		jen.List(jen.Id("_"), jen.Id("_")).Op("=").List(jen.Id("held"), jen.Id("n")),
	}
	for i, object := range t.holds {
		locals = append(locals, jen.Id("held").Index(jen.Lit(i)).Op("=").Id(objectsName).Index(jen.Lit(object)))
	}
	return locals
}

func (d driver) poolCode(o op) []jen.Code {
	x, n, pool := jen.Id("x"), jen.Id("n"), func(args ...jen.Code) jen.Code { return jen.Id("bag").Dot(string(o.kind)).Call(args...) }
	object, newest := jen.Op("*").Add(x), jen.Id("held").Index(n)
	keep := jen.Block(append(markOut(x), jen.List(newest, n).Op("=").List(x, jen.Add(n).Op("+").Lit(1)), output(accepted))...)
	switch o.kind {
	case get:
		return []jen.Code{jen.If(jen.List(x, jen.Id("ok")).Op(":=").Add(pool()), jen.Id("ok")).Block(keep).Else().Block(output(refused))}
	case getWait:
		return d.waitCode(o, jen.List(x, jen.Err()).Op(":=").Add(pool(contextCode(o.context))), keep)
	}
	return []jen.Code{jen.If(jen.Add(n).Op("==").Lit(0)).Block(output(skipped)).Else().Block(
		jen.Add(n).Op("--"),
		jen.Add(x).Op(":=").Add(newest),
		jen.List(object, newest).Op("=").List(itemCode(0), jen.Nil()),
		pool(x),
		output(accepted),
	)}
}
