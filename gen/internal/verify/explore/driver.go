package explore

import (
	"bytes"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
)

const driverFile = "the scenario"

// A driver writes the Go that plays a scenario on a program. It joins the program's package.
type driver struct {
	*Scenario
	Program
}

// A variable is one of the driver's. Each use gets a statement of its own, since jennifer's grow in place.
type variable string

const (
	theBag variable = "baggenBag" // which the threads share
	bag    variable = "bag"       // a thread's own pointer to it
	h      variable = "h"         // what a call goes through: a handle, or the bag
	taker  variable = "taker"     // a courier's second handle
	buffer variable = "buffer"
	signal variable = "signal" // the channel that Ready or Room returned last
	x      variable = "x"
	ok     variable = "ok"
	i      variable = "i"
	n      variable = "n"
)

func (v variable) id() *jen.Statement { return jen.Id(string(v)) }

func (v variable) define(value jen.Code) jen.Code { return v.id().Op(":=").Add(value) }

func (v variable) set(value jen.Code) jen.Code { return v.id().Op("=").Add(value) }

func (v variable) at(index jen.Code) *jen.Statement { return v.id().Index(index) }

func (v variable) call(method model.Call, arguments ...jen.Code) *jen.Statement {
	return v.id().Dot(string(method)).Call(arguments...)
}

// mayGoUnused keeps a thread that has no use for the variable compiling.
func (v variable) mayGoUnused() jen.Code { return jen.Id("_").Op("=").Add(v.id()) }

// defineWith is "v, second := call".
func (v variable) defineWith(second, call jen.Code) jen.Code {
	return jen.List(v.id(), second).Op(":=").Add(call)
}

// countTo begins a loop of i from 0.
func countTo(end jen.Code) *jen.Statement {
	return jen.For(i.define(jen.Lit(0)), i.id().Op("<").Add(end), i.id().Op("++"))
}

func panicIf(condition jen.Code, message string) jen.Code {
	return jen.If(condition).Block(jen.Panic(jen.Lit(message)))
}

func (d driver) file() (vm.File, error) {
	file := d.declare()
	file.Func().Id(vm.SpawnFunc).Params(jen.Func().Params()).Block()
	file.Func().Id(vm.CallFunc).Params(jen.Int()).Block()
	file.Func().Id(vm.OutputFunc).Params(jen.Int()).Block()
	file.Func().Id(vm.ReturnFunc).Params().Block()
	file.Func().Id(vm.ItemFunc).Params(jen.Int()).Params(x.id().Add(d.Item)).Block(jen.Return())
	file.Func().Id(vm.NumberFunc).Params(d.Item).Params(n.id().Int()).Block(jen.Return())

	main := []jen.Code{theBag.define(d.newBag())}
	if d.Waits() {
		declareContext(file)
		main = append(main, makeContexts())
	}
	if d.Go != "" {
		file.Func().Id(vm.VersionFunc).Params().String().Block(jen.Return(jen.Lit(d.Go)))
	}
	if d.AllOut {
		main = append(main, d.getAll()...)
	}
	if d.IsUsed {
		main = append(main, d.passAnItem())
	}
	for index, t := range d.Threads {
		// Each thread runs up to its first operation before the next is spawned.
		body := append(d.prologue(t, index == 0), d.operations(t)...)
		main = append(main, jen.Id(vm.SpawnFunc).Call(jen.Func().Params().Block(body...)))
	}
	file.Func().Id(vm.MainFunc).Params().Block(main...)

	var text bytes.Buffer
	err := file.Render(&text)
	return vm.File{Name: driverFile, Text: text.Bytes()}, err
}

func (d driver) newBag() jen.Code {
	if d.HasConstructor {
		return jen.Id(d.constructor()).Types(d.TypeArguments...).Call(jen.Lit(d.Bag.Capacity))
	}
	return jen.New(jen.Id(d.Name).Types(d.TypeArguments...))
}

func (d driver) passAnItem() jen.Code {
	code := slices.Concat([]jen.Code{bag.define(theBag.id())}, d.enter(h, Producer), d.enter(taker, Consumer))
	code = append(code, h.call(model.Insert, item(1)), taker.call(model.Take))
	for i, handle := range []variable{h, taker} {
		if d.hasHandles(sides[i]) {
			code = append(code, handle.call(model.Release))
		}
	}
	return jen.Block(code...)
}

