// Package crowd scales the benchmarks with the machine.
package crowd

import "runtime"

// Size is how many goroutines a busy side has: two for each core, up to the most producers that a spec can have.
// The bags are generated on the machine that runs them, so they have as many handles.
var Size = min(max(2*runtime.NumCPU(), 4), 256)
