package verify

import (
	"bytes"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

const driverFile = "the scenario"

// driver writes the Go that plays a scenario on a subject. It joins the subject's package.
func (s *scenario) driver(subject subject) (vm.File, error) {
	file := jen.NewFile(subject.pkg)
	item := jen.Id(subject.element)
	if subject.elementDecl != nil {
		file.Add(subject.elementDecl)
	}
	file.Func().Id(vm.SpawnFunc).Params(jen.Func().Params()).Block()
	file.Func().Id(vm.CallFunc).Params(jen.Int()).Block()
	file.Func().Id(vm.OutputFunc).Params(jen.Int()).Block()
	file.Func().Id(vm.ReturnFunc).Params().Block()
	file.Func().Id(vm.ItemFunc).Params(jen.Int()).Params(jen.Id("x").Add(item)).Block(jen.Return())
	file.Func().Id(vm.NumberFunc).Params(item).Params(jen.Id("n").Int()).Block(jen.Return())

	main := []jen.Code{jen.Id("baggenBag").Op(":=").New(jen.Id(subject.name))}
	for _, t := range s.threads {
		// Each thread runs up to its first operation before the next is spawned.
		body := []jen.Code{jen.Id("bag").Op(":=").Id("baggenBag")}
		body = append(body, claim(t.role, ":=")...)
		for _, id := range t.ops {
			body = append(body, jen.Id(vm.CallFunc).Call(jen.Lit(id)))
			body = append(body, s.ops[id].code(t.role)...)
			body = append(body, jen.Id(vm.ReturnFunc).Call())
		}
		main = append(main, jen.Id(vm.SpawnFunc).Call(jen.Func().Params().Block(append(body, jen.Id("_").Op("=").Id("h"))...)))
	}
	file.Func().Id(vm.MainFunc).Params().Block(main...)

	var text bytes.Buffer
	err := file.Render(&text)
	return vm.File{Name: driverFile, Text: text.Bytes()}, err
}

func claim(r role, assign string) []jen.Code {
	method := map[role]string{producer: "Producer", consumer: "Consumer"}[r]
	return []jen.Code{
		jen.List(jen.Id("h"), jen.Err()).Op(assign).Id("bag").Dot(method).Call(),
		jen.If(jen.Err().Op("!=").Nil()).Block(jen.Panic(jen.Lit(method + " failed while a handle was free"))),
	}
}

func output(n jen.Code) jen.Code { return jen.Id(vm.OutputFunc).Call(n) }

func itemCode(number byte) jen.Code { return jen.Id(vm.ItemFunc).Call(jen.Lit(int(number))) }

func outputItem(x jen.Code) jen.Code { return output(jen.Id(vm.NumberFunc).Call(x)) }

func call(method string, args ...jen.Code) *jen.Statement {
	return jen.Id("h").Dot(method).Call(args...)
}

// code makes the call through the handle h, and outputs its result.
func (o op) code(r role) []jen.Code {
	switch o.kind {
	case insert:
		return []jen.Code{jen.If(call("Insert", itemCode(o.items[0]))).Block(output(jen.Lit(1))).Else().Block(output(jen.Lit(0)))}
	case take:
		return []jen.Code{jen.If(jen.List(jen.Id("x"), jen.Id("ok")).Op(":=").Add(call("Take")), jen.Id("ok")).Block(outputItem(jen.Id("x")))}
	}
	return append([]jen.Code{call("Release")}, claim(r, "=")...)
}
