// Package flusher is the example exporter with a flush that can be asked for. TakeBatch cannot hear such a
// request, so this one selects on Ready.
package flusher

import "time"

//go:generate go run ../../cmd/baggen spans.yaml

const batchSize = 512

// A Span is a finished piece of work.
type Span struct {
	Name string
	Took time.Duration
}

// An Exporter sends a batch when it is full, when the interval has passed, or when asked to.
type Exporter struct {
	spans   spanBag
	flushes chan chan struct{}
	stopped chan struct{}
}

// New starts an exporter. send must not keep its slice.
func New(interval time.Duration, send func([]Span)) *Exporter {
	e := &Exporter{flushes: make(chan chan struct{}), stopped: make(chan struct{})}
	go e.run(interval, send)
	return e
}

// Add never waits. It returns false if the span was dropped, because the exporter is behind or closed.
func (e *Exporter) Add(span Span) bool { return e.spans.Insert(span) }

// Flush returns once every span that was added before it has been sent.
func (e *Exporter) Flush() {
	flushed := make(chan struct{})
	select {
	case e.flushes <- flushed:
		<-flushed
	case <-e.stopped:
	}
}

// Close sends what is left.
func (e *Exporter) Close() {
	e.spans.Close()
	<-e.stopped
}

func (e *Exporter) run(interval time.Duration, send func([]Span)) {
	defer close(e.stopped)
	c, _ := e.spans.Consumer() // the only claim, so it cannot fail
	defer c.Release()
	ticker := time.NewTicker(interval)
	defer ticker.Stop()

	batch := make([]Span, batchSize)
	sendBatch := func() (wasFull bool) {
		n := c.TakeMany(batch)
		if n > 0 {
			send(batch[:n])
		}
		return n == batchSize
	}
	for {
		closed := e.spans.Closed() // asked first, so that no span can follow the last batch
		select {
		case <-c.Ready(batchSize): // one wake-up for the whole batch
		case <-ticker.C:
		case flushed := <-e.flushes:
			// Spans leave oldest first, so a bagful includes all that came before the request.
			for sent := 0; sent < e.spans.Cap() && sendBatch(); sent += batchSize {
			}
			close(flushed)
			continue
		}
		if !sendBatch() && closed {
			return
		}
	}
}
