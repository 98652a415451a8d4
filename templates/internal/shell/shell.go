// Package shell writes what surrounds every algorithm: the type, its handles, waiting, closing,
// batches and the doc comment.
package shell

import (
	"github.com/baggen-go/baggen/internal/plan"
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
	"github.com/baggen-go/baggen/templates/internal/parking"
)

// An emitter writes the shell of one bag or pool.
type emitter struct {
	Subject
	Surroundings
	producer, consumer role
	parking            parking.Parts

	// These are known only once the algorithm has run.
	core    Core
	serving Serving
}

// Surroundings are what the shell knows of the user's package.
type Surroundings struct {
	HidesClose   bool      // the builtin
	CapacityFrom *Constant // nil if the capacity was written as a number
}

// A Blueprint is a bag or a pool, ready to be rendered.
type Blueprint struct {
	Traits
	Whole  TypeDecl
	Work   int
	Probe  Probe
	Source func() Stmt
}

var (
	i   = Name("i")
	err = Name("err")
	ctx = parking.Ctx
)

// Bag writes a bag around an algorithm.
func Bag(subject Subject, around Surroundings, algorithm func(Given) Core) Blueprint {
	e := &emitter{Subject: subject, Surroundings: around}
	e.producer, e.consumer = e.newRole("Producer", "p", e.Producers), e.newRole("Consumer", "c", e.Consumers)
	e.parking = e.newParking()
	c := algorithm(Given{Subject: subject, Producer: e.producer.Callers, Consumer: e.consumer.Callers, Waker: e})
	if e.core = c; c.Serving != nil {
		e.serving = *c.Serving
	}
	l := e.layOut(c)
	return Blueprint{c.Traits, l.bag, c.Work, c.Probe, func() Stmt { return e.source(c, l) }}
}

// ifListed declares one of the calls that nothing else is built from.
func (e *emitter) ifListed(call plan.Calls, declare func() Stmt) Stmt {
	if !e.Has(call) {
		return nil
	}
	return declare()
}
