package explore

import (
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/baggen-go/baggen/gen/internal/verify/model"
	"github.com/baggen-go/baggen/gen/internal/verify/vm"
	"github.com/baggen-go/baggen/internal/plan"
)

// code makes a call, and then outputs its result, with no shared access in between.
func (d driver) code(o model.Op, role Role) []jen.Code {
	accepted := output(model.Accepted)
	switch o.Call {
	case model.Insert:
		return []jen.Code{outputIf(h.call(o.Call, item(o.First)))}
	case model.InsertEvict:
		return []jen.Code{outputItemIfAny(h.call(o.Call, item(o.First)))}
	case model.Take, model.Peek:
		return []jen.Code{outputItemIfAny(h.call(o.Call))}
	case model.InsertMany, model.TakeMany:
		return batchCode(o)
	case model.TakeBatch:
		return takeBatchCode(o)
	case model.All:
		return d.iterationCode(o)
	case model.InsertWait:
		wait := h.call(o.Call, context(o.Context), item(o.First))
		return waitCode(o, jen.Err().Op(":=").Add(wait), accepted)
	case model.TakeWait:
		wait := h.call(o.Call, context(o.Context))
		return waitCode(o, x.defineWith(jen.Err(), wait), outputItem(x.id()))
	case model.Get, model.GetWait, model.Put:
		return d.poolCode(o)
	case model.ClosePool:
		return d.closePoolCode(o)

	case model.Len, model.LenAtRest:
		return []jen.Code{jen.Id(vm.OutputFunc).Call(bag.call(model.Len))}
	case model.Cap:
		return []jen.Code{outputIf(bag.call(o.Call).Op("==").Lit(d.Bag.TotalCapacity()))}

	case model.Release:
		return []jen.Code{h.call(o.Call), accepted}
	case model.Reclaim:
		return reclaimCode(role)
	case model.StaleRelease:
		const stale variable = "stale"
		return slices.Concat([]jen.Code{stale.define(h.id())}, reclaimCode(role), []jen.Code{stale.call(model.Release)})
	case model.ClaimAnother:
		return []jen.Code{d.claimAnotherCode(role)}
	case model.Visit:
		return []jen.Code{visitCode(o)}

	case model.CloseBag:
		return []jen.Code{bag.call("Close"), accepted}
	case model.CloseHandle:
		return []jen.Code{h.call(o.Call), accepted, accepted}
	case model.Closed:
		return []jen.Code{outputIf(bag.call(o.Call))}
	case model.Ready:
		return []jen.Code{signal.set(h.call(o.Call, jen.Lit(o.Count))), accepted}
	case model.Room:
		return []jen.Code{signal.set(h.call(o.Call)), accepted}
	case model.Select:
		received := jen.Case(jen.Op("<-").Add(signal.id())).Block(accepted)
		return []jen.Code{jen.Select().Block(received, jen.Default().Block(output(model.Silent)))}
	case model.Cancel:
		return []jen.Code{cancel(o.Context), accepted}
	}
	panic("explore: the driver cannot make the call " + o.Call)
}

func item(number byte) jen.Code { return jen.Id(vm.ItemFunc).Call(jen.Lit(int(number))) }

func output(result byte) jen.Code { return jen.Id(vm.OutputFunc).Call(jen.Lit(int(result))) }

func outputIf(condition jen.Code) jen.Code {
	return jen.If(condition).Block(output(model.Accepted)).Else().Block(output(model.Refused))
}

func outputItem(value jen.Code) jen.Code {
	return jen.Id(vm.OutputFunc).Call(jen.Id(vm.NumberFunc).Call(value))
}

func outputItemIfAny(itemAndOK jen.Code) jen.Code { return ifFound(itemAndOK, outputItem(x.id())) }

// ifFound makes a call that returns x and ok.
func ifFound(call, then jen.Code) jen.Code {
	return jen.If(x.defineWith(ok.id(), call), ok.id()).Block(then).Else().Block(output(model.Refused))
}

