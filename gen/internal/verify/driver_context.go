package verify

import "github.com/dave/jennifer/jen"

// The interpreter cannot run package context, so the driver has a context of its own: a channel that
// cancelling closes. Context 0 has none.

const (
	contextType  = "baggenContext"
	contextsName = "baggenContexts"
	errCancelled = "baggenCancelled"
)

func declareContext(file *jen.File) {
	done := jen.Id("c").Dot("done")
	method := func(name string) *jen.Statement {
		return file.Func().Params(jen.Id("c").Op("*").Id(contextType)).Id(name).Params()
	}
	file.Type().Id(contextType).Struct(jen.Qual("context", "Context"), jen.Id("done").Chan().Struct())
	file.Var().Id(errCancelled).Op("=").Qual("errors", "New").Call(jen.Lit("cancelled"))
	method("Done").Op("<-").Chan().Struct().Block(jen.Return(done))
	method("Err").Error().Block(
		jen.If(jen.Add(done).Op("!=").Nil()).Block(
			jen.Select().Block(jen.Case(jen.Op("<-").Add(done)).Block(jen.Return(jen.Id(errCancelled))), jen.Default()),
		),
		jen.Return(jen.Nil()),
	)
}

var makeContexts = func() jen.Code {
	cancellable := jen.Op("&").Id(contextType).Values(jen.Id("done").Op(":").Make(jen.Chan().Struct()))
	return jen.Id(contextsName).Op(":=").Index().Op("*").Id(contextType).Values(jen.New(jen.Id(contextType)), cancellable, cancellable)
}()

func contextCode(number int) *jen.Statement { return jen.Id(contextsName).Index(jen.Lit(number)) }

func cancelCode(number int) jen.Code { return jen.Close(contextCode(number).Dot("done")) }
