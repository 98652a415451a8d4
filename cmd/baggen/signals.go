package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// An interruption is a signal that arrived while files were being generated.
type interruption struct {
	signal  syscall.Signal
	outcome error // of the work that it interrupted
}

func (i interruption) Error() string {
	switch {
	case i.outcome == nil:
		return "interrupted; every file is up to date"
	case errors.Is(i.outcome, context.Canceled):
		return "interrupted; no file has changed"
	}
	return i.outcome.Error()
}

// holdingSignals turns SIGINT and SIGTERM into the end of a context, so that write can leave its folder whole.
// It holds a second signal too: "go tool" passes on the very one that a terminal also sends to us.
func holdingSignals(write func(context.Context) error) error {
	caught := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGTERM} {
		if !signal.Ignored(s) { // as a shell arranges for a job in the background
			signal.Notify(caught, s)
		}
	}
	defer signal.Stop(caught)

	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	done := make(chan error)
	go func() { done <- write(ctx) }()
	select {
	case err := <-done:
		return err
	case s := <-caught:
		cancel()
		return interruption{signal: s.(syscall.Signal), outcome: <-done}
	}
}

// dieOf ends the process by a signal, since a shell stops its script only then. On Windows it just returns.
func dieOf(s syscall.Signal) {
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(time.Minute) // another thread may be the one to get it
	}
}
