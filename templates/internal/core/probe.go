package core

import . "github.com/baggen-go/baggen/templates/internal/code"

// A Probe is an algorithm's own part of the generated tests. It looks inside B for a step whose absence
// would otherwise show only under a rare schedule, or only in the heap's size.
type Probe func(Calls) Stmt

// Calls are what a probe can do. It finds the bag empty and must leave it so.
type Calls struct {
	Insert, Take Stmt // of a bag; both drop their results
	GetAndPut    Stmt // of a pool
	Fail         func(message string) Stmt
}
