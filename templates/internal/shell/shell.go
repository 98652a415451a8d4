// Package shell writes what surrounds every algorithm: the type, its handles, waiting, closing,
// batches and the doc comment.
package shell

import (
	. "github.com/baggen-go/baggen/templates/internal/code"
	. "github.com/baggen-go/baggen/templates/internal/core"
)

// An emitter writes the shell of one bag or pool.
type emitter struct {
	Subject
	producer, consumer       role
	producerLot, consumerLot lot
}

// A Blueprint is a bag or a pool, ready to be rendered.
type Blueprint struct {
	Promises
	Whole  TypeDecl
	Work   int
	Source func() Stmt
}

var (
	i   = Name("i")
	err = Name("err")
	ctx = Name("ctx")
)

// Bag writes a bag around an algorithm.
func Bag(subject Subject, algorithm func(Given) Core) Blueprint {
	e := &emitter{Subject: subject}
	e.producer, e.consumer = e.newRole("Producer", "p", e.Producers), e.newRole("Consumer", "c", e.Consumers)
	e.producerLot, e.consumerLot = lot{e.producer, e.Producers == 1 || e.PerProducer}, lot{e.consumer, e.Consumers == 1}
	c := algorithm(Given{Subject: subject, Producer: e.producer.Side, Consumer: e.consumer.Side, Waker: e})
	l := e.layOut(c)
	return Blueprint{c.Promises, l.bag, c.Work, func() Stmt { return e.source(c, l) }}
}
