package explore

import "github.com/dave/jennifer/jen"

// The interpreter cannot run package context, so the driver has a context of its own: a channel that
// cancelling closes. Context 0 has none.

const (
	contextType           = "baggenContext"
	contexts     variable = "baggenContexts"
	errCancelled variable = "baggenCancelled"
)

func declareContext(file *jen.File) {
	done := jen.Id("c").Dot("done")
	method := func(name string) *jen.Statement {
		return file.Func().Params(jen.Id("c").Op("*").Id(contextType)).Id(name).Params()
	}
	file.Type().Id(contextType).Struct(jen.Qual("context", "Context"), jen.Id("done").Chan().Struct())
	file.Var().Add(errCancelled.set(jen.Qual("errors", "New").Call(jen.Lit("cancelled"))))
	method("Done").Op("<-").Chan().Struct().Block(jen.Return(done))
	isDone := jen.Case(jen.Op("<-").Add(done)).Block(jen.Return(errCancelled.id()))
	method("Err").Error().Block(
		jen.If(jen.Add(done).Op("!=").Nil()).Block(jen.Select().Block(isDone, jen.Default())),
		jen.Return(jen.Nil()),
	)
}

func makeContexts() jen.Code {
	endless := jen.New(jen.Id(contextType))
	cancellable := jen.Op("&").Id(contextType).Values(jen.Id("done").Op(":").Make(jen.Chan().Struct()))
	return contexts.define(jen.Index().Op("*").Id(contextType).Values(endless, cancellable, cancellable))
}

func context(number int) *jen.Statement { return contexts.at(jen.Lit(number)) }

func cancel(number int) jen.Code { return jen.Close(context(number).Dot("done")) }
