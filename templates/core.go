package templates

import . "github.com/baggen-go/baggen/templates/internal/code"

// A core is one algorithm's part of a bag. Handles, waiting, closing and documentation are written around it.
//
// Its method bodies find the handle's state in s, the bag in s.bag and the item in x. Len has the bag in b.
type core struct {
	promises

	consts             []Const
	types              Steps
	producer, consumer []Field // the state of each handle
	shared             []group

	insert, take, length Steps
	// These count in n. Without them, a batch is a loop of single calls.
	insertMany, takeMany Steps
	helpers              Steps

	inline bool // insert and take are short enough to copy into their callers

	// work is about how many shared accesses an item costs. It bounds the generated tests.
	work int
}

// promises is what an algorithm guarantees, and on what grounds.
type promises struct {
	Traits
	unraced bool   // no primitive claims an item
	basis   string // where the algorithm comes from and what is known of it
}

func derivedBasis(algorithm string) string {
	return `The algorithm, "` + algorithm + `", is derived from ` + paper + `. Their proofs do not cover it; "baggen verify" checks it within bounds.`
}

const paper = `Ellen and Sela's "Strong Linearizability without Compare&Swap: The Case of Bags"`
