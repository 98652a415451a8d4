package verify

import (
	"bytes"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

const driverFile = "the scenario"

// A driver writes the Go that plays a scenario on a subject. It joins the subject's package.
type driver struct {
	*scenario
	subject
}

func (d driver) file() (vm.File, error) {
	file := jen.NewFile(d.pkg)
	item := jen.Id(d.element)
	if d.elementDecl != nil {
		file.Add(d.elementDecl)
	}
	file.Func().Id(vm.SpawnFunc).Params(jen.Func().Params()).Block()
	file.Func().Id(vm.CallFunc).Params(jen.Int()).Block()
	file.Func().Id(vm.OutputFunc).Params(jen.Int()).Block()
	file.Func().Id(vm.ReturnFunc).Params().Block()
	file.Func().Id(vm.ItemFunc).Params(jen.Int()).Params(jen.Id("x").Add(item)).Block(jen.Return())
	file.Func().Id(vm.NumberFunc).Params(item).Params(jen.Id("n").Int()).Block(jen.Return())

	main := []jen.Code{jen.Id("baggenBag").Op(":=").Add(d.newBag())}
	if d.waits() {
		declareContext(file)
		main = append(main, makeContexts)
	}
	if d.age > 0 {
		main = append(main, d.aging())
	}
	if d.allOut {
		main = append(main, d.getAll()...)
	}
	for i, t := range d.threads {
		// Each thread runs up to its first operation before the next is spawned.
		main = append(main, jen.Id(vm.SpawnFunc).Call(jen.Func().Params().Block(d.body(t, i == 0)...)))
	}
	file.Func().Id(vm.MainFunc).Params().Block(main...)

	var text bytes.Buffer
	err := file.Render(&text)
	return vm.File{Name: driverFile, Text: text.Bytes()}, err
}

func (d driver) newBag() jen.Code {
	if d.constructor != "" {
		return jen.Id(d.constructor).Call(jen.Lit(d.model.capacity))
	}
	return jen.New(jen.Id(d.name))
}

// aging borrows a handle of each side that has them.
func (d driver) aging() jen.Code {
	code := []jen.Code{jen.Id("bag").Op(":=").Id("baggenBag")}
	for _, side := range []role{producer, consumer} {
		if d.handles[side] {
			code = append(append(code, claim(string(side), side, ":=")...), jen.Defer().Id(string(side)).Dot(string(release)).Call())
		} else {
			code = append(code, jen.Id(string(side)).Op(":=").Id("bag"))
		}
	}
	insertOne, takeOne := jen.Id(string(producer)).Dot(string(insert)).Call(itemCode(1)), jen.Id(string(consumer)).Dot(string(take)).Call()
	i := jen.Id("i")
	loop := jen.For(jen.Add(i).Op(":=").Lit(0), jen.Add(i).Op("<").Lit(d.age), jen.Add(i).Op("++")).Block(insertOne, takeOne)
	return jen.Func().Params().Block(append(code, takeOne, loop)...).Call()
}

func (d driver) body(t thread, first bool) []jen.Code {
	body := []jen.Code{jen.Id("bag").Op(":=").Id("baggenBag"), jen.Id("_").Op("=").Id("bag")}
	switch {
	case d.handles[t.role]:
		body = append(append(body, claim("h", t.role, ":=")...), jen.Id("_").Op("=").Id("h"))
	case t.role == courier:
		body = slices.Concat(body, claim("h", producer, ":="), claim("taker", consumer, ":="))
	case t.role == borrower:
		body = append(body, d.borrowerLocals(t)...)
	case t.role != observer:
		body = append(body, jen.Id("h").Op(":=").Id("bag"), jen.Id("_").Op("=").Id("h"))
	}
	for i := 0; first && i < d.stock; i++ {
		body = append(body, jen.If(jen.Op("!").Add(call(insert, itemCode(byte(i+1))))).Block(jen.Panic(jen.Lit("Insert failed while there was room"))))
	}
	// What a thread allocates before it starts is known to be its own, and costs no states.
	body = append(body, jen.Id("buffer").Op(":=").Make(jen.Index().Id(d.element), jen.Lit(d.longestBatch())), jen.Id("_").Op("=").Id("buffer"))
	body = append(body, jen.Var().Id("signal").Op("<-").Chan().Struct(), jen.Id("_").Op("=").Id("signal"))
	for _, id := range t.ops {
		if d.isDrain(id) {
			body = append(body, d.drainCode(id, t.role))
			continue
		}
		o := d.ops[id]
		body = append(body, jen.Id(vm.CallFunc).Call(jen.Lit(id)), jen.Block(append(d.receiver(o, t.role), d.code(o, t.role)...)...), jen.Id(vm.ReturnFunc).Call())
	}
	return body
}

// receiver redeclares h for a call that does not go through the thread's own handle.
func (d driver) receiver(o op, r role) []jen.Code {
	switch {
	case o.takes() && r == courier:
		return []jen.Code{jen.Id("h").Op(":=").Id("taker")}
	case o.takes() && !d.handles[consumer], o.inserts() && !d.handles[producer]:
		return []jen.Code{jen.Id("h").Op(":=").Id("bag")}
	}
	return nil
}

// drainCode makes each of its calls an operation of its own.
func (d driver) drainCode(id int, r role) jen.Code {
	x, ok, i := jen.Id("x"), jen.Id("ok"), jen.Id("i")
	next, found := call(take), outputItem(x)
	if r == borrower {
		next, found = jen.Id("bag").Dot(string(get)).Call(), jen.Block(append(markOut(x), output(accepted))...)
	}
	return jen.For(jen.List(i, ok).Op(":=").List(jen.Lit(0), jen.True()), jen.Add(ok).Op("&&").Add(i).Op("<").Lit(d.drain.calls), jen.Add(i).Op("++")).Block(
		jen.Id(vm.CallFunc).Call(jen.Lit(id)),
		jen.Block(append(d.receiver(d.ops[id], r),
			jen.If(jen.List(x, jen.Id("found")).Op(":=").Add(next), jen.Id("found")).Block(found).Else().Block(output(refused), jen.Add(ok).Op("=").False()),
		)...),
		jen.Id(vm.ReturnFunc).Call(),
	)
}

var claimOf = map[role]string{producer: "Producer", consumer: "Consumer"}

func claim(handle string, r role, assign string) []jen.Code {
	method := claimOf[r]
	return []jen.Code{
		jen.List(jen.Id(handle), jen.Err()).Op(assign).Id("bag").Dot(method).Call(),
		jen.If(jen.Err().Op("!=").Nil()).Block(jen.Panic(jen.Lit(method + " failed while a handle was free"))),
	}
}

func output(result byte) jen.Code { return jen.Id(vm.OutputFunc).Call(jen.Lit(int(result))) }

func outputIf(ok jen.Code) jen.Code {
	return jen.If(ok).Block(output(accepted)).Else().Block(output(refused))
}

func itemCode(number byte) jen.Code { return jen.Id(vm.ItemFunc).Call(jen.Lit(int(number))) }

func outputItem(x jen.Code) jen.Code {
	return jen.Id(vm.OutputFunc).Call(jen.Id(vm.NumberFunc).Call(x))
}

func outputItemIfAny(itemAndOK jen.Code) jen.Code {
	x, ok := jen.Id("x"), jen.Id("ok")
	return jen.If(jen.List(x, ok).Op(":=").Add(itemAndOK), ok).Block(outputItem(x)).Else().Block(output(refused))
}

func call(method opKind, args ...jen.Code) *jen.Statement {
	return jen.Id("h").Dot(string(method)).Call(args...)
}

// code makes the call through h, a handle or the bag, and then outputs its result, with no shared access in between.
func (d driver) code(o op, r role) []jen.Code {
	x, bag := jen.Id("x"), func(method string) *jen.Statement { return jen.Id("bag").Dot(method).Call() }
	insertOne := call(insert, itemCode(o.first))
	switch o.kind {
	case insert:
		return []jen.Code{outputIf(insertOne)}
	case insertEvict:
		return []jen.Code{outputItemIfAny(call(insertEvict, itemCode(o.first)))}
	case take:
		return []jen.Code{outputItemIfAny(call(take))}
	case insertMany, takeMany:
		return batchCode(o)
	case iterate:
		return iterationCode(o, d.element)
	case insertWait:
		return d.waitCode(o, jen.Err().Op(":=").Add(call(insertWait, contextCode(o.context), itemCode(o.first))), output(accepted))
	case takeWait:
		return d.waitCode(o, jen.List(x, jen.Err()).Op(":=").Add(call(takeWait, contextCode(o.context))), outputItem(x))
	case ready:
		return []jen.Code{jen.Id("signal").Op("=").Add(call(ready, jen.Lit(o.count))), output(accepted)}
	case room:
		return []jen.Code{jen.Id("signal").Op("=").Add(call(room)), output(accepted)}
	case poll:
		return []jen.Code{jen.Select().Block(jen.Case(jen.Op("<-").Id("signal")).Block(output(accepted)), jen.Default().Block(output(silent)))}
	case get, getWait, put:
		return d.poolCode(o)
	case length, finalLength:
		return []jen.Code{jen.Id(vm.OutputFunc).Call(bag("Len"))}
	case askCapacity:
		return []jen.Code{outputIf(bag("Cap").Op("==").Lit(d.total))}
	case claimAnother:
		if r == observer {
			r = producer
		}
		use := jen.Id("other").Dot(string(map[role]opKind{producer: insertMany, consumer: takeMany}[r])).Call(jen.Nil()) // panics if it is stale already
		return []jen.Code{jen.If(jen.List(jen.Id("other"), jen.Err()).Op(":=").Add(bag(claimOf[r])), jen.Err().Op("==").Nil()).
			Block(use, output(accepted)).Else().Block(output(refused))}
	case release:
		return []jen.Code{call(release), output(accepted)}
	case staleRelease:
		return slices.Concat([]jen.Code{jen.Id("stale").Op(":=").Id("h")}, d.code(bare(reclaim), r), []jen.Code{jen.Id("stale").Dot(string(release)).Call()})
	case visit:
		return []jen.Code{jen.If(jen.List(jen.Id("h"), jen.Err()).Op(":=").Add(bag("Producer")), jen.Err().Op("==").Nil()).
			Block(jen.Id("ok").Op(":=").Add(insertOne), call("Release"), output(accepted), outputIf(jen.Id("ok")), output(accepted)).Else().Block(output(closed))}
	case closeBag:
		return []jen.Code{bag("Close"), output(accepted)}
	case askClosed:
		return []jen.Code{outputIf(bag("Closed"))}
	case closeHandle:
		return []jen.Code{call(closeHandle), output(accepted), output(accepted)}
	case cancel:
		return []jen.Code{cancelCode(o.context), output(accepted)}
	}
	return append(append([]jen.Code{call("Release")}, claim("h", r, "=")...), output(accepted))
}

func batchCode(o op) (code []jen.Code) {
	slot := func(i jen.Code) *jen.Statement { return jen.Id("buffer").Index(i) }
	each := outputItem(slot(jen.Id("i")))
	if o.inserts() {
		each = output(accepted)
		for i := range o.count {
			code = append(code, slot(jen.Lit(i)).Op("=").Add(itemCode(o.first+byte(i))))
		}
	}
	return append(code,
		jen.Id("n").Op(":=").Add(call(o.kind, jen.Id("buffer").Index(jen.Empty(), jen.Lit(o.count)))),
		jen.For(jen.Id("i").Op(":=").Lit(0), jen.Id("i").Op("<").Id("n"), jen.Id("i").Op("++")).Block(each),
		jen.If(jen.Id("n").Op("<").Lit(o.count)).Block(output(refused)),
		jen.Clear(jen.Id("buffer")),
	)
}

func iterationCode(o op, element string) []jen.Code {
	n, i := jen.Id("n"), jen.Id("i")
	return []jen.Code{
		jen.Add(n).Op(":=").Lit(0),
		call(iterate, contextCode(0)).Call(jen.Func().Params(jen.Id("x").Id(element)).Bool().Block(
			jen.Id("buffer").Index(n).Op("=").Id("x"),
			jen.Add(n).Op("++"),
			jen.Return(jen.Add(n).Op("<").Lit(o.count)),
		)),
		jen.For(jen.Add(i).Op(":=").Range().Id("buffer").Index(jen.Empty(), n)).Block(outputItem(jen.Id("buffer").Index(i))),
		jen.If(jen.Add(n).Op("<").Lit(o.count)).Block(output(closed)),
		jen.Clear(jen.Id("buffer")),
	}
}

func (d driver) waitCode(o op, wait, succeeded jen.Code) []jen.Code {
	success := []jen.Code{succeeded}
	if o.relieves != 0 {
		success = []jen.Code{cancelCode(o.relieves), succeeded}
	}
	return []jen.Code{jen.Switch(wait, jen.Err()).Block(
		jen.Case(jen.Nil()).Block(success...),
		jen.Case(jen.Id(errCancelled)).Block(output(cancelled)),
		jen.Default().Block(output(closed)),
	)}
}
