//go:build generated

package main

import (
	"context"

	"github.com/baggen-go/baggen/bench/bags"
)

// A pipe carries ints one way, through the calls that wait. A closure costs little beside a wake-up.
type pipe struct {
	send    func(int)
	receive func() (int, bool)
	close   func()
}

type sender interface {
	InsertWait(context.Context, int) error
	Close()
}

type receiver interface {
	TakeWait(context.Context) (int, error)
}

func pipeOf(ctx context.Context, in sender, out receiver) pipe {
	return pipe{
		send:    func(x int) { check(in.InsertWait(ctx, x)) },
		receive: func() (int, bool) { x, err := out.TakeWait(ctx); return x, err == nil },
		close:   in.Close,
	}
}

func must[Handle any](handle Handle, err error) Handle {
	check(err)
	return handle
}

type pipeContender struct {
	name string
	open func(context.Context) pipe
}

// pipeContenders each hold 1,024 items. The channel comes first, so the others are multiples of its cost.
var pipeContenders = []pipeContender{
	{"channel", channelPipe},
	{"any to one", func(ctx context.Context) pipe { b := new(bags.AnyToOne); return pipeOf(ctx, b, must(b.Consumer())) }},
	{"any to any", func(ctx context.Context) pipe { b := new(bags.AnyToAny); return pipeOf(ctx, b, b) }},
	{"blocks", func(ctx context.Context) pipe {
		b := new(bags.Ints)
		return pipeOf(ctx, must(b.Producer()), must(b.Consumer()))
	}},
	{"ring", func(ctx context.Context) pipe {
		b := new(bags.Ring)
		return pipeOf(ctx, must(b.Producer()), must(b.Consumer()))
	}},
}

// channelPipe selects only if the context can end.
func channelPipe(ctx context.Context) pipe {
	c, done := make(chan int, 1024), ctx.Done()
	if done == nil {
		return pipe{func(x int) { c <- x }, func() (int, bool) { x, ok := <-c; return x, ok }, func() { close(c) }}
	}
	return pipe{
		send: func(x int) {
			select {
			case c <- x:
			case <-done:
			}
		},
		receive: func() (x int, ok bool) {
			select {
			case x, ok = <-c:
			case <-done:
			}
			return x, ok
		},
		close: func() { close(c) },
	}
}

// forEach receives on a new goroutine until the pipe is closed, and then calls end.
func (p pipe) forEach(use func(int), end func()) {
	go func() {
		for x, ok := p.receive(); ok; x, ok = p.receive() {
			use(x)
		}
		end()
	}()
}
