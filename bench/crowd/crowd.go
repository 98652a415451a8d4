// Package crowd scales the benchmarks with the machine.
package crowd

import "runtime"

// Size is how many goroutines a busy side has: two for each core, up to the most producers that a spec can have.
// The bags are generated on the machine that runs them, so they have as many handles.
var Size = min(max(2*runtime.NumCPU(), 4), mostProducers)

// Light is how many callers of the tail benchmark sleep between calls.
const Light = 32

// Busy is how many of its callers never rest: four for each core, as long as every caller can have a handle.
var Busy = min(4*runtime.NumCPU(), mostProducers-Light-1)

// Callers is how many handles that takes on each side, with one for whoever fills the queue.
var Callers = Busy + Light + 1

const mostProducers = 256
