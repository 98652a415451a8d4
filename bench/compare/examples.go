//go:build generated

package main

import (
	"fmt"
	"io"
	"time"

	"github.com/baggen-go/baggen/bench/crowd"
	"github.com/baggen-go/baggen/examples/droplog"
	"github.com/baggen-go/baggen/examples/exporter"
)

// Two of the examples, each beside the version that it replaces.

const (
	exportInterval = 5 * time.Millisecond
	logBacklog     = 1024
)

var logLine = []byte("level=info msg=\"request served\" status=200\n")

func bagExporter(export func([]exporter.Span)) service {
	e := exporter.New(exportInterval, export)
	return service{sharing(func(i int) { e.Add(exporter.Span{Took: time.Duration(i)}) }), e.Close}
}

func channelExporter(export func([]exporter.Span)) service {
	spans, flushes, stopped := make(chan exporter.Span, 2048), make(chan chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		ticker := time.NewTicker(exportInterval)
		defer ticker.Stop()
		for batch := make([]exporter.Span, 0, batchSize); ; {
			select {
			case span, open := <-spans:
				if !open {
					export(batch)
					return
				}
				if batch = append(batch, span); len(batch) < batchSize {
					continue
				}
			case <-ticker.C:
			case <-flushes:
			}
			export(batch)
			batch = batch[:0]
		}
	}()
	add := func(i int) {
		select {
		case spans <- exporter.Span{Took: time.Duration(i)}:
		default:
		}
	}
	return service{sharing(add), func() { close(spans); <-stopped }}
}

func bagLog(out io.Writer) service {
	w := droplog.New(out, logBacklog)
	return service{sharing(func(int) { _, _ = w.Write(logLine) }), func() { check(w.Close()) }}
}

// channelLog drops in two steps, so it may drop a line when there is room.
func channelLog(out io.Writer) service {
	lines, stopped := make(chan string, logBacklog), make(chan struct{})
	go func() {
		defer close(stopped)
		for line := range lines {
			_, _ = io.WriteString(out, line)
		}
	}()
	write := func(int) {
		for line := string(logLine); ; {
			select {
			case lines <- line:
				return
			default:
			}
			select {
			case <-lines:
			default:
			}
		}
	}
	return service{sharing(write), func() { close(lines); <-stopped }}
}

func measureExamples(rounds int, length time.Duration, keep func(measured)) {
	discard := func([]exporter.Span) {}
	for _, example := range []struct {
		name         string
		channel, bag func() service
	}{
		{"exporter", func() service { return channelExporter(discard) }, func() service { return bagExporter(discard) }},
		{"log writer", func() service { return channelLog(io.Discard) }, func() service { return bagLog(io.Discard) }},
	} {
		for _, load := range []struct {
			senders int
			gap     time.Duration
		}{{1, time.Microsecond}, {crowd.Size, time.Microsecond}, {1, 50 * time.Microsecond}} {
			run := func(start func() service) func() float64 {
				return func() float64 { return cpuBeyondSenders(start(), load.senders, load.gap, length) }
			}
			workload := fmt.Sprintf("%d sending, %d µs apart", load.senders, load.gap.Microseconds())
			keep(measured{table: "examples", setting: example.name, workload: workload, peerFirst: true,
				results: takeTurns(rounds, []turn{{"channel", run(example.channel)}, {"baggen", run(example.bag)}})})
		}
	}
}
