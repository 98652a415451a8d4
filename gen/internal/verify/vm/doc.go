// Package vm interprets the SSA form of a Go package, one shared access at a time. Its states can be saved, compared
// and resumed, and it sees plain accesses as well as atomic ones. A test compares it with compiled Go on generated
// sequential programs. docs/verify.md lists what it cannot model.
//
// Where Go leaves something to the compiler or the computer, a search tries each way, in the constructor and the
// claiming of handles too, up to 256 combinations:
//
//   - The capacity that append gives is the runtime's. For up to 32 bytes that may stay on the stack, it is also the
//     least and the most that the compiler's buffer gives.
//   - Values of size zero share an address, or do not, at each comparison in the source.
//   - "return b.n, b.next()" reads b.n before the call, or after.
//   - Objects have addresses in the order in which they were made, or in its reverse.
//   - runtime.GOMAXPROCS(0) and runtime.NumCPU() are each 1, 2, 3 or 64.
//   - A select takes any case that is ready.
//   - A timer expires at any moment, or never for the longest Duration. Its tick may outlast Stop and Reset, as
//     before Go 1.23.
//   - TryLock on a free mutex that threads share succeeds or fails, though it does not fail twice running.
//
// Each turn of a loop has its own variables. An Add that raises a WaitGroup from zero is a race unless it is ordered
// with every Wait. Offsets within an object made before the threads start are exact. A func(n int) int that only
// hashes an address, and whose name ends in StartingPoint, returns any number below n, or 0 before the threads start.
package vm
