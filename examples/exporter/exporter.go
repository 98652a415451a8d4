// Package exporter gathers spans from any goroutine, and sends them on in batches. For a flush that can be
// asked for, see the example flusher.
package exporter

import (
	"context"
	"time"
)

//go:generate go run ../../cmd/baggen spans.yaml

const batchSize = 512

// A Span is a finished piece of work.
type Span struct {
	Name string
	Took time.Duration
}

// An Exporter sends a batch when it is full, or has lingered long enough. While idle it uses no CPU.
type Exporter struct {
	spans   spanBag
	stopped chan struct{}
}

// New starts an exporter. send must not keep its slice.
func New(linger time.Duration, send func([]Span)) *Exporter {
	e := &Exporter{stopped: make(chan struct{})}
	go e.run(linger, send)
	return e
}

// Add never waits. It returns false if the span was dropped, because the exporter is behind or closed.
func (e *Exporter) Add(span Span) bool { return e.spans.Insert(span) }

// Close sends what is left.
func (e *Exporter) Close() {
	e.spans.Close()
	<-e.stopped
}

func (e *Exporter) run(linger time.Duration, send func([]Span)) {
	defer close(e.stopped)
	c, _ := e.spans.Consumer() // the only claim, so it cannot fail
	defer c.Release()

	batch := make([]Span, batchSize)
	for {
		n, err := c.TakeBatch(context.Background(), batch, linger)
		if err != nil {
			return // closed and drained
		}
		send(batch[:n])
	}
}
