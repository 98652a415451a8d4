package vm

import (
	"go/ast"
	"slices"
)

func lockIntrinsic(name string) intrinsic {
	switch name {
	case "(*sync.Mutex).Lock":
		return onceZero(atomicWrite, atomically("Lock", func(at, _ []word) []word { at[0] = 1; return nil }))
	case "(*sync.Mutex).TryLock":
		return tryLock()
	case "(*sync.Mutex).Unlock":
		return atomically("Unlock", unlock)
	case "(*sync.WaitGroup).Add":
		return addToGroup("Add")
	case "(*sync.WaitGroup).Done":
		add := addToGroup("Done")
		return func(m *Machine, args, _ []word) { add(m, []word{args[0], ^word(0)}, nil) }
	case "(*sync.WaitGroup).Wait":
		return waitForGroup()
	case "(*sync.Once).Do":
		return doOnce
	}
	return nil
}

// onceZero blocks until the word that the first argument points to is 0: a lock is free, or a group is done.
func onceZero(kind accessKind, then intrinsic) intrinsic {
	return func(m *Machine, args, result []word) {
		if m.at(args[0], 1)[0] == 0 {
			then(m, args, result)
			return
		}
		m.isContended(args[0], 1, kind) // so that whoever clears it learns that it is not alone
		m.block()
	}
}

func unlock(at, _ []word) []word {
	if at[0] == 0 {
		panic(crash("unlock of unlocked mutex"))
	}
	at[0] = 0
	return nil
}

// tryLock can fail on a free mutex, as Go's memory model allows, so a failure orders nothing. The
// mutex's second word keeps it from doing so twice running, which would make every retry loop endless.
func tryLock() intrinsic {
	const locked, failedFree = 0, 1
	try := atomically("TryLock", func(at, _ []word) (result []word) {
		result, at[0] = []word{1 - at[0]}, 1
		return result
	})
	fail := atomically("TryLock", func(_, _ []word) []word { return []word{0} })
	return func(m *Machine, args, result []word) {
		mutex := m.at(args[0], 2)
		switch {
		case mutex[locked] != 0 || !m.isContended(args[0], 1, atomicWrite):
			try(m, args, result)
		case m.synchronized || m.hasChosen():
			m.pause()
		case mutex[failedFree] == 0 && m.choose(2) == 1:
			m.notef("it fails on a free mutex")
			mutex[failedFree] = 1
			fail(m, args, result)
		default:
			mutex[failedFree] = 0
			try(m, args, result)
		}
	}
}

// An Add that raises a group from zero must be ordered with every Wait, or the real one can panic. The
// two make conflicting accesses to the group's second word, so that a breach shows as a race.

func addToGroup(name string) intrinsic {
	add := atomically(name, func(counter, args []word) []word {
		sum := int32(counter[0] + args[0])
		if sum < 0 {
			panic(crash("negative WaitGroup counter"))
		}
		counter[0] = word(sum)
		return nil
	})
	return func(m *Machine, args, _ []word) {
		if !m.synchronized && m.at(args[0], 1)[0] == 0 && int64(args[1]) > 0 {
			m.record(args[0]+1, 1, atomicWrite)
		}
		add(m, args, nil)
	}
}

func waitForGroup() intrinsic {
	wait := onceZero(atomicRead, atomically("Wait", func(_, _ []word) []word { return nil }))
	return func(m *Machine, args, _ []word) {
		if !m.synchronized && m.at(args[0], 1)[0] == 0 {
			m.record(args[0]+1, 1, plainRead)
		}
		wait(m, args, nil)
	}
}

// A Once and a Cond call back into the program, so their code is Go that joins the package.
const (
	syncFile   = "package sync"
	syncSource = onceSource + condSource
	onceSource = `
import (baggenSync "sync"; baggenAtomic "sync/atomic")
type baggenOnce struct { done baggenAtomic.Bool; lock baggenSync.Mutex }
func baggenDo(once *baggenOnce, f func()) {
	if once.done.Load() { return }
	once.lock.Lock()
	if !once.done.Load() { f(); once.done.Store(true) }
	once.lock.Unlock()
}`
)

func importsSync(file *ast.File) bool {
	return slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return importPath(spec) == "sync" })
}

func doOnce(m *Machine, args, _ []word) { m.enter(m.functionOf(m.pkg.Func("baggenDo")), args, 0, nil) }
