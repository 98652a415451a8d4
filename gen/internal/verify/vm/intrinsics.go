package vm

import (
	"go/types"
	"math/bits"
	"regexp"

	"golang.org/x/tools/go/ssa"
)

// An intrinsic stands in for a function whose body the interpreter does not see. The result of a
// deferred call has no words.
type intrinsic func(m *Machine, args, result []word)

func pure(compute func(args []word) int) intrinsic {
	return func(_ *Machine, args, result []word) { copy(result, []word{word(compute(args))}) }
}

// version is the driver's choice, since trying several would multiply the states of every scenario.
func version(m *Machine, _, result []word) {
	if chosen := m.pkg.Func(VersionFunc); chosen != nil {
		m.enter(m.functionOf(chosen), nil, 0, result)
		return
	}
	copy(result, []word{m.intern("go1.26")})
}

func nothing(*Machine, []word, []word) {}

func standardIntrinsic(name string) intrinsic {
	switch name {
	case "errors.New":
		return newError
	case "fmt.Errorf":
		return formatError
	case "runtime.Gosched", "runtime.KeepAlive", "time.Sleep":
		return nothing
	case "runtime.GOMAXPROCS":
		return processors(maxProcs, "GOMAXPROCS")
	case "runtime.Version":
		return version
	case "runtime.NumCPU":
		return processors(cpuCount, "NumCPU")
	case "math/bits.TrailingZeros", "math/bits.TrailingZeros64":
		return pure(func(args []word) int { return bits.TrailingZeros64(args[0]) })
	case "math/bits.TrailingZeros32":
		return pure(func(args []word) int { return bits.TrailingZeros32(uint32(args[0])) })
	case "math/bits.OnesCount", "math/bits.OnesCount32", "math/bits.OnesCount64":
		return pure(func(args []word) int { return bits.OnesCount64(args[0]) })
	case "math/bits.Len", "math/bits.Len32", "math/bits.Len64":
		return pure(func(args []word) int { return bits.Len64(args[0]) })
	}
	return lockIntrinsic(name)
}

var atomicName = regexp.MustCompile(
	`^(?:sync/atomic\.|\(\*sync/atomic\.\w+(?:\[\w+\])?\)\.)(Load|Store|Swap|CompareAndSwap|Add|And|Or)`,
)

func (m *Machine) findIntrinsic(f *ssa.Function) intrinsic {
	if isStartingPoint(f) {
		return everyStart
	}
	if routes := routesIntrinsic(f); routes != nil {
		return routes
	}
	if cond := m.condIntrinsic(f); cond != nil {
		return cond
	}
	if timer := timerIntrinsic(f); timer != nil {
		return timer
	}
	if marker := markerIntrinsic(f.Name()); marker != nil || f.Blocks != nil {
		return marker
	}
	if f.Origin() != nil {
		f = f.Origin()
	}
	if f.Name() == "init" {
		return nothing // of an imported package
	}
	if match := atomicName.FindStringSubmatch(f.String()); match != nil {
		return m.atomicIntrinsic(match[1], f.Signature)
	}
	return standardIntrinsic(f.String())
}

func (m *Machine) atomicIntrinsic(operation string, signature *types.Signature) intrinsic {
	values := signature.Params()
	if operation == "Load" {
		values = signature.Results()
	}
	t := values.At(values.Len() - 1).Type()
	if types.IsInterface(t) {
		return nil // atomic.Value
	}
	var old [1]word
	update := func(next func(old word, args []word) word, givesNew bool) intrinsic {
		return atomically(operation, func(at, args []word) []word {
			old[0], at[0] = at[0], next(at[0], args)
			if givesNew {
				return at
			}
			return old[:]
		})
	}
	switch operation {
	case "Load":
		return atomically(operation, func(at, _ []word) []word { return at })
	case "Store", "Swap":
		return update(func(_ word, args []word) word { return args[0] }, false)
	case "Add":
		i := integerOf(t)
		return update(func(old word, args []word) word { return i.wrap(old + args[0]) }, true)
	case "And":
		return update(func(old word, args []word) word { return old & args[0] }, false)
	case "Or":
		return update(func(old word, args []word) word { return old | args[0] }, false)
	}
	swapIfEqual := atomically(operation, func(at, args []word) []word {
		if old[0] = fromBool(at[0] == args[0]); old[0] == 1 {
			at[0] = args[1]
		}
		return old[:]
	})
	if !isPointer(t) {
		return swapIfEqual
	}
	return func(m *Machine, args, result []word) {
		if held := m.at(args[0], 1)[0]; m.samePointer(held, args[1]) {
			args[1] = held
		}
		if !m.stopped {
			swapIfEqual(m, args, result)
		}
	}
}

// atomically makes one step of an operation on the word that the first argument points to.
func atomically(name string, apply func(at, args []word) (result []word)) intrinsic {
	kind := atomicWrite
	if name == "Load" || name == "Wait" {
		kind = atomicRead
	}
	return func(m *Machine, args, result []word) {
		first := !m.synchronized
		if !m.touch(args[0], 1, kind) {
			return
		}
		at := m.at(args[0], 1)
		before := at[0]
		copy(result, apply(at, args[1:]))
		if first && m.synchronized {
			m.event.operation, m.event.before, m.event.after = name, before, at[0]
		}
	}
}
