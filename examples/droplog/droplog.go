// Package droplog is a log writer whose callers never wait for its output. When that falls behind, the oldest
// lines are dropped. A Write can wait briefly for a call that is in mid-step on another thread.
package droplog

import (
	"context"
	"io"
	"sync/atomic"
)

//go:generate go run ../../cmd/baggen lines.yaml

// A Writer may be used from any goroutine.
type Writer struct {
	lines   *lineBag
	dropped atomic.Int64
	stopped chan struct{}
	err     error // the output's first
}

// New starts a writer that keeps up to backlog lines waiting.
func New(out io.Writer, backlog int) *Writer {
	w := &Writer{lines: newLineBag(backlog), stopped: make(chan struct{})}
	reader, _ := w.lines.Consumer() // a new bag has its handle free
	go func() {
		defer close(w.stopped)
		for line := range reader.All(context.Background()) {
			if _, err := io.WriteString(out, line); w.err == nil {
				w.err = err
			}
		}
	}()
	return w
}

// Write queues a copy of line.
func (w *Writer) Write(line []byte) (int, error) {
	if _, dropped := w.lines.InsertEvict(string(line)); dropped {
		w.dropped.Add(1)
	}
	return len(line), nil
}

// Dropped counts the lines that made room, or came after Close.
func (w *Writer) Dropped() int64 { return w.dropped.Load() }

// Close writes what is waiting.
func (w *Writer) Close() error {
	w.lines.Close()
	<-w.stopped
	return w.err
}
