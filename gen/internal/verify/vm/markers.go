package vm

import (
	"cmp"
	"slices"
)

// The functions through which a scenario's driver talks to the interpreter. The driver declares
// them, and their bodies are ignored.
const (
	MainFunc   = "baggenMain"   // func(): makes the bag on its own, and spawns the threads
	SpawnFunc  = "baggenSpawn"  // func(func()): adds a thread
	CallFunc   = "baggenCall"   // func(op int): an operation begins; threads rest here between operations
	OutputFunc = "baggenOutput" // func(n int): the next byte of the operation's result
	ReturnFunc = "baggenReturn" // func(): the operation ends
	ItemFunc   = "baggenItem"   // func(n int) T: item number n, for a T of one word that is no pointer
	NumberFunc = "baggenNumber" // func(T) int: its inverse
)

// VersionFunc is a func() string that a driver may declare, to stand for runtime.Version.
const VersionFunc = "baggenVersion"

func markerIntrinsic(name string) intrinsic {
	switch name {
	case SpawnFunc:
		return func(m *Machine, args, _ []word) { m.spawned = append(m.spawned, slices.Clone(args)) }
	case CallFunc:
		return func(m *Machine, args, _ []word) {
			if m.executed > 1 {
				m.pause()
				return
			}
			m.outcome.Called, m.outcome.Op = true, int(args[0])
		}
	case OutputFunc:
		// No item has the number 255, so any other stray value is as wrong as that one.
		return func(m *Machine, args, _ []word) { m.output = append(m.output, byte(min(args[0], 255))) }
	case ReturnFunc:
		return func(m *Machine, _, _ []word) { m.outcome.Returned, m.outcome.Result = true, string(m.output) }
	case NumberFunc:
		return func(_ *Machine, args, result []word) { result[0] = cmp.Or(args[0], 255) } // nor has any the number 0
	case ItemFunc:
		return func(_ *Machine, args, result []word) { result[0] = args[0] }
	}
	return nil
}