// prologue is what a thread does before its first operation.
func (d driver) prologue(t Thread, isFirst bool) []jen.Code {
	code := []jen.Code{bag.define(theBag.id()), bag.mayGoUnused()}
	switch {
	case t.Role == Courier:
		code = slices.Concat(code, d.enter(h, Producer), d.enter(taker, Consumer))
	case t.Role == Borrower:
		code = append(code, d.borrowerLocals(t)...)
	case t.Role != Observer:
		code = append(code, d.enter(h, t.Role)...)
	}
	if isFirst {
		for number := range byte(d.Stock) {
			failed := jen.Op("!").Add(h.call(model.Insert, item(number+1)))
			code = append(code, panicIf(failed, "Insert failed while there was room"))
		}
	}
	longestBatch := 0
	for _, o := range d.Ops {
		longestBatch = max(longestBatch, o.Count)
	}
	return append(code,
		// What a thread allocates before it starts is known to be its own, and costs no states.
		buffer.define(jen.Make(jen.Index().Add(d.Item), jen.Lit(longestBatch))),
		buffer.mayGoUnused(),
		jen.Var().Add(signal.id()).Op("<-").Chan().Struct(),
		signal.mayGoUnused(),
	)
}

// enter declares what a side's calls go through.
func (d driver) enter(handle variable, side Role) []jen.Code {
	if d.hasHandles(side) {
		return append(claim(handle, side, ":="), handle.mayGoUnused())
	}
	return []jen.Code{handle.define(bag.id()), handle.mayGoUnused()}
}

func (d driver) operations(t Thread) (code []jen.Code) {
	for _, id := range t.Ops {
		if d.isDrain(id) {
			code = append(code, d.drainLoop(id, t.Role))
		} else {
			code = append(code, d.operation(id, t.Role, d.code(d.Ops[id], t.Role)...)...)
		}
	}
	return code
}

// operation marks where a call begins and ends.
func (d driver) operation(id int, role Role, code ...jen.Code) []jen.Code {
	return []jen.Code{
		jen.Id(vm.CallFunc).Call(jen.Lit(id)),
		jen.Block(append(d.receiver(d.Ops[id], role), code...)...),
		jen.Id(vm.ReturnFunc).Call(),
	}
}

// receiver redeclares h for a call that does not go through the thread's own handle.
func (d driver) receiver(o model.Op, role Role) []jen.Code {
	switch {
	case o.Takes() && role == Courier:
		return []jen.Code{h.define(taker.id())}
	case o.Takes() && !d.hasHandles(Consumer), o.Inserts() && !d.hasHandles(Producer):
		return []jen.Code{h.define(bag.id())}
	}
	return nil
}

// drainLoop makes each of its calls an operation of its own.
func (d driver) drainLoop(id int, role Role) jen.Code {
	const found variable = "found"
	next, keep := h.call(model.Take), outputItem(x.id())
	if role == Borrower {
		next, keep = bag.call(model.Get), jen.Block(append(markOut(), output(model.Accepted))...)
	}
	try := jen.If(x.defineWith(found.id(), next), found.id()).Block(keep)
	try.Else().Block(output(model.Refused), ok.set(jen.False()))

	start := i.defineWith(ok.id(), jen.List(jen.Lit(0), jen.True()))
	goesOn := ok.id().Op("&&").Add(i.id()).Op("<").Lit(d.drain.calls)
	return jen.For(start, goesOn, i.id().Op("++")).Block(d.operation(id, role, try)...)
}

var claimOf = map[Role]string{Producer: "Producer", Consumer: "Consumer"}

func claimCall(side Role) jen.Code { return bag.id().Dot(claimOf[side]).Call() }

func claim(handle variable, side Role, assign string) []jen.Code {
	return []jen.Code{
		jen.List(handle.id(), jen.Err()).Op(assign).Add(claimCall(side)),
		panicIf(jen.Err().Op("!=").Nil(), claimOf[side]+" failed while a handle was free"),
	}
}