func ifClaimed(handle variable, side Role) *jen.Statement {
	return jen.If(handle.defineWith(jen.Err(), claimCall(side)), jen.Err().Op("==").Nil())
}

func reclaimCode(side Role) []jen.Code {
	code := append([]jen.Code{h.call(model.Release)}, claim(h, side, "=")...)
	return append(code, output(model.Accepted))
}

func (d driver) claimAnotherCode(role Role) jen.Code {
	const other variable = "other"
	side, batch := Producer, model.InsertMany
	if role == Consumer {
		side, batch = Consumer, model.TakeMany
	}
	use := other.mayGoUnused()
	if d.Bag.Has(plan.CallsNamed(string(batch))) {
		use = other.call(batch, jen.Nil()) // panics if it is stale already
	}
	return ifClaimed(other, side).Block(use, output(model.Accepted)).Else().Block(output(model.Refused))
}

func visitCode(o model.Op) jen.Code {
	return ifClaimed(h, Producer).Block(
		ok.define(h.call(model.Insert, item(o.First))),
		h.call(model.Release),
		output(model.Accepted),
		outputIf(ok.id()),
		output(model.Accepted),
	).Else().Block(output(model.WasClosed))
}

func bufferUpTo(end jen.Code) jen.Code { return buffer.id().Index(jen.Empty(), end) }

func batchCode(o model.Op) (code []jen.Code) {
	each := outputItem(buffer.at(i.id()))
	if o.Inserts() {
		each = output(model.Accepted)
		for index := range o.Count {
			code = append(code, buffer.at(jen.Lit(index)).Op("=").Add(item(o.First+byte(index))))
		}
	}
	return append(code,
		n.define(h.call(o.Call, bufferUpTo(jen.Lit(o.Count)))),
		countTo(n.id()).Block(each),
		jen.If(n.id().Op("<").Lit(o.Count)).Block(output(model.Refused)),
		jen.Clear(buffer.id()),
	)
}

var durations = map[model.Linger]int64{model.NoLinger: 0, model.Briefly: 1, model.ForEver: vm.Endless}

// takeBatchCode outputs the items whatever the error is, since a call that fails must have taken none.
func takeBatchCode(o model.Op) []jen.Code {
	linger := jen.Op(strconv.FormatInt(durations[o.Linger], 10)) // untyped, so that it serves as a Duration
	isShort := n.id().Op("<").Lit(max(o.Count, 1))
	return slices.Concat(
		[]jen.Code{
			n.defineWith(jen.Err(), h.call(o.Call, context(o.Context), bufferUpTo(jen.Lit(o.Count)), linger)),
			countTo(n.id()).Block(outputItem(buffer.at(i.id()))),
			jen.Clear(buffer.id()),
		},
		waitCode(o, jen.Empty(), jen.If(isShort).Block(output(model.Refused))),
	)
}

func (d driver) iterationCode(o model.Op) []jen.Code {
	isShort := n.id().Op("<").Lit(o.Count)
	yield := jen.Func().Params(x.id().Add(d.Item)).Bool().Block(
		buffer.at(n.id()).Op("=").Add(x.id()),
		n.id().Op("++"),
		jen.Return(isShort),
	)
	return []jen.Code{
		n.define(jen.Lit(0)),
		h.call(model.All, context(0)).Call(yield),
		jen.For(i.define(jen.Range().Add(bufferUpTo(n.id())))).Block(outputItem(buffer.at(i.id()))),
		jen.If(isShort).Block(output(model.WasClosed)),
		jen.Clear(buffer.id()),
	}
}

func waitCode(o model.Op, wait, succeeded jen.Code) []jen.Code {
	success := []jen.Code{succeeded}
	if o.Relieves != 0 {
		success = []jen.Code{cancel(o.Relieves), succeeded}
	}
	return []jen.Code{jen.Switch(wait, jen.Err()).Block(
		jen.Case(jen.Nil()).Block(success...),
		jen.Case(errCancelled.id()).Block(output(model.Cancelled)),
		jen.Default().Block(output(model.WasClosed)),
	)}
}
